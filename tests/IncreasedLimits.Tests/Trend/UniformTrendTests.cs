using IncreasedLimits.Factors;
using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class UniformTrendTests
{
    private static readonly FactorCurveOptions FromOrigin = new() { Below = Extrapolation.Linear };
    private static readonly ILimitedExpectedValue Own = new OwnCurve(limit => 1000 * (1 - Math.Exp(-limit / 1000)));
    private static readonly DateOnly Start = new(2020, 7, 1);
    private static readonly DateOnly End = new(2024, 7, 1);

    [Fact]
    public void A_severity_stays_in_its_family_even_when_held_as_a_curve()
    {
        Miccolis.Trended(factor: 1.09).Should().BeOfType<LognormalSeverity>().Which.Mu.ShouldBeNear(9.000777696241052, 1e-15);
        ((ILimitedExpectedValue)Miccolis).Trended(1.09).Should().BeOfType<LognormalSeverity>();
    }

    [Fact]
    public void Years_and_dates_compound_the_annual_factor()
    {
        TrendFactor.YearsBetween(Start, End).Should().Be(4);
        TrendFactor.Between(1.1, End, Start).ShouldBeNear(1 / 1.4641, 1e-15);
        new ExponentialSeverity(1000).Trended(1.21, years: 0.5).Mean.ShouldBeNear(1100, 1e-15);
        new ExponentialSeverity(1000).Trended(1.1, Start, End).Mean.ShouldBeNear(1464.1, 1e-15);
        Own.Trended(1.1, years: 2).LimitedExpectedValue(Unlimited).ShouldBeNear(1210, 1e-15);
        Own.Trended(1.1, Start, End).LimitedExpectedValue(Unlimited).ShouldBeNear(1464.1, 1e-15);
        Table.Trended(1.1, 4, FromOrigin).FactorAt(400).ShouldBeNear(Table.Trended(1.4641, FromOrigin).FactorAt(400), 1e-14);
        Table.Trended(1.1, Start, End, FromOrigin).FactorAt(400).ShouldBeNear(
            Table.Trended(1.4641, FromOrigin).FactorAt(400), 1e-14);
    }

    [Fact]
    public void A_callers_curve_trends_like_the_severity_that_it_describes()
    {
        ILimitedExpectedValue trended = Own.Trended(1.25).Trended(2);
        var expected = new ExponentialSeverity(2500);
        trended.LimitedExpectedValue(0).Should().Be(0);
        trended.LimitedExpectedValue(700).ShouldBeNear(expected.LimitedExpectedValue(700), 1e-14);
        trended.LayerExpectedValue(new(700, 900)).ShouldBeNear(expected.LayerExpectedValue(new(700, 900)), 1e-14);
        trended.ToString().Should().StartWith("scaled(factor: 2.5, ");
        Rejects("limit", () => trended.LimitedExpectedValue(-1), "*-1*");
        HasNoResult(() => Own.Trended(1e-100).LimitedExpectedValue(1e300), "*beyond the range*");
    }

    [Fact]
    public void A_published_table_is_read_at_its_limits_over_the_factor()
    {
        // The table at 50, 100, 200 and 500 is 0.5, 1, 1.5 and 2.1.
        PublishedTable trended = Table.Trended(2, FromOrigin);
        trended.Limits.Should().Equal(Table.Limits);
        trended.Factors.Should().Equal([1, 2, 3, 4.2], (actual, expected) => Math.Abs(actual - expected) < 1e-14);
    }

    [Fact]
    public void A_published_table_needs_a_rule_on_the_side_that_trend_reaches()
    {
        Rejects("limit", () => Table.Trended(1.1, new FactorCurveOptions()), "*Below*");
        Rejects("limit", () => Table.Trended(0.9, FromOrigin), "*Above*");
        Table.Trended(1, new FactorCurveOptions()).Factors.Should().Equal(Table.Factors);
    }

    [Fact]
    public void A_factor_table_is_priced_again_with_its_loadings()
    {
        var loadings = new Loadings { AlaeAmount = 100 };
        FactorTable trended = FactorTable.From(new ExponentialSeverity(500), 1000, [Unlimited], loadings).Trended(2);
        trended.Rows.Single().Factor.ShouldBeNear(1100 / (100 + (1000 * (1 - Math.Exp(-1)))), 1e-14);
    }

    [Fact]
    public void Every_layer_of_a_Pareto_tail_grows_by_the_factor_to_the_shape()
    {
        var pareto = new ParetoSeverity(2, 1000);
        foreach (Layer layer in new[] { new Layer(5000, 1e-6), new Layer(1e20, 1e20), Layer.Above(2000) })
        {
            LayerTrend trend = pareto.TrendInLayer(1.1, layer);
            trend.Factor.ShouldBeNear(1.21, 1e-12);
            (trend.Layer, trend.IndexedLayer, trend.GroundUpFactor).Should().Be((layer, layer, 1.1));
        }
    }

    [Fact]
    public void A_partial_index_takes_away_part_of_the_leverage()
    {
        LayerTrend trend = new ParetoSeverity(2, 1000).TrendInLayer(2, new Layer(4000, 4000), indexFactor: 1.25);
        trend.IndexedLayer.Should().Be(new Layer(5000, 5000));
        trend.Factor.ShouldBeNear(4 / 1.25, 1e-13);
        trend.ToString().Split('\n')[2..].Should().Equal(
            "before  4,000 xs 4,000         125.00", " after  5,000 xs 5,000         400.00            2.0000        3.2000");
    }

    [Fact]
    public void A_layer_with_no_losses_or_infinite_ones_has_no_trend()
    {
        HasNoResult(() => TabulatedSeverity.FromLosses([100]).TrendInLayer(2, new Layer(100, 50)), "*50 xs 100 is 0*");
        HasNoResult(() => new ParetoSeverity(1, 1).TrendInLayer(2, Layer.Above(5)), "*Infinity*");
        HasNoResult(() => new OwnCurve(_ => double.NaN).TrendInLayer(2, new Layer(0, 5)), "*NaN*");
        TabulatedSeverity.FromLosses([100]).TrendInLayer(0.5, new Layer(60, 50)).Rate.Should().Be(-1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1e300)]
    [InlineData(Unlimited)]
    [InlineData(double.NaN)]
    public void A_factor_out_of_range_is_named(double bad)
    {
        Rejects("factor", () => Miccolis.Trended(bad));
        Rejects("factor", () => Own.Trended(bad));
        Rejects("factor", () => Table.Trended(bad, FromOrigin));
        Rejects("factor", () => Own.TrendInLayer(bad, new Layer(0, 1)));
        Rejects("annualFactor", () => Miccolis.Trended(bad, years: 2));
        Rejects("indexFactor", () => Own.TrendInLayer(1.1, new Layer(0, 1), bad));
        Rejects("indexFactor", () => new Layer(0, 1).Indexed(bad));
    }

    [Fact]
    public void Other_bad_arguments_are_named()
    {
        Rejects("years", () => TrendFactor.Over(1, double.NaN));
        Rejects("annualFactor", () => TrendFactor.Over(0.1, 101));
        Rejects("indexFactor", () => new Layer(0, 1e300).Indexed(1e10));
        Rejects("indexFactor", () => new Layer(1e300, 1).Indexed(1e10));
        Rejects("severity", () => ((Severity)null!).Trended(1.1));
        Rejects("curve", () => ((ILimitedExpectedValue)null!).Trended(1.1));
        Rejects("curve", () => ((ILimitedExpectedValue)null!).TrendInLayer(1.1, default));
        Rejects("table", () => ((PublishedTable)null!).Trended(1.1, FromOrigin));
        Rejects("table", () => ((FactorTable)null!).Trended(1.1));
        Rejects("options", () => Table.Trended(1.1, null!));
    }
}
