using IncreasedLimits.Factors;
using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class SeparateTrendTests
{
    private static readonly SeparateTrend Separate = new(basicLimitsFactor: 1.08, excessFactor: 1.2);

    [Fact]
    public void The_part_of_each_factor_above_1_takes_the_excess_trend() =>
        Separate.ApplyTo(Table).Factors.Should().Equal(
            [1, 1.6, 2.2, 2.92], (actual, expected) => Math.Abs(actual - expected) < 1e-14);

    [Fact]
    public void A_curve_takes_the_basic_trend_and_its_layers_take_both()
    {
        ILimitedExpectedValue curve = Separate.ApplyTo(Table.ToCurve(), 100);
        curve.LimitedExpectedValue(0).Should().Be(0);
        curve.LimitedExpectedValue(100).ShouldBeNear(1.08, 1e-15);
        curve.LayerExpectedValue(new(0, 400)).ShouldBeNear(1.08 * 2.2, 1e-15);
        curve.LayerExpectedValue(new(200, 200)).ShouldBeNear(1.296 * 0.5, 1e-15);
        curve.ToString().Should().StartWith("separate trend(basic limits: 1.08, excess: 1.2) above 100 of ");
    }

    [Fact]
    public void Sizes_below_the_basic_limit_are_refused()
    {
        ILimitedExpectedValue curve = Separate.ApplyTo(Miccolis, 25_000);
        Rejects("limit", () => curve.LimitedExpectedValue(24_999));
        Rejects("layer", () => curve.LayerExpectedValue(new(1, 1e6)));
        Rejects("layer", () => curve.LayerExpectedValue(new(0, 10)));
        Rejects("table", () => Separate.ApplyTo(Table.Rebased(200)), "*below the basic limit*");
    }

    [Theory]
    [InlineData(3, 0.1)]
    [InlineData(1, 2)]
    public void A_trend_that_no_distribution_can_have_is_refused(double basic, double excess) =>
        HasNoResult(() => new SeparateTrend(basic, excess).ApplyTo(Miccolis, 25_000), "No distribution*");

    [Theory]
    [InlineData(1e-3)]
    [InlineData(5e3)]
    [InlineData(1e7)]
    public void An_exponential_claim_grows_by_a_constant_even_where_its_survival_underflows(double size) =>
        Separate.TrendedSize(new ExponentialSeverity(1000), size).ShouldBeNear(size + (1000 * Math.Log(1.296)), 1e-14);

    [Fact]
    public void No_trend_is_possible_where_every_claim_passes_the_basic_limit() =>
        new SeparateTrend(1, 1).ApplyTo(TabulatedSeverity.FromLosses([500]), 100).LimitedExpectedValue(200).Should().Be(200);

    [Fact]
    public void No_trend_leaves_alone_a_claim_too_small_to_show_in_the_survival() =>
        new SeparateTrend(1, 1).TrendedSize(new ExponentialSeverity(1000), 1e-20).ShouldBeNear(1e-20, 1e-14);

    [Fact]
    public void A_size_without_a_match_and_bad_arguments_are_errors()
    {
        HasNoResult(() => new SeparateTrend(0.5, 1).TrendedSize(Miccolis, 1), "*no trended size*");
        HasNoResult(() => Separate.TrendedSize(TabulatedSeverity.FromLosses([5]), 6), "*no trended size*");
        Rejects("size", () => Separate.FactorAt(Miccolis, 0));
        Rejects("severity", () => Separate.TrendedSize(null!, 1));
        Rejects("basicLimit", () => Separate.ApplyTo(Miccolis, 0));
        Rejects("curve", () => Separate.ApplyTo(null!, 1));
        Rejects("table", () => Separate.ApplyTo((PublishedTable)null!));
        Rejects("basicLimitsFactor", () => new SeparateTrend(0, 1));
        Rejects("excessFactor", () => new SeparateTrend(1, double.NaN));
    }
}
