using IncreasedLimits.Scaling;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Scaling;

public class CombinedLimitAdjustmentTests
{
    private static readonly CombinedLimitAdjustment Mix = new(0.8, 0.6, 0.91);
    private static readonly ScaleAdjustment Injury = new(Miccolis, 25_000, 1.25);
    private static readonly ScaleAdjustment Damage = new(new ShiftedParetoSeverity(1.35, 335), 25_000, 0.9);
    private static readonly Layer[] Chosen = [new(1e5, 1e5), new(2e5, 3e5), new(5e5, 5e5)];

    [Fact]
    public void The_exact_adjustment_is_that_of_the_mixed_severities()
    {
        // Claim counts in proportion to these weights give the stated ratio of basic limits losses.
        static double LayerFactor(ILimitedExpectedValue injury, ILimitedExpectedValue damage, double mix, Layer layer)
        {
            double weight = mix * 0.91 * injury.LimitedExpectedValue(25_000) / damage.LimitedExpectedValue(25_000);
            var combined = new MixtureSeverity([1 / (1 + weight), weight / (1 + weight)], [(Severity)injury, (Severity)damage]);
            return combined.LayerExpectedValue(layer) / combined.LimitedExpectedValue(25_000);
        }

        foreach (Layer layer in Chosen)
        {
            double expected = LayerFactor(Injury.StateCurve, Damage.StateCurve, 0.6, layer)
                / LayerFactor(Injury.CountrywideCurve, Damage.CountrywideCurve, 0.8, layer);
            double ratio =
                CombinedLimitAdjustment.LayerFactorRatio(Injury.CountrywideCurve, Damage.CountrywideCurve, 25_000, layer);
            Mix.LayerAdjustment(Injury, Damage, layer).ShouldBeNear(expected, 1e-13);
            Mix.Adjustment(Injury.LayerAdjustment(layer), Damage.LayerAdjustment(layer), ratio).ShouldBeNear(expected, 1e-13);
            Mix.SingleAdjustment(Injury, Damage, [layer]).Factor.ShouldBeNear(expected, 1e-13);
        }
    }

    [Fact]
    public void The_single_adjustment_is_measured_against_the_exact_ones()
    {
        SingleLayerAdjustment single = Mix.SingleAdjustment(Injury, Damage, Chosen);
        double[] exact = [.. Chosen.Select(layer => Mix.LayerAdjustment(Injury, Damage, layer))];
        single.Rows.Select(row => row.ExactAdjustment).Should().Equal(exact);
        single.Factor.Should().BeInRange(exact.Min(), exact.Max());
        single.LargestError.ShouldBeNear(exact.Max(value => Math.Abs((single.Factor / value) - 1)), 1e-12);
    }

    [Fact]
    public void Without_property_damage_it_is_the_bodily_injury_adjustment()
    {
        new CombinedLimitAdjustment(0, 0, 0.91).Adjustment(1.2, 5, 0.3).Should().Be(1.2);
        Mix.ToString().Split('\n')[2].Split(' ', StringSplitOptions.RemoveEmptyEntries).Should().Equal("0.8", "0.6", "0.91");
    }

    [Fact]
    public void A_layer_without_losses_has_no_adjustment()
    {
        var small = new ScaleAdjustment(TabulatedSeverity.FromLosses([100]), 25_000, 2);
        HasNoResult(() => Mix.LayerAdjustment(small, small, Chosen[0]), "*is 0*");
        HasNoResult(
            () => CombinedLimitAdjustment.LayerFactorRatio(small.CountrywideCurve, Miccolis, 25_000, Chosen[0]), "*is 0*");
        Mix.LayerAdjustment(Injury, small, Chosen[0]).ShouldBeNear(Injury.LayerAdjustment(Chosen[0]) * 1.728 / 1.546, 1e-13);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(Unlimited)]
    [InlineData(double.NaN)]
    public void A_number_out_of_range_is_named(double bad)
    {
        Rejects("countrywideMix", () => new CombinedLimitAdjustment(bad, 1, 1));
        Rejects("stateMix", () => new CombinedLimitAdjustment(1, bad, 1));
        Rejects("propertyDamageWeight", () => new CombinedLimitAdjustment(1, 1, bad));
        Rejects("bodilyInjuryAdjustment", () => Mix.Adjustment(bad, 1, 1));
        Rejects("propertyDamageAdjustment", () => Mix.Adjustment(1, bad, 1));
        Rejects("layerFactorRatio", () => Mix.Adjustment(1, 1, bad));
        Rejects("basicLimit", () => CombinedLimitAdjustment.LayerFactorRatio(Miccolis, Miccolis, bad, Chosen[0]));
    }

    [Fact]
    public void The_two_kinds_must_be_given_on_one_basic_limit()
    {
        Rejects("propertyDamage", () => Mix.LayerAdjustment(Injury, new(Miccolis, 5000, 1), Chosen[0]), "*25,000*5,000*");
        Rejects("bodilyInjury", () => Mix.SingleAdjustment(null!, Damage, Chosen));
        Rejects("propertyDamage", () => Mix.SingleAdjustment(Injury, null!, Chosen));
        Rejects("bodilyInjury", () => CombinedLimitAdjustment.LayerFactorRatio(null!, Miccolis, 1, Chosen[0]));
        Rejects("propertyDamage", () => CombinedLimitAdjustment.LayerFactorRatio(Miccolis, null!, 1, Chosen[0]));
    }
}
