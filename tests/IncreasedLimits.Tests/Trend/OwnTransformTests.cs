using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class OwnTransformTests
{
    private static readonly ExponentialSeverity Unit = new(1);

    [Fact]
    public void A_shift_moves_every_claim_even_those_of_size_0()
    {
        Severity shifted = new MixtureSeverity([0.5, 0.5], [TabulatedSeverity.FromLosses([0]), Unit]).Transformed(x => x + 100);
        (shifted.Survival(99.999), shifted.Survival(100), shifted.Density(50)).Should().Be((1, 0.5, 0));
        (shifted.Cdf(0), shifted.LogSurvival(0), shifted.Quantile(0)).Should().Be((0, 0, 100));
        shifted.Mean.ShouldBeNear(100.5, 1e-13);
        shifted.Variance.ShouldBeNear(0.75, 1e-10);
        shifted.Density(100.001).ShouldBeNear(0.5 * Math.Exp(-0.001), 1e-10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_jump_leaves_a_gap_without_claims(bool listed)
    {
        Severity jumped = Unit.Transformed(x => x < 2 ? x : x + 3, listed ? [2] : []);
        jumped.Survival(3.5).ShouldBeNear(Math.Exp(-2), 1e-14);
        jumped.Density(3.5).Should().Be(0);
        jumped.Mean.ShouldBeNear(1 + (3 * Math.Exp(-2)), 1e-12);
    }

    [Theory]
    [InlineData(1.9999, 1.9999, 1)]
    [InlineData(2.0003, 2.0001, 3)]
    [InlineData(5, 3, 3)]
    public void The_density_beside_a_kink_takes_the_slope_on_its_own_side(double size, double source, double slope)
    {
        static double Kinked(double x) => x < 2 ? x : 2 + (3 * (x - 2));
        Unit.Transformed(Kinked, [2]).Density(size).ShouldBeNear(Math.Exp(-source) / slope, 1e-10);
        Unit.Transformed(Kinked).Density(size).ShouldBeNear(Math.Exp(-source) / slope, 1e-10);
    }

    [Fact]
    public void A_function_need_only_hold_where_there_are_claims()
    {
        new ParetoSeverity(2, 1).Transformed(x => Math.Log(x)).Mean.ShouldBeNear(0.5, 1e-12);
        var uniform = new TabulatedSeverity([1], [0], SurvivalInterpolation.Linear);
        uniform.Transformed(x => Math.Sin(x)).Mean.ShouldBeNear(1 - Math.Cos(1), 1e-12);
        Unit.Transformed(x => x * Math.Pow(x, -0.5)).Mean.ShouldBeNear(Math.Sqrt(Math.PI) / 2, 1e-12);
    }

    [Fact]
    public void A_function_may_overflow_or_level_off_beyond_the_claims()
    {
        Severity pareto = Unit.Transformed(x => Math.Exp(x / 3));
        pareto.Mean.ShouldBeNear(1.5, 1e-12);
        pareto.Moment(3).Should().Be(Unlimited);
        pareto.InverseSurvival(0).Should().Be(Unlimited);

        // e E1(1) = 0.596347362323194 is the mean of 1 / (1 + X).
        Severity bounded = Unit.Transformed(x => x / (1 + x));
        bounded.Mean.ShouldBeNear(1 - 0.596347362323194, 1e-12);
        (bounded.InverseSurvival(0), bounded.Survival(2)).Should().Be((1, 0));
        Unit.Transformed(Math.Sqrt).InverseSurvival(0).Should().Be(Unlimited);
    }

    [Fact]
    public void A_formula_may_be_NaN_where_its_parts_overflow()
    {
        Severity doubled = new ParetoSeverity(1.5, 1).Transformed(x => x * (1 + (x * x / (x * x))));
        doubled.Mean.ShouldBeNear(6, 1e-12);
        doubled.Survival(2e180).ShouldBeNear(1e-270, 1e-10);
        HasNoResult(() => doubled.InverseSurvival(1e-270), "*too large*");
    }

    [Fact]
    public void A_function_that_is_not_increasing_is_refused_with_the_sizes_that_show_it()
    {
        Rejects("transform", () => Miccolis.Transformed(x => 1e6 / (1 + x)), "*not increasing: it gives * at * and * at *");
        Rejects("transform", () => Miccolis.Transformed(x => Math.Min(x, 1e6)), "*not increasing*");
        Rejects("transform", () => Miccolis.Transformed(x => Math.Max(x - 500, 0)), "*not increasing*");
        Rejects("transform", () => Miccolis.Transformed(x => x < 25_000 ? 1.2 * x : 1.1 * x), "*not increasing*");
        Rejects("transform", () => Miccolis.Transformed(x => x < 1e30 ? x : 5), "*not increasing*");
        Rejects("transform", () => Miccolis.Transformed(x => x - 1), "*gives -1 at 0*");
        Rejects("transform", () => Miccolis.Transformed(x => x < 100 ? x : double.NaN), "*NaN*");
        Rejects("transform", () => Miccolis.Transformed(Math.Exp), "*Infinity*");
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void A_fault_between_the_sizes_tried_shows_when_it_is_met(double factor) =>
        HasNoResult(() => Unit.Transformed(x => Math.Abs(x - 3) < 1e-9 ? factor * x : x).Survival(3), "*not increasing*");

    [Fact]
    public void A_function_too_rough_to_differentiate_has_no_density() =>
        HasNoResult(() => Unit.Transformed(x => x * (1 + (1e-7 * Math.Sin(1e6 * x)))).Density(1), "*slope*");

    [Fact]
    public void It_has_no_model_file_and_names_bad_arguments()
    {
        Severity own = Unit.Transformed(x => 2 * x);
        own.ToString().Should().Be("transformed(exponential(mean: 1))");
        own.Invoking(SeverityJson.Serialize).Should().Throw<NotSupportedException>();
        Rejects("transform", () => Unit.Transformed(null!));
        Rejects("breakpoints", () => Unit.Transformed(x => x, null!));
        Rejects("breakpoints", () => Unit.Transformed(x => x, [double.NaN]));
        Rejects("severity", () => ((Severity)null!).Transformed(x => x));
    }
}
