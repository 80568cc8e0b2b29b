using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.RiskLoads;

public sealed class RiskLoadTests
{
    [Fact]
    public void A_target_fixes_the_multiplier_of_either_principle()
    {
        // Palmer's losses capped at 100,000 have the mean 85,000 and the second moment 7.625e9.
        RiskLoad.FromTarget(Palmer, 100_000, 0.1, RiskPrinciple.Variance).Multiplier.ShouldBeNear(8_500 / 7.625e9, 1e-14);
        RiskLoad load = RiskLoad.FromTarget(Palmer, 100_000, 0.1, RiskPrinciple.StandardDeviation);

        load.Principle.Should().Be(RiskPrinciple.StandardDeviation);
        load.Multiplier.ShouldBeNear(8_500 / Math.Sqrt(7.625e9), 1e-14);
    }

    [Theory]
    [InlineData(RiskPrinciple.Variance)]
    [InlineData(RiskPrinciple.StandardDeviation)]
    public void Premiums_stand_in_the_ratio_of_the_factors(RiskPrinciple principle)
    {
        var count = ClaimCount.NegativeBinomial(7, 0.3);
        RiskLoad load = RiskLoad.FromTarget(Miccolis, 25_000, 0.05, principle);
        var table = FactorTable.From(Miccolis, 25_000, [1e6], new Loadings { RiskLoad = load }.WithClaimCount(count));
        double Premium(Layer layer) => LayerPremium.From(Miccolis, layer, count, load).Premium;

        table.FactorAt(1e6).ShouldBeNear(Premium(new(0, 1e6)) / Premium(new(0, 25_000)), 1e-13);
        table.ExcessLayerFactor(new(1e6, 4e6)).ShouldBeNear(Premium(new(1e6, 4e6)) / Premium(new(0, 25_000)), 1e-13);
    }

    [Fact]
    public void A_multiplier_of_0_needs_no_variance() =>
        LayerPremium.From(InfiniteVariance, Layer.Above(0), MiccolisCount, RiskLoad.Variance(0))
            .Premium.ShouldBeNear(2_000, 1e-13);

    [Fact]
    public void Loads_and_premiums_print()
    {
        MiccolisLoad.ToString().Should().Be("2.559E-06 x variance");
        RiskLoad.StandardDeviation(0.1).ToString().Should().Be("0.1 x standard deviation");
        LayerPremium.From(Miccolis, new(0, 25_000), MiccolisCount, MiccolisLoad).ToString()
            .Should().MatchRegex(@"Premium\n.*\n25,000 xs 0 +1,112.94 +55.65 +1,168.59$");
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("multiplier", () => RiskLoad.Variance(-1));
        Refuses("multiplier", () => RiskLoad.StandardDeviation(double.NaN));
        Refuses("severity", () => RiskLoad.FromTarget(null!, 1, 1, RiskPrinciple.Variance));
        Refuses("basicLimit", () => RiskLoad.FromTarget(Palmer, Unlimited, 1, RiskPrinciple.Variance));
        Refuses("loadRatio", () => RiskLoad.FromTarget(Palmer, 1, -1, RiskPrinciple.Variance));
        Refuses("principle", () => RiskLoad.FromTarget(Palmer, 1, 1, (RiskPrinciple)7));
        Refuses("riskLoad", () => LayerPremium.From(Palmer, default, MiccolisCount, null!));
        HasNoResult(() => RiskLoad.FromTarget(TabulatedSeverity.FromLosses([0]), 1, 1, RiskPrinciple.Variance), "No multiplier*");
        HasNoResult(
            () => LayerPremium.From(InfiniteVariance, Layer.Above(5), MiccolisCount, MiccolisLoad), "*xs 5*variance*infinite*");
        HasNoResult(
            () => LayerPremium.From(InfiniteMean, Layer.Above(5), MiccolisCount, RiskLoad.Variance(0)), "*infinite mean*");
        HasNoResult(() => LayerPremium.From(Palmer, Layer.Above(5), MiccolisCount, RiskLoad.Variance(1e308)), "*too large*");
    }
}
