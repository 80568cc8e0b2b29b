using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class IndicatedTrendTests
{
    private static readonly double[] Years = [2015, 2016, 2018, 2021];
    private static readonly double[] Sizes = [100, 25_000, 1e6, 1e8];

    [Theory]
    [InlineData(0.7)]
    [InlineData(1)]
    [InlineData(1.12)]
    [InlineData(3)]
    public void Both_tests_find_a_uniform_trend_at_every_size(double factor)
    {
        Severity[] severities = [.. Years.Select(year => RosenbergHalpert.Trended(factor, year - 2015))];
        IndicatedTrend[] tests =
        [
            IndicatedTrend.FromIndexedLimits(severities, Years, [.. Sizes, Unlimited]),
            IndicatedTrend.FromMatchedPercentiles(severities, Years, Sizes),
        ];
        foreach (IndicatedTrend test in tests)
        {
            test.IsUniform(1e-11).Should().BeTrue();
            test.Years.Should().Equal(Years);
            test.Rows.Should().AllSatisfy(row =>
            {
                row.AnnualFactor.ShouldBeNear(factor, 1e-12);
                row.RSquared.ShouldBeNear(1, 1e-12);
            });
        }
    }

    [Fact]
    public void Matched_percentiles_and_a_fit_recover_a_power_trend()
    {
        var trend = SizeTrend.Power(0.81, 0.041);
        var test = IndicatedTrend.FromMatchedPercentiles(
            Years.Select(year => RosenbergHalpert.Trended(trend, year - 2015)), Years, Sizes);
        test.Spread.ShouldBeNear(trend.FactorAt(1e8) - trend.FactorAt(100), 1e-12);
        (test.IsUniform(test.Spread), test.IsUniform(0.1)).Should().Be((true, false));
        test.Fit(TrendForm.Power).Trend.Level.ShouldBeNear(0.81, 1e-12);
        test.Fit(TrendForm.Power).Trend.Slope.ShouldBeNear(0.041, 1e-12);
    }

    [Fact]
    public void Indexed_limits_settle_where_the_papers_iteration_does()
    {
        Severity[] severities =
            [.. Enumerable.Range(0, 3).Select(year => RosenbergHalpert.Trended(SizeTrend.Power(0.81, 0.041), year))];
        var test = IndicatedTrend.FromIndexedLimits(severities, [0, 1, 2], [25_000, 1e6, 1e7]);
        test.Rows.Select(row => row.AnnualFactor).Should().BeInAscendingOrder();
        foreach (IndicatedTrendRow row in test.Rows)
        {
            // Through three evenly spaced years, the least-squares slope is that of the two ends.
            double factor = 1;
            for (int i = 0; i < 100; i++)
            {
                factor = Math.Sqrt(
                    severities[2].LimitedExpectedValue(row.Size * factor * factor) / severities[0].LimitedExpectedValue(
                        row.Size));
            }

            row.AnnualFactor.ShouldBeNear(factor, 1e-13);
            row.Values[1].ShouldBeNear(severities[1].LimitedExpectedValue(row.Size * factor), 1e-13);
        }
    }

    [Fact]
    public void A_size_between_two_claims_is_matched_from_the_claim_below_it()
    {
        Severity[] years = [TabulatedSeverity.FromLosses([10, 20, 40]), TabulatedSeverity.FromLosses([11, 24, 40])];
        var test = IndicatedTrend.FromMatchedPercentiles(years, [2020, 2021], [15, 39]);
        test.ToString().Should().Be("""
            Size   2020   2021  Annual factor  R squared
            ----  -----  -----  -------------  ---------
              15  10.00  11.00         1.1000     1.0000
              39  20.00  24.00         1.2000     1.0000
            """);
        test.Rows[0].ToString().Should().Be("15  10.00  11.00  1.1000  1.0000");
        Rejects("sizes", () => IndicatedTrend.FromMatchedPercentiles(years, [0, 1], [9]));
        Rejects("sizes", () => IndicatedTrend.FromMatchedPercentiles(years, [0, 1], [40]));
    }

    [Fact]
    public void An_unsteady_trend_shows_in_R_squared()
    {
        // The logs 0, 1, 1 have the slope 1/2, which explains 1/2 of their sum of squares of 2/3.
        IndicatedTrendRow row = IndicatedTrend.FromMatchedPercentiles(
            [new LognormalSeverity(0, 1), new LognormalSeverity(1, 1), new LognormalSeverity(1, 1)], [0, 1, 2], [1]).Rows[0];
        row.AnnualFactor.ShouldBeNear(Math.Exp(0.5), 1e-14);
        row.RSquared.ShouldBeNear(0.75, 1e-14);
    }

    [Fact]
    public void Data_that_indicate_no_trend_are_an_error()
    {
        Severity[] paretos = [new ParetoSeverity(1, 1000), new ParetoSeverity(1, 1100)];
        HasNoResult(() => IndicatedTrend.FromIndexedLimits(paretos, [0, 1], [10]), "*caps nearly every claim*");
        HasNoResult(() => IndicatedTrend.FromIndexedLimits(paretos, [0, 1], [Unlimited]), "*Infinity*");
        var ended = new TabulatedSeverity([100], [0.5], SurvivalInterpolation.Linear);
        HasNoResult(
            () => IndicatedTrend.FromIndexedLimits([ended.Trended(0.5), ended], [0, 1], [40]).IsUniform(1), "*two or more*");
        HasNoResult(
            () => IndicatedTrend.FromIndexedLimits([new ExponentialSeverity(9), ended], [0, 1], [90]), "*range of the curves*");
        HasNoResult(
            () => IndicatedTrend.FromMatchedPercentiles(
                [Miccolis, TabulatedSeverity.FromLosses([0, 5])], [0, 1], [10]), "No exponential*");
    }

    [Fact]
    public void A_percentile_too_small_to_show_in_the_survival_is_still_matched() =>
        IndicatedTrend.FromMatchedPercentiles([new LognormalSeverity(0, 1), new LognormalSeverity(0.1, 1)], [0, 1], [1e-5])
            .Rows[0].AnnualFactor.ShouldBeNear(Math.Exp(0.1), 1e-12);

    [Theory]
    [InlineData(0.9)]
    [InlineData(1.1)]
    public void A_limit_that_caps_all_but_a_few_claims_indicates_no_trend_either_way(double factor) =>
        HasNoResult(
            () => IndicatedTrend.FromIndexedLimits(
                [new ExponentialSeverity(1e9), new ExponentialSeverity(1e9 * factor)], [0, 1], [1]),
            "*caps nearly every claim*");

    [Fact]
    public void A_bad_argument_is_named()
    {
        Severity[] two = [Miccolis, RosenbergHalpert];
        Rejects("years", () => IndicatedTrend.FromIndexedLimits([Miccolis], [1], Sizes), "*at least two*");
        Rejects("years", () => IndicatedTrend.FromIndexedLimits(two, [1, 1], Sizes), "*repeated*");
        Rejects("years", () => IndicatedTrend.FromIndexedLimits(two, [1, 2, 3], Sizes), "*length*");
        Rejects("years", () => IndicatedTrend.FromIndexedLimits(two, [1, Unlimited], Sizes));
        Rejects("years", () => IndicatedTrend.FromIndexedLimits(two, null!, Sizes));
        Rejects("limits", () => IndicatedTrend.FromIndexedLimits(two, [1, 2], [5, 4]), "*order*");
        Rejects("limits", () => IndicatedTrend.FromIndexedLimits(two, [1, 2], [0]));
        Rejects("limits", () => IndicatedTrend.FromIndexedLimits(two, [1, 2], null!));
        Rejects("curves", () => IndicatedTrend.FromIndexedLimits([Miccolis, null!], [1, 2], Sizes));
        Rejects("sizes", () => IndicatedTrend.FromMatchedPercentiles(two, [1, 2], []));
        Rejects("sizes", () => IndicatedTrend.FromMatchedPercentiles(two, [1, 2], null!));
        Rejects("severities", () => IndicatedTrend.FromMatchedPercentiles(null!, [1, 2], Sizes));
        Rejects("tolerance", () => IndicatedTrend.FromMatchedPercentiles(two, [1, 2], Sizes).IsUniform(double.NaN));
    }
}
