using IncreasedLimits.Aggregates;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Docs.Tests;

public class CompoundLimitsGuide
{
    [Fact]
    public void Occurrence_and_aggregate_limits()
    {
        #region compound-aggregate-table
        var table = CompoundFactorTable.ForAggregateLimits(
            new LognormalSeverity(mu: 7.6, sigma: 2.4),
            ClaimCount.NegativeBinomial(mean: 1.2, contagion: 0.1),
            basicLimit: 100_000,
            limits: [500_000, 1_000_000],
            aggregateLimits: [1_000_000, 2_000_000, double.PositiveInfinity],
            new CompoundTableOptions { Loadings = new Loadings { UlaeRatio = 0.08, RiskLoad = RiskLoad.Variance(1e-7) } });

        Console.WriteLine(table.ToTwoWayTable());
        double factor = table.FactorAt(1_000_000, 2_000_000);
        bool consistent = table.CheckConsistency().IsConsistent;
        #endregion

        table.Rows[4].LimitedExpectedValue.ShouldBeNear(30334.036 / 1.2, 1e-6);
        factor.Should().Be(table.Rows[4].Factor);
        consistent.Should().BeTrue();
    }

    [Fact]
    public void Split_limits()
    {
        #region compound-split-table
        var table = CompoundFactorTable.ForSplitLimits(
            new LognormalSeverity(mu: 9, sigma: 1.6),
            ClaimCount.FromProbabilities([0, 0.7, 0.2, 0.07, 0.03]),
            basicLimit: 25_000,
            personLimits: [50_000, 100_000],
            accidentLimits: [100_000, 300_000],
            new CompoundTableOptions { BasicTotalLimit = 50_000 });

        double factor = table.FactorAt(100_000, 300_000);   // 1.7875, for 100/300 over 25/50
        #endregion

        factor.Should().BeApproximately(1.7875, 5e-5);
    }

    [Fact]
    public void The_aggregate_loss()
    {
        #region compound-distribution
        var year = new AggregateDistribution(
            new LognormalSeverity(mu: 9, sigma: 1.8), ClaimCount.Poisson(50), new Layer(attachment: 0, width: 1_000_000));

        Estimate capped = year.LimitedExpectedValue(2_000_000);          // Value 1,608,420, Error below 1.7
        Estimate corridor = year.LayerExpectedValue(new Layer(2_000_000, 3_000_000));
        Estimate tailValue = year.TailValueAtRisk(0.99);
        AggregateGrid grid = year.ToGrid(step: 250);                     // every probability, for a chart
        #endregion

        capped.Value.Should().BeApproximately(1_608_420, 1.7);
        corridor.Value.Should().BeInRange(0, year.Mean - capped.Value);
        grid.Cdf(tailValue.Value).Should().BeInRange(0.99, 1);
    }

    [Fact]
    public void Reinstatements()
    {
        #region compound-reinstatements
        var treaty = new AggregateDistribution(
            new ParetoSeverity(shape: 1.5, threshold: 500_000), ClaimCount.Poisson(2), new Layer(1_000_000, 4_000_000));

        ReinstatementPrice price = treaty.PriceReinstatements(premiumRatios: [1, 0.5], aggregateDeductible: 500_000);
        #endregion

        (price.InitialPremium.Value + price.ExpectedReinstatementPremium.Value).ShouldBeNear(price.ExpectedLoss.Value, 1e-14);
        price.ExpectedLoss.Value.Should().BeInRange(treaty.Mean - 500_000, treaty.Mean);
    }

    [Fact]
    public void A_combined_single_limit()
    {
        #region compound-single-limit
        var accident = new CombinedSingleLimit(
            bodilyInjury: new LognormalSeverity(mu: 9, sigma: 1.6),
            propertyDamage: new ShiftedParetoSeverity(shape: 2.5, scale: 6_000),
            bodilyInjuryOnlyShare: 0.05, propertyDamageOnlyShare: 0.75, bothShare: 0.20);

        var table = FactorTable.From(accident, basicLimit: 25_000, limits: [100_000, 1_000_000]);
        SingleLimitDiscounts discounts = accident.MeasureDiscounts([25_000, 100_000, 300_000, 1_000_000]);
        Console.WriteLine(discounts);
        #endregion

        table.FactorAt(100_000).ShouldBeNear(discounts.Rows[1].CombinedLoss / discounts.Rows[0].CombinedLoss, 1e-14);
        discounts.Rows.Select(row => row.PropertyDamageFactor)
            .Should().BeInAscendingOrder().And.OnlyContain(v => v > 0.8 && v < 1);
    }
}
