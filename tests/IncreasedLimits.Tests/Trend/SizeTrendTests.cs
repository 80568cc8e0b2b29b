using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class SizeTrendTests
{
    private static readonly SizeTrend[] Trends =
    [
        SizeTrend.Power(0.904, 0.02),
        SizeTrend.Power(0.904, 0.02).WithFloor(10_000),
        SizeTrend.ShiftedPower(0.81, 0.041, 2500),
        SizeTrend.Logarithmic(0.5, 0.38).WithFloor(100),
        SizeTrend.Reciprocal(1.35, 1800).WithFloor(8000),
    ];

    public static TheoryData<int> EachTrend => [.. Enumerable.Range(0, Trends.Length)];

    [Fact]
    public void Each_form_follows_its_formula()
    {
        SizeTrend.Power(2, 0.5).FactorAt(9).Should().Be(6);
        SizeTrend.ShiftedPower(2, 0.5, 16).FactorAt(9).Should().Be(10);
        SizeTrend.Logarithmic(2, 0.5).FactorAt(Math.Exp(9)).ShouldBeNear(6, 1e-15);
        SizeTrend.Reciprocal(2, 5).FactorAt(10).Should().Be(1.5);
        SizeTrend.Reciprocal(2, 5).WithFloor(10).FactorAt(0).Should().Be(1.5);
        SizeTrend.Reciprocal(2, 0).FactorAt(0).Should().Be(2);
        SizeTrend.Power(2, 0.5).TrendedSize(9, years: 2).Should().Be(324);
        SizeTrend.Power(2, 0.5).TrendedSize(0, years: 2).Should().Be(0);
    }

    [Fact]
    public void The_text_is_the_formula() =>
        Trends.Append(SizeTrend.Reciprocal(1, -5)).Append(Trends[2].MoveBaseYear(2))
            .Select(trend => trend.ToString()).Should().Equal(
            "0.904 * x^0.02",
            "0.904 * x^0.02, constant below 10,000",
            "0.81 * (x + 2500)^0.041",
            "0.5 * (ln x)^0.38, constant below 100",
            "1.35 - 1800 / x, constant below 8,000",
            "1 + 5 / x",
            "0.81 * (x + 2500)^0.041, moved 2 years");

    [Theory]
    [MemberData(nameof(EachTrend))]
    public void The_solved_level_gives_the_overall_trend_and_keeps_the_rest(int index)
    {
        var severity = new GammaSeverity(0.5, 20_000);
        SizeTrend trend = Trends[index], solved = trend.WithOverallFactor(severity, 1.15);
        severity.Trended(solved, 1).Mean.ShouldBeNear(11_500, 1e-12);
        (solved.Form, solved.Slope, solved.Shift, solved.Floor).Should().Be((trend.Form, trend.Slope, trend.Shift, trend.Floor));
    }

    [Fact]
    public void Moving_a_power_follows_appendix_B()
    {
        SizeTrend moved = SizeTrend.Power(4, 0.5).WithFloor(1).MoveBaseYear(2);
        (moved.Level, moved.Slope, moved.Floor, moved.StartYear).Should().Be((2, 0.25, 16, 0));
    }

    [Theory]
    [MemberData(nameof(EachTrend))]
    public void A_claim_keeps_its_factor_when_the_base_year_moves(int index)
    {
        SizeTrend trend = Trends[index];
        foreach (double size in new[] { 3, 9000, 1e9 })
        {
            trend.MoveBaseYear(3).MoveBaseYear(1).FactorAt(trend.TrendedSize(size, 4)).ShouldBeNear(trend.FactorAt(size), 1e-14);
            trend.MoveBaseYear(-2).FactorAt(trend.TrendedSize(size, -2)).ShouldBeNear(trend.FactorAt(size), 1e-14);
        }
    }

    [Theory]
    [MemberData(nameof(EachTrend))]
    public void Two_periods_with_the_base_year_moved_between_them_equal_one(int index)
    {
        SizeTrend trend = Trends[index];
        Severity once =
            RosenbergHalpert.Trended(trend, 5), twice = RosenbergHalpert.Trended(trend, 2).Trended(trend.MoveBaseYear(2), 3);
        twice.LimitedExpectedValue(1e6).ShouldBeNear(once.LimitedExpectedValue(1e6), 1e-12);
        twice.LayerMoment(Layer.Above(1e7), 2).ShouldBeNear(once.LayerMoment(Layer.Above(1e7), 2), 1e-10);
        twice.Density(1e5).ShouldBeNear(once.Density(1e5), 1e-12);
        twice.Density(10).ShouldBeNear(once.Density(10), 1e-12);
    }

    [Fact]
    public void An_overall_trend_that_cannot_be_met_is_an_error()
    {
        HasNoResult(() => Trends[0].WithOverallFactor(new ParetoSeverity(1.01, 1), 1.1), "*Infinity after it*");
        HasNoResult(() => Trends[0].WithOverallFactor(TabulatedSeverity.FromLosses([0]), 1.1), "*0 before it*");
        HasNoResult(() => Trends[4].WithOverallFactor(RosenbergHalpert, 0.01), "No level gives*");
    }

    [Fact]
    public void The_floor_and_the_level_cannot_change_once_the_parameters_belong_to_another_year()
    {
        SizeTrend moved = Trends[2].MoveBaseYear(1);
        moved.Invoking(trend => trend.WithFloor(5)).Should().Throw<InvalidOperationException>();
        moved.Invoking(trend => trend.WithOverallFactor(Miccolis, 1.1)).Should().Throw<InvalidOperationException>();
    }

    [Fact]
    public void A_bad_argument_is_named()
    {
        Rejects("level", () => SizeTrend.Power(0, 1));
        Rejects("slope", () => SizeTrend.Logarithmic(1, double.NaN));
        Rejects("shift", () => SizeTrend.ShiftedPower(1, 1, -1));
        Rejects("floor", () => Trends[0].WithFloor(Unlimited));
        Rejects("floor", () => Trends[3].WithFloor(1));
        Rejects("floor", () => SizeTrend.Reciprocal(2, 10).WithFloor(5));
        Rejects("size", () => Trends[1].FactorAt(-1));
        Rejects("size", () => Trends[0].FactorAt(0));
        Rejects("size", () => SizeTrend.Logarithmic(1, 2).FactorAt(0.5));
        Rejects("years", () => Trends[0].TrendedSize(1, 1001));
        Rejects("years", () => Trends[0].MoveBaseYear(double.NaN));
        Rejects("years", () => Trends[2].MoveBaseYear(600).MoveBaseYear(600));
        Rejects("years", () => Trends[0].MoveBaseYear(-50), "*not increasing*");
        Rejects("years", () => Trends[0].MoveBaseYear(-49.9999), "*within a double*");
        Rejects("years", () => SizeTrend.Logarithmic(1, 0.1).MoveBaseYear(1), "*floor*");
        Rejects("annualFactor", () => Trends[0].WithOverallFactor(Miccolis, 0));
        Rejects("severity", () => Trends[0].WithOverallFactor(null!, 1));
        HasNoResult(() => Trends[0].TrendedSize(1e300, 10), "*beyond the range*");
    }
}
