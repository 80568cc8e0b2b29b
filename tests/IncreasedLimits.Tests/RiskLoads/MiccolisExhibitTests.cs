using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.RiskLoads;

public sealed class MiccolisExhibitTests
{
    [Fact]
    public void Exhibit_2_gives_the_premiums_of_limits_and_layers() =>
        CsvRow.Exhibit("miccolis-exhibit-2").Should().HaveCount(65).And.AllSatisfy(row =>
        {
            var premium = LayerPremium.From(Miccolis, new Layer(row["retention"], row["width"]), MiccolisCount, MiccolisLoad);
            (double actual, double? tolerance) = row.Text("quantity") switch
            {
                "pure_premium" => (premium.Loss.ExpectedLoss, 1),
                "variance" => (premium.Loss.Variance, 1e-3 * row["printed"]),
                "risk_charge" => (premium.RiskLoad, 2),
                "premium" => (premium.Premium, 3),
                _ => (RiskLoad.FromTarget(Miccolis, row["width"], 0.05, RiskPrinciple.Variance).Multiplier, (double?)null),
            };
            row.ShouldMatch(actual, tolerance);
        });

    [Fact]
    public void Exhibit_3_gives_the_factors_with_and_without_the_load()
    {
        IReadOnlyList<CsvRow> rows = CsvRow.Exhibit("miccolis-exhibit-3");
        double[] limits = [.. rows.Select(row => row["limit"]).Distinct()];
        var plain = FactorTable.From(Miccolis, 25_000, limits);
        var loaded = FactorTable.From(Miccolis, 25_000, limits, new() { RiskLoad = MiccolisLoad });

        rows.Should().HaveCount(20).And.AllSatisfy(row =>
        {
            (FactorTable table, double tolerance) = row.Text("quantity") == "ilf" ? (plain, 0.001) : (loaded, 0.002);
            row.ShouldMatch(table.FactorAt(row["limit"]), tolerance);
        });
    }

    [Fact]
    public void Exhibit_4_gives_the_premium_saved_by_layering() =>
        CsvRow.Exhibit("miccolis-exhibit-4").Should().HaveCount(32).And.AllSatisfy(row =>
        {
            var tower = TowerPremium.From(
                Miccolis, Tower.Between([0, row["retention"], row["total_limit"]]), MiccolisCount, MiccolisLoad);
            (double actual, double? tolerance) = row.Text("quantity") switch
            {
                "layer_pure_premium" => (tower.Layers[1].Loss.ExpectedLoss, (double?)null),
                "premium" => (tower.UnlayeredPremium, 3),
                "reduction" => (tower.Saving, 4),
                _ => (tower.SavingRatio, 0.001),
            };
            row.ShouldMatch(actual, tolerance);
        });

    [Theory]
    [InlineData("miccolis_cv")]
    [InlineData("miccolis_normal_cdf")]
    public void The_corrected_formulas_hold_and_the_printed_ones_do_not(string name)
    {
        CsvRow row = CsvRow.Exhibit("formula-checks").Single(row => row.Text("case") == name);
        double actual = name == "miccolis_cv" ? Miccolis.CoefficientOfVariation : Miccolis.Cdf(25_000);

        actual.ShouldBeNear(row["corrected"], 1e-9);
        actual.ShouldBeNear(row["independent"], 1e-9);
        actual.Should().NotBeApproximately(row["as_printed"], 0.1);
    }
}
