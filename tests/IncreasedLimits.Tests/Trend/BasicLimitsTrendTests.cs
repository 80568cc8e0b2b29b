using IncreasedLimits.Factors;
using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class BasicLimitsTrendTests
{
    // Its limited value is x / (1 + x), so at a basic limit of 1 a factor a gives the basic limits factor 2a / (1 + a).
    private static readonly ShiftedParetoSeverity Simple = new(2, 1);

    [Theory]
    [InlineData(1e-30)]
    [InlineData(0.5)]
    [InlineData(0.995)]
    [InlineData(1 - 1e-13)]
    [InlineData(1)]
    [InlineData(1 + 1e-15)]
    [InlineData(1 + 1e-9)]
    [InlineData(1.005)]
    [InlineData(1.02)]
    [InlineData(1e30)]
    public void The_relative_trends_keep_their_digits_at_any_factor(double factor)
    {
        var trend = BasicLimitsTrend.FromTotalLimits(Simple, 1, factor);
        trend.BasicLimitsFactor.ShouldBeNear(2 * factor / (1 + factor), 1e-13);
        trend.LinearRelativeTrend.ShouldBeNear(1 / (1 + factor), 1e-12);
        double exponential = Math.Abs(factor - 1) < 1e-6
            ? 0.5 - ((factor - 1) / 8)
            : Math.Log(2 * factor / (1 + factor)) / Math.Log(factor);
        trend.ExponentialRelativeTrend.ShouldBeNear(exponential, 1e-12);
    }

    [Fact]
    public void A_callers_curve_has_a_relative_trend_when_there_is_no_trend() =>
        BasicLimitsTrend.FromTotalLimits(new OwnCurve(x => x / (1 + x)), 1, 1).LinearRelativeTrend.ShouldBeNear(0.5, 2e-7);

    [Fact]
    public void Linear_and_exponential_relative_trend_convert_both_ways()
    {
        BasicLimitsTrend.ExponentialFromLinear(1 / 11.0, 100).ShouldBeNear(0.5, 1e-15);
        BasicLimitsTrend.LinearFromExponential(0.5, 100).ShouldBeNear(1 / 11.0, 1e-15);
        BasicLimitsTrend.ExponentialFromLinear(10 / 11.0, 0.01).ShouldBeNear(0.5, 1e-14);
        BasicLimitsTrend.ExponentialFromLinear(1, 1e-50).Should().Be(1);
        BasicLimitsTrend.ExponentialFromLinear(0.3, 1).Should().Be(0.3);
        BasicLimitsTrend.LinearFromExponential(0.3, 1).Should().Be(0.3);
        BasicLimitsTrend.LinearFromExponential(0.3, 1 + 1e-14).ShouldBeNear(0.3, 1e-13);
    }

    [Fact]
    public void An_observed_basic_limits_trend_gives_back_the_total_limits_trend() =>
        Seeded.LogUniform(1e-4, 1e3).ForAll(factor =>
            BasicLimitsTrend.FromBasicLimits(Simple, 1, 2 * factor / (1 + factor)).TotalLimitsFactor.ShouldBeNear(factor, 1e-11));

    [Theory]
    [InlineData(1)]
    [InlineData(1 + 1e-15)]
    [InlineData(1 - 1e-8)]
    public void A_basic_limits_factor_near_1_is_solved(double basic) =>
        BasicLimitsTrend.FromBasicLimits(Simple, 1, basic).TotalLimitsFactor.ShouldBeNear(basic / (2 - basic), 1e-14);

    [Fact]
    public void A_table_is_solved_right_up_to_the_edge_of_its_range()
    {
        // From 100 to 200 the table is 0.5 + limit / 200, so a factor a at the limit 200 gives (0.5 a + 1) / 1.5.
        FactorCurve curve = Table.ToCurve();
        BasicLimitsTrend.FromBasicLimits(curve, 200, 1.995 / 1.5).TotalLimitsFactor.ShouldBeNear(1.99, 1e-14);
        HasNoResult(() => BasicLimitsTrend.FromBasicLimits(curve, 200, 1.34), "*within the curve's range*Below*");
        HasNoResult(() => BasicLimitsTrend.FromBasicLimits(curve, 1000, 0.9), "*within the curve's range*Above*");
    }

    [Fact]
    public void A_basic_limits_trend_that_no_trend_gives_is_an_error()
    {
        HasNoResult(
            () => BasicLimitsTrend.FromBasicLimits(Simple, 1, 2.01), "*every claim at the basic limit, 1,*only 2.000000*");
        HasNoResult(() => BasicLimitsTrend.FromBasicLimits(Simple, 1, 2 - 1e-12), "*does not determine a scale*");
        HasNoResult(() => BasicLimitsTrend.FromBasicLimits(Simple, 1, 1e-100), "*still higher*");
        HasNoResult(() => BasicLimitsTrend.FromTotalLimits(TabulatedSeverity.FromLosses([0]), 1, 2), "*at the limit 1 is 0*");
    }

    [Fact]
    public void The_text_shows_both_factors_and_both_relative_trends() =>
        BasicLimitsTrend.FromTotalLimits(Simple, 1, 3).ToString().Split('\n')[2].Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Should().Equal("1", "3.0000", "1.5000", "0.2500", "0.3691");

    // Doubling turns x^p at the limit 1 into 2^(1 - p).
    [Theory]
    [InlineData(2, -0.5)]
    [InlineData(-1, 3)]
    public void An_inconsistent_curve_shows_in_a_relative_trend_outside_0_to_1(double power, double expected) =>
        BasicLimitsTrend.FromTotalLimits(new OwnCurve(x => Math.Pow(x, power)), 1, 2).LinearRelativeTrend.Should().Be(expected);

    [Fact]
    public void Rounding_does_not_take_a_relative_trend_outside_0_to_1() =>
        Seeded.LogUniform(0.2, 5).ForAll(factor =>
        {
            BasicLimitsTrend.FromTotalLimits(TabulatedSeverity.FromLosses([0.3, 0.7, 1.1]), 100, factor).LinearRelativeTrend
                .Should().BeInRange(1 - 1e-13, 1);
            BasicLimitsTrend.FromTotalLimits(TabulatedSeverity.FromLosses([900]), 7, factor).LinearRelativeTrend
                .Should().BeInRange(0, 1e-13);
        });

    [Fact]
    public void No_basic_limits_trend_is_no_trend_even_if_every_claim_is_capped() =>
        BasicLimitsTrend.FromBasicLimits(TabulatedSeverity.FromLosses([5]), 1, 1).TotalLimitsFactor.Should().Be(1);

    [Fact]
    public void A_curve_that_falls_at_the_basic_limit_has_no_relative_trend_for_a_small_factor() =>
        HasNoResult(() => BasicLimitsTrend.FromTotalLimits(new OwnCurve(x => 1 / x), 1, 1.001), "*in the layer*is -*");

    [Theory]
    [InlineData(-1)]
    [InlineData(Unlimited)]
    [InlineData(double.NaN)]
    public void A_bad_argument_is_named(double bad)
    {
        Rejects("basicLimit", () => BasicLimitsTrend.FromTotalLimits(Simple, bad, 2));
        Rejects("basicLimit", () => BasicLimitsTrend.FromBasicLimits(Simple, bad, 1.1));
        Rejects("totalLimitsFactor", () => BasicLimitsTrend.FromTotalLimits(Simple, 1, bad));
        Rejects("basicLimitsFactor", () => BasicLimitsTrend.FromBasicLimits(Simple, 1, bad));
        Rejects("linearRelativeTrend", () => BasicLimitsTrend.ExponentialFromLinear(bad, 2));
        Rejects("exponentialRelativeTrend", () => BasicLimitsTrend.LinearFromExponential(bad, 2));
        Rejects("totalLimitsFactor", () => BasicLimitsTrend.ExponentialFromLinear(0.5, bad));
        Rejects("totalLimitsFactor", () => BasicLimitsTrend.LinearFromExponential(0.5, bad));
    }
}
