using IncreasedLimits.Factors;
using IncreasedLimits.Scaling;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Scaling;

public class ScaleAdjustmentTests
{
    // The countrywide limited value is x / (1 + x) and the state's is 2x / (2 + x).
    private static readonly ScaleAdjustment Doubled = new(new ShiftedParetoSeverity(2, 1), basicLimit: 1, scale: 2);

    [Fact]
    public void The_states_factors_are_exact()
    {
        Doubled.SeverityRatio.ShouldBeNear(4 / 3.0, 1e-14);
        Doubled.FactorAt(2).ShouldBeNear(1.5, 1e-14);
        Doubled.ToFactorTable([2, Unlimited]).FactorAt(Unlimited).ShouldBeNear(3, 1e-14);
        Doubled.LayerAdjustment(Layer.Between(1, 2)).ShouldBeNear(0.5 / (1 / 3.0), 1e-13);
        Doubled.ToString().Split('\n')[2].Should().Be("          1  2.0000          1.3333              1.5000");
    }

    [Fact]
    public void The_matrix_holds_every_layer_between_two_limits()
    {
        LayerRatioMatrix matrix = Doubled.LayerRatios([0, 2, Unlimited]);
        matrix.Layers.Should().Equal(new Layer(0, 2), Layer.Above(0), Layer.Above(2));
        matrix.Limits.Should().Equal(0, 2, Unlimited);
        matrix.Ratios[1].ShouldBeNear(1, 1e-14);
        matrix.Smallest.ShouldBeNear(0.75, 1e-14);
        matrix.Largest.ShouldBeNear(1.5, 1e-14);
        matrix.ToString().Should().Be("""
            Attachment      2  unlimited
            ----------  -----  ---------
                     0  0.750      1.000
                     2             1.500
            """);
        Rejects("attachment", () => matrix.RatioBetween(1, 2));
        Rejects("top", () => matrix.RatioBetween(2, 2));
    }

    [Fact]
    public void The_default_ratio_misses_the_two_extremes_equally()
    {
        SingleLayerAdjustment single = Doubled.SingleAdjustment([new Layer(0, 2), Layer.Above(0), Layer.Above(2)]);
        single.SelectedRatio.ShouldBeNear(1, 1e-14);
        single.Factor.ShouldBeNear(1.5, 1e-14);
        single.LargestError.ShouldBeNear(1 / 3.0, 1e-13);
        single.Rows[0].Error.ShouldBeNear(1 / 3.0, 1e-13);
        single.Rows[2].Error.ShouldBeNear(-1 / 3.0, 1e-13);
    }

    [Fact]
    public void A_chosen_ratio_reports_its_worst_layer()
    {
        SingleLayerAdjustment single = Doubled.SingleAdjustment([new Layer(0, 2), Layer.Above(2)], selectedRatio: 0.9);
        single.ToString().Should().Be("""
            Adjustment 1.3500 from the ratio 0.9000; largest error 40.00% in unlimited xs 2
                     Layer   Exact    Error
            --------------  ------  -------
                    2 xs 0  1.1250   20.00%
            unlimited xs 2  2.2500  -40.00%
            """);
        single.Rows[0].ToString().Should().Be("2 xs 0  1.1250  20.00%");
    }

    [Fact]
    public void On_a_Pareto_one_adjustment_turns_the_countrywide_table_into_the_states_exactly()
    {
        var pareto = new ParetoSeverity(1.5, 10_000);
        double[] limits = [25_000, 100_000, 1e6, Unlimited];
        var state = new ScaleAdjustment(pareto, 25_000, 1.25);
        SingleLayerAdjustment single = state.SingleAdjustment(state.LayerRatios(limits).Layers);
        single.LargestError.Should().BeLessThan(1e-13);
        PublishedTable adjusted = single.ApplyTo(FactorTable.From(pareto, 25_000, limits).ToPublished());
        var expected = FactorTable.From(new ParetoSeverity(1.5, 12_500), 25_000, limits);
        limits.Should().AllSatisfy(limit => adjusted.FactorAt(limit).ShouldBeNear(expected.FactorAt(limit), 1e-13));
        Rejects("table", () => single.ApplyTo(Table), "*25,000*100*");
        Rejects("table", () => single.ApplyTo(null!));
    }

    [Fact]
    public void A_published_table_can_be_the_countrywide_curve()
    {
        // Riebesell's curve with a doubling rate of 50% is a power, so a scale of 2 raises the basic severity by 2 / 1.5.
        FactorCurve curve = Table.ToCurve(new() { Below = Extrapolation.Riebesell(0.5) });
        var state = ScaleAdjustment.FromSeverityRatio(curve, 100, 4 / 3.0);
        state.Scale.ShouldBeNear(2, 1e-13);
        state.FactorAt(400).ShouldBeNear(2.25, 1e-13);
    }

    [Fact]
    public void A_ratio_that_does_not_exist_is_an_error()
    {
        HasNoResult(
            () => ScaleAdjustment.FromSeverityRatio(Miccolis, 25_000, 3), "No scale gives*every claim at the basic limit*");
        var halved = new ScaleAdjustment(TabulatedSeverity.FromLosses([100]), 10, 0.5);
        HasNoResult(() => halved.LayerRatio(Layer.Above(100)), "*is 0*");
        HasNoResult(() => halved.SingleAdjustment([new Layer(0, 10), Layer.Above(60)]), "No single adjustment*xs 60*");
        HasNoResult(() => new ScaleAdjustment(new ParetoSeverity(1, 1), 10, 2).FactorAt(Unlimited), "*Infinity*");
    }

    [Fact]
    public void Two_limits_are_enough_for_layer_ratios() => Doubled.LayerRatios([0, 2]).Layers.Should().Equal(new Layer(0, 2));

    [Fact]
    public void A_bad_argument_is_named()
    {
        Rejects("curve", () => new ScaleAdjustment(null!, 1, 1));
        Rejects("curve", () => ScaleAdjustment.FromSeverityRatio(null!, 1, 1));
        Rejects("basicLimit", () => new ScaleAdjustment(Miccolis, Unlimited, 1));
        Rejects("basicLimit", () => ScaleAdjustment.FromSeverityRatio(Miccolis, 0, 1.1));
        Rejects("scale", () => new ScaleAdjustment(Miccolis, 1, 0));
        Rejects("severityRatio", () => ScaleAdjustment.FromSeverityRatio(Miccolis, 1, double.NaN));
        Rejects("limit", () => Doubled.FactorAt(0));
        Rejects("limits", () => Doubled.LayerRatios([2, 1]), "*order*");
        Rejects("limits", () => Doubled.LayerRatios([1, 1]), "*repeated*");
        Rejects("limits", () => Doubled.LayerRatios([1]));
        Rejects("limits", () => Doubled.LayerRatios([-1, 1]));
        Rejects("limits", () => Doubled.LayerRatios(null!));
        Rejects("limits", () => Doubled.LayerRatios(Enumerable.Range(0, 1001).Select(i => (double)i)));
        Rejects("layers", () => Doubled.SingleAdjustment([]));
        Rejects("layers", () => Doubled.SingleAdjustment(null!, 1));
        Rejects("selectedRatio", () => Doubled.SingleAdjustment([Layer.Above(1)], 0));
    }
}
