using IncreasedLimits.Claims;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Docs.Tests;

public class ClaimsGuide
{
    [Fact]
    public void Claims_give_a_table_counts_and_a_summary()
    {
        #region claims-product-limit
        Claim[] claims =
        [
            new(payment: 5_000),
            new(payment: 25_000, limit: 25_000),   // censored: at least 25,000
            new(payment: 30_000, limit: 100_000, attachment: 10_000),
            new(payment: 100_000, limit: 100_000),
        ];

        var estimate = ProductLimit.From(claims);
        var table = FactorTable.From(estimate.Severity, basicLimit: 25_000, limits: [50_000, 100_000]);
        Console.WriteLine(estimate);   // the curve ends at 100,000, because the largest claim is censored
        #endregion

        #region claims-interval-counts
        var counts = IntervalCounts.From(claims, upperBounds: [10_000, 20_000, 50_000]);
        counts = counts.MergedWith(IntervalCounts.From([new Claim(15_000)], counts.UpperBounds));
        double? survival = counts.ToIntervals()[1].Survival;   // 3/4 * 3/4
        #endregion

        #region claims-summary
        var summary = ClaimSummary.From(claims, limits: [25_000, 100_000]);
        Console.WriteLine(summary);
        #endregion

        estimate.Reach.Should().Be(100_000);
        table.FactorAt(100_000).ShouldBeNear((5_000 + (35_000 * 2 / 3.0) + 20_000) / (5_000 + (20_000 * 2 / 3.0)), 1e-14);
        survival.Should().Be(9 / 16.0);
        summary.All.CensoredShare.Should().Be(0.5);
    }

    [Fact]
    public void Groups_by_policy_limit_give_limited_average_severities()
    {
        #region claims-groups
        var curve = GroupedCurve.From(
        [
            new ClaimGroup(0, 100_000, count: 352) { Total = 20_200_000, Limit = 100_000 },
            new ClaimGroup(0, 100_000, count: 300) { Total = 7_500_000, Limit = 500_000 },
            new ClaimGroup(100_000, 250_000, count: 150) { Total = 22_500_000, Limit = 500_000 },
            new ClaimGroup(250_000, 500_000, count: 78) { Total = 27_000_000, Limit = 500_000 },
        ]);

        double value = curve.LimitedExpectedValue(500_000);   // 107,954.55
        #endregion

        value.Should().BeApproximately(107_954.55, 0.005);
    }
}
