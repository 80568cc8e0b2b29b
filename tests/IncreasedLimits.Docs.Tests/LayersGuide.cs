using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Docs.Tests;

public sealed class LayersGuide
{
    private readonly Severity severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);

    [Fact]
    public void A_layer()
    {
        #region price-layer
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
        var layer = new Layer(attachment: 500_000, width: 1_000_000);

        var priced = LayerPremium.From(severity, layer, ClaimCount.Poisson(0.1), RiskLoad.Variance(2.559e-6));

        double expectedLoss = priced.Loss.ExpectedLoss;   // 365.16
        double premium = priced.Premium;                  // 1,022.21
        #endregion

        expectedLoss.Should().BeApproximately(365.16, 0.005);
        premium.Should().BeApproximately(1_022.21, 0.005);
    }

    [Fact]
    public void A_tower()
    {
        #region price-tower
        var claimCount = ClaimCount.Poisson(0.1);
        var riskLoad = RiskLoad.Variance(2.559e-6);

        var given = TowerPremium.From(severity, Tower.Between([0, 1_000_000, 2_000_000]), claimCount, riskLoad);
        var best = TowerPremium.Cheapest(severity, new Layer(0, 2_000_000), layerCount: 2, claimCount, riskLoad);

        Console.WriteLine(best);
        #endregion

        given.Saving.Should().BeApproximately(819.42, 0.005);
        best.Saving.Should().BeGreaterThan(1_076.99);
    }

    [Fact]
    public void A_deductible()
    {
        #region deductible-credit
        var credit =
            DeductibleCredit.From(severity, Deductible.Straight(25_000), new() { Limit = 1_000_000, ReducesLimit = true });

        double eliminated = credit.LossEliminationRatio;   // 0.3338
        #endregion

        eliminated.Should().BeApproximately(0.3338, 5e-5);
    }

    [Fact]
    public void An_exposure_rating()
    {
        #region exposure-rating
        var profile = new LimitsProfile([
            new(limit: 500_000, weight: 4_000_000),
            new(limit: 1_000_000, weight: 5_000_000),
            new(limit: 1_000_000, attachment: 1_000_000, weight: 1_000_000),
        ]);

        var rating = ExposureRating.From(severity, profile, new Layer(500_000, 500_000), lossRatio: 0.65);
        #endregion

        // The shares from Miccolis's Exhibit II.
        rating.ExpectedLoss.Should().BeApproximately(
            0.65 * ((5e6 * 260.759029 / 3334.650380) + (1e6 * 55.704020 / 160.105851)), 0.1);
    }
}
