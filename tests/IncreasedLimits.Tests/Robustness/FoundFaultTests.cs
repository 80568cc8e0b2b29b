using System.Globalization;
using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using IncreasedLimits.Scaling;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>The right answer for each kind of fault that extreme or mistaken input has shown.</summary>
public class FoundFaultTests
{
    private static readonly ExponentialSeverity Exponential = new(1000);

    // Three quarters of the claims are spread evenly up to 3,000, and nothing is known of the rest.
    private static readonly TabulatedSeverity Table = new([3000], [0.25], SurvivalInterpolation.Linear);
    private static readonly MixtureSeverity Mixture = new([0.5, 0.5], [Table, Table.Scaled(2)]);
    private static readonly PublishedTable Published = new(100, [100, 200, 400], [1, 1.5, 2]);

    [Fact]
    public void An_amount_beyond_a_curve_is_refused_in_the_name_of_the_callers_argument()
    {
        Refuses("limit", () => Mixture.LimitedExpectedValue(4000));
        Refuses("limits", () => Mixture.LimitedExpectedValue([4000], new double[1]));
        Refuses("layer", () => Table.LayerExpectedValue(new Layer(0, 4000)));
        Refuses("upper", () => Table.ProbabilityBetween(0, 4000));
        Refuses("upper", () => Table.TruncatedAbove(4000));
        Refuses("splicePoint", () => _ = new SplicedSeverity(Table, Exponential, 4000));
        Refuses("limits", () => FactorTable.From(Table, 1000, [4000]));
        Refuses("limit", () => FactorTable.From(Table, 1000, [2000]).FactorAt(4000));
        Refuses("curve", () => Tower.Between([0, 4000]).ExpectedValues(Table));
        Refuses("basicLimit", () => RiskLoad.FromTarget(Table, 4000, 0.05, RiskPrinciple.Variance));
        Refuses("layers", () => new ScaleAdjustment(Table, 1000, 1.1).SingleAdjustment([new Layer(1000, 3000)]));

        static void Refuses(string name, Action call) =>
            Assert.Throws<ArgumentOutOfRangeException>(name, call).Message.Should().StartWith("The data reach only to 3,000");
    }

    [Fact]
    public void A_derived_value_out_of_range_is_refused_in_the_name_of_the_callers_argument()
    {
        Assert.Throws<ArgumentOutOfRangeException>("annualFactor", () => Exponential.Trended(annualFactor: 1e99, years: 1));
        Assert.Throws<ArgumentOutOfRangeException>("costs", () => PublishedTable.FromCosts(1, [1, 2], [1e-90, 1e90]));
        Assert.Throws<ArgumentException>("Limits", () => new ReviewOptions { Limits = [] });
    }

    [Fact]
    public void A_call_with_no_argument_at_fault_has_no_result()
    {
        Assert.Throws<CalculationException>(() => Mixture.Mean);
        Assert.Throws<CalculationException>(() => Table.TruncatedBelow(100).Variance);
        Assert.Throws<CalculationException>(() => Table.Transformed(size => size + 1).Mean);
        Assert.Throws<CalculationException>(() => FactorTable.From(Exponential, 1e-200, [100]).ToPublished());
    }

    [Fact]
    public void A_severity_made_of_tables_has_the_quantiles_within_their_reach()
    {
        // The cdf is x / 8,000 + x / 16,000.
        Mixture.Quantile(0.45).ShouldBeNear(2400, 1e-14);
        Mixture.InverseSurvival(0.46).ShouldBeNear(2880, 1e-14);
        Table.TruncatedBelow(2000).Quantile(0.4).ShouldBeNear(2800, 1e-14);
        Assert.Throws<CalculationException>(() => Mixture.Quantile(0.6));
    }

    [Fact]
    public void A_point_mass_in_a_mixture_does_not_swamp_a_small_probability_beside_it()
    {
        var mixture = new MixtureSeverity([0.5, 0.5], [TabulatedSeverity.FromLosses([0]), new LognormalSeverity(10, 1)]);

        // The standard normal cdf at -10.
        mixture.ProbabilityBetween(0, 1).ShouldBeNear(0.5 * 7.619853024160526e-24, 1e-12);
    }

    [Fact]
    public void A_result_that_overflows_is_an_error_and_not_infinity()
    {
        var profile = new LimitsProfile([new ProfileEntry(limit: 1e-300, weight: 1e100)]);

        Assert.Throws<CalculationException>(() => Exponential.ExcessLayerFactor(double.Epsilon, new Layer(0, 1000)));
        Assert.Throws<CalculationException>(() => ExposureRating.From(Exponential, profile, new Layer(0, 1000), 0.6));
    }

    [Fact]
    public void Sums_of_claims_refuse_what_a_double_or_the_data_cannot_hold()
    {
        ClaimCount count = ClaimCount.Poisson(2);
        var sum = new AggregateDistribution(Exponential, count, new Layer(0, 1000));

        Assert.Throws<ArgumentOutOfRangeException>("premiumRatios", () => sum.PriceReinstatements([double.MaxValue], 0));
        Assert.Throws<ArgumentOutOfRangeException>("step", () => sum.ToGrid(double.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => new AggregateDistribution(Table, count).LimitedVariance(4000));
        Assert.Throws<CalculationException>(() => new AggregateDistribution(Table, count).Mean);
        Assert.Throws<CalculationException>(
            () => new AggregateDistribution(new ParetoSeverity(1.5, 1000), count).ToGrid(1e12).AddedVariance);
        Assert.Throws<CalculationException>(
            () => CompoundFactorTable.ForSplitLimits(Exponential, count, double.Epsilon, [1000], [2000]));
    }

    [Fact]
    public void Rounding_does_not_take_a_share_above_one()
    {
        new UncertainScale([1], [Math.BitIncrement(1)]).Probabilities.Should().Equal(1);
        BasicLimitsTrend.ExponentialFromLinear(1, Math.BitIncrement(1)).Should().Be(1);
    }

    [Fact]
    public void Trend_does_not_pass_on_the_NaN_of_a_callers_curve()
    {
        var curve = new OwnCurve();

        Assert.Throws<CalculationException>(() => curve.Trended(1.1).LimitedExpectedValue(1000));
        Assert.Throws<CalculationException>(() => new SeparateTrend(1.1, 1.1).ApplyTo(curve, 50).LimitedExpectedValue(1000));
    }

    [Fact]
    public void A_rate_passed_for_an_annual_factor_is_refused()
    {
        Claim[] claims = [new(100) { AccidentDate = new(2020, 7, 1) }];

        Assert.Throws<ArgumentOutOfRangeException>("annualFactor", () => Exponential.Trended(annualFactor: 0.08, years: 2));
        Assert.Throws<ArgumentOutOfRangeException>("annualFactor", () => claims.Trended(0.08, new DateOnly(2022, 7, 1)));
        Assert.Throws<ArgumentOutOfRangeException>("AnnualTrendFactor", () => new IsoOptions { AnnualTrendFactor = 0.49 });
        TrendFactor.Over(0.5, years: 2).Should().Be(0.25);
    }

    [Fact]
    public void An_alae_provision_needs_a_curve_in_money()
    {
        var profile = new LimitsProfile([new ProfileEntry(200, weight: 1)]);

        Assert.Throws<ArgumentException>("curve", () => Loadings.AlaeProvision(Published.ToCurve(), profile, 0.2));
        Loadings.AlaeProvision(InMoney(40), profile, 0.2).ShouldBeNear(0.2 * 1.5 * 40, 1e-15);
    }

    [Fact]
    public void Tables_of_different_years_indicate_a_trend_only_in_one_unit()
    {
        FactorCurve relative = Published.ToCurve(new() { Below = Extrapolation.Linear });

        Assert.Throws<ArgumentException>("curves", () => Indicated(relative, Published.ToCurve()));
        Assert.Throws<ArgumentException>("curves", () => Indicated(relative, InMoney(40)));
        Indicated(relative, relative.Trended(1.1)).ShouldBeNear(1.1, 1e-12);
        Indicated(InMoney(40), InMoney(40).Trended(1.1)).ShouldBeNear(1.1, 1e-12);

        static double Indicated(params ILimitedExpectedValue[] curves) =>
            IndicatedTrend.FromIndexedLimits(curves, [0, 1], [200]).Rows[0].AnnualFactor;
    }

    [Fact]
    public void Options_print_their_numbers_dates_and_lists_in_no_culture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("de-DE");

            new IntervalOptions().ToString().Should().Be("IntervalOptions { ConfidenceLevel = 0.9, Loadings =  }");
            new RepairOptions { Weights = [0.5, 2] }.ToString().Should().Contain("Weights = [0.5, 2]");
            new IsoOptions { TargetDate = new(2027, 7, 1) }.ToString().Should().Contain("TargetDate = 2027-07-01");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static FactorCurve InMoney(double basicLimitSeverity) =>
        Published.ToCurve(new() { BasicLimitSeverity = basicLimitSeverity });

    private sealed class OwnCurve : ILimitedExpectedValue
    {
        public double LimitedExpectedValue(double limit) => limit <= 100 ? limit / 2 : double.NaN;
    }
}
