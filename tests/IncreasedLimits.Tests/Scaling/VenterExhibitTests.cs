using IncreasedLimits.Scaling;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Scaling;

public class VenterExhibitTests
{
    private static readonly double[] Limits = [100_000, 200_000, 250_000, 300_000, 400_000, 500_000, 750_000, 1_000_000];
    private static readonly LognormalSeverity Lognormal = LognormalSeverity.FromMeanAndCV(5000, 4);
    private static readonly ShiftedParetoSeverity Pareto = new(32 / 15.0, 17_000 / 3.0);
    private static readonly ShiftedParetoSeverity PropertyDamage = new(1.35, 335.023);
    private static readonly ShiftedParetoSeverity InjuryShape = new(1.20848, 5171.797);
    private static readonly SplicedSeverity BodilyInjury =
        new(InjuryShape, InjuryShape, 4000, 0.5913 * InjuryShape.Survival(4000));
    private static readonly CombinedLimitAdjustment Mix = new(countrywideMix: 0.8, stateMix: 0.6, propertyDamageWeight: 0.91);

    [Fact]
    public void The_layer_ratios_are_those_of_appendix_1() =>
        CsvRow.Exhibit("venter-appendix-1").Should().HaveCount(56).And.AllSatisfy(row => row.ShouldMatch(
            Adjustment(row).LayerRatios(Limits).RatioBetween(row["lower"], row["upper"]), IsLognormal(row) ? 0.0011 : null));

    [Fact]
    public void The_figures_in_the_text_are_reproduced() =>
        CsvRow.Exhibit("venter-examples").Should().HaveCount(13).And.AllSatisfy(row => row.ShouldMatch(row.Text("quantity") switch
        {
            "mu" => Lognormal.Mu,
            "sigma" => Lognormal.Sigma,
            "scaled_mean" => Adjustment(row).StateCurve.LimitedExpectedValue(Unlimited),
            "basic_limit_factor" => Adjustment(row).BasicLimitFactor,
            "layer_adjustment" => Adjustment(row).SingleAdjustment([new Layer(1e5, 1e5)], IsLognormal(row) ? 1.275 : 1.27).Factor,
            "mean" => Pareto.Mean,
            "cv" => Pareto.CoefficientOfVariation,
            "target_over_mean" =>
                ScaleAdjustment.FromSeverityRatio(Pareto, 25_000, 1.2).StateCurve.LimitedExpectedValue(25_000) / Pareto.Mean,
            "basic_limit_over_beta" => 25_000 / ShiftedParetoSeverity.FromMeanAndCV(5000, 4).Scale,
            "delta_minus_1" => ShiftedParetoSeverity.FromMeanAndCV(5000, 4).Shape - 1,
            "k" => ScaleAdjustment.FromSeverityRatio(Pareto, 25_000, 1.2).Scale,
            _ => throw Unknown(row),
        }));

    [Fact]
    public void The_combined_single_limit_example_is_that_of_appendix_2() =>
        CsvRow.Exhibit("venter-appendix-2").Should().HaveCount(35).And.AllSatisfy(row => row.ShouldMatch(
            row.Text("quantity") switch
            {
                "q" => CombinedLimitAdjustment.LayerFactorRatio(
                    BodilyInjury, PropertyDamage, 25_000, Layer.Between(row["lower"], row["upper"])),
                "t_c" => Mix.Adjustment(1.2, 1, row["q"]),
                "bi_cdf_lower_branch" or "bi_cdf_upper_branch" => BodilyInjury.Cdf(row["upper"]),
                "bi_lev" => BodilyInjury.LimitedExpectedValue(row["upper"]),
                "pd_lev" => PropertyDamage.LimitedExpectedValue(row["upper"]),
                _ => throw Unknown(row),
            },
            exactTolerance: row.Text("quantity") is "t_c" or "pd_lev" ? 1e-9 : 1e-5));

    [Fact]
    public void The_q_midway_is_the_one_that_Venter_selects()
    {
        IReadOnlyList<Layer> layers = new ScaleAdjustment(BodilyInjury, 25_000, 1).LayerRatios(Limits).Layers;
        SingleLayerAdjustment single = Mix.SingleAdjustment(BodilyInjury, PropertyDamage, 25_000, layers, 1.2, 1);
        single.SelectedRatio.Should().BeApproximately(0.166, 0.0005);
        single.Factor.Should().BeApproximately(1.287, 0.0005);
        single.Rows[0].ExactAdjustment.Should().BeApproximately(1.280, 0.0005);
        single.Rows[^1].ExactAdjustment.Should().BeApproximately(1.294, 0.0005);
    }

    [Fact]
    public void The_corrected_formulas_hold_and_the_misprinted_ones_do_not()
    {
        var pareto = new ParetoSeverity(1.5, 10_000);
        var actual = new Dictionary<string, double>
        {
            ["venter_pareto_ratio"] = new ScaleAdjustment(pareto, 25_000, 1.25).LayerRatio(Layer.Between(100_000, 500_000)),
            ["venter_pareto_density"] = pareto.ProbabilityBetween(100_000, 500_000),
            ["venter_shifted_pareto_lev"] = Pareto.LimitedExpectedValue(25_000),
        };
        foreach ((string name, double value) in actual)
        {
            CsvRow row = CsvRow.Exhibit("formula-checks").Single(candidate => candidate.Text("case") == name);
            value.ShouldBeNear(row["independent"], 1e-9);
            RelativeError.Of(value, row["as_printed"]).Should().BeGreaterThan(0.05);
        }
    }

    private static bool IsLognormal(CsvRow row) => row.Text("distribution") == "lognormal";

    private static ScaleAdjustment Adjustment(CsvRow row) => new(IsLognormal(row) ? Lognormal : Pareto, 25_000, 1.25);
}
