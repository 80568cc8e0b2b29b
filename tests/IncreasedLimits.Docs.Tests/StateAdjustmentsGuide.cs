using IncreasedLimits.Factors;
using IncreasedLimits.Scaling;

namespace IncreasedLimits.Docs.Tests;

public class StateAdjustmentsGuide
{
    [Fact]
    public void Exact_factors()
    {
        #region state-exact
        var countrywide = ShiftedParetoSeverity.FromMeanAndCV(mean: 5000, coefficientOfVariation: 4);

        var state = ScaleAdjustment.FromSeverityRatio(countrywide, basicLimit: 25_000, severityRatio: 1.2);
        double scale = state.Scale;                                // 1.248
        FactorTable table = state.ToFactorTable([100_000, 1_000_000]);
        #endregion

        scale.Should().BeApproximately(1.248, 0.0005);
        table.FactorAt(100_000).ShouldBeNear(
            countrywide.LimitedExpectedValue(100_000 / scale) / countrywide.LimitedExpectedValue(25_000 / scale), 1e-13);
    }

    [Fact]
    public void One_adjustment()
    {
        #region state-single
        var countrywide = ShiftedParetoSeverity.FromMeanAndCV(mean: 5000, coefficientOfVariation: 4);
        double[] limits = [25_000, 100_000, 500_000, 1_000_000];

        var state = new ScaleAdjustment(countrywide, basicLimit: 25_000, scale: 1.25);
        LayerRatioMatrix ratios = state.LayerRatios(limits);
        SingleLayerAdjustment single = state.SingleAdjustment(ratios.Layers);

        PublishedTable adjusted = single.ApplyTo(FactorTable.From(countrywide, 25_000, limits).ToPublished());
        double worst = single.LargestError;   // no layer of the adjusted table is further than this from the exact one
        #endregion

        worst.Should().BeInRange(0.01, 0.05);
        limits[1..].Should().AllSatisfy(
            limit => (adjusted.FactorAt(limit) - 1).ShouldBeNear(state.FactorAt(limit) - 1, worst + 1e-12));
    }

    [Fact]
    public void Combined_single_limit()
    {
        #region state-combined
        var injury = new ScaleAdjustment(new ShiftedParetoSeverity(1.2, 5000), basicLimit: 25_000, scale: 1.2);
        var damage = new ScaleAdjustment(new ShiftedParetoSeverity(1.35, 335), basicLimit: 25_000, scale: 1);
        var mix = new CombinedLimitAdjustment(countrywideMix: 0.8, stateMix: 0.6, propertyDamageWeight: 0.91);

        double exact = mix.LayerAdjustment(injury, damage, Layer.Between(100_000, 500_000));
        SingleLayerAdjustment single = mix.SingleAdjustment(injury, damage, injury.LayerRatios([1e5, 5e5, 1e6]).Layers);

        // Venter's appendix 2: 1.287.
        double venter = mix.Adjustment(bodilyInjuryAdjustment: 1.2, propertyDamageAdjustment: 1, layerFactorRatio: 0.166);
        #endregion

        single.Factor.ShouldBeNear(exact, 0.01);
        venter.Should().BeApproximately(1.287, 0.0005);
    }
}
