using CsCheck;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Factors;

public sealed class FactorTableJsonTests
{
    private static readonly Loadings Everything = new()
    {
        AlaeAmount = 2_000,
        AlaeRatio = 0.15,
        AlaeInsideLimit = true,
        UlaeRatio = 0.08,
        ExpectedClaimCount = 3,
        Contagion = 0.1,
        RiskLoad = MiccolisLoad,
        ParameterRisk = SharedRisk,
    };

    [Fact]
    public void Any_table_reads_back_to_the_last_bit() =>
        Gen.Select(Seeded.LogUniform(1e3, 1e7).Array[4], Gen.Double.Unit, Gen.Int[0, 2]).ForAll(
            terms =>
            {
                (double[] sizes, double ratio, int kind) = terms;
                Severity severity = new MixtureSeverity([ratio, 1 - ratio], [Miccolis.Scaled(1 + ratio), Palmer]);
                Loadings? loadings = kind == 0 ? null
                    : kind == 1 ? new() { RiskLoad = RiskLoad.StandardDeviation(ratio), Contagion = -ratio }
                    : Everything with { UlaeRatio = ratio };
                var table = FactorTable.From(severity, sizes[kind], [.. sizes.Skip(1).Order(), Unlimited], loadings);

                FactorTable loaded = RoundTrip(table);

                SeverityJson.Serialize((Severity)loaded.Curve!).Should().Be(SeverityJson.Serialize(severity));
                loaded.FactorAt(123_456).Should().Be(table.FactorAt(123_456));
            },
            count: 30);

    [Fact]
    public void A_curve_that_is_not_built_in_is_saved_in_words()
    {
        FactorTable loaded = RoundTrip(FactorTable.From(Curve(Math.Sqrt), 4, [16], new() { AlaeAmount = 2 }));

        (loaded.Curve, loaded.CurveDescription, loaded.FactorAt(16), loaded.FactorAt(4))
            .Should().Be((null, "a \"house\" curve", 1.5, 1));
        HasNoResult(() => loaded.FactorAt(9), "*at the limit 9*saved without its curve*");
    }

    [Fact]
    public void A_severity_that_holds_a_class_of_the_callers_keeps_its_loaded_rows()
    {
        var mixture = new MixtureSeverity([0.5, 0.5], [Miccolis, new OwnSeverity()]);

        FactorTable loaded = RoundTrip(FactorTable.From(mixture, 25_000, [1e5], Everything));

        loaded.Curve.Should().BeNull();
        loaded.CurveDescription.Should().Contain("OwnSeverity");
    }

    [Fact]
    public void The_saved_file_of_version_1_still_opens()
    {
        FactorTable table = FactorTableJson.Parse(Fixture("factor-table-v1.json"));

        table.Loadings.Should().Be(Everything);
        table.CurveDescription.Should().Be("lognormal(mu: 8.9146, sigma: 1.7826)");
        table.Rows.Select(row => row.Limit).Should().Equal(10_000, 1e6, Unlimited);
        table.FactorAt(1e6).Should().Be(4.596864591417893);
    }

    [Fact]
    public void The_saved_file_of_version_1_without_a_model_still_opens()
    {
        FactorTable table = FactorTableJson.Parse(Fixture("factor-table-v1-no-model.json"));

        (table.Curve, table.BasicLimit, table.FactorAt(16), table.Loadings.AlaeAmount).Should().Be((null, 4, 1.5, 2));
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "*formatVersion 2 is newer*")]
    [InlineData("\"formatVersion\": 1", "\"colour\": 1", "*\"colour\" is unknown*")]
    [InlineData("\"formatVersion\": 1", "\"curve\": \"x\"", "*\"curve\" is unknown*")]
    [InlineData("\"rows\"", "\"lines\"", "*\"rows\" is missing*")]
    [InlineData("\"rows\"", "rows", "*not valid JSON*")]
    [InlineData("\"ulaeRatio\": 0.08", "\"ulaeRatio\": -1", "*at loadings*UlaeRatio must be*")]
    [InlineData("\"contagion\": 0.1", "\"contagion\": -1", "*at loadings*-1 or more*")]
    [InlineData("\"variance\"", "\"range\"", "*principle must be one of variance, standardDeviation*")]
    [InlineData("\"weight\": 300", "\"weight\": -3", "*book[0]*weight must be*")]
    [InlineData("\"limit\": 10000,", "\"limit\": 2000000,", "*1000000 comes after 2000000*")]
    [InlineData("\"limit\": 10000,", "\"limit\": 25000,", "*rows[0]*differs from basicRow*")]
    [InlineData("\"limit\": 25000,", "\"limit\": null,", "*basicRow*limit must be a finite number*")]
    [InlineData("\"alae\": ", "\"alae\": -", "*basicRow*alae must be*")]
    [InlineData("\"factor\": 1\n", "\"factor\": 1.001\n", "*the factor is 1.001, but the parts of the cost give 1.*")]
    [InlineData("\"mu\": 8.9146", "\"mu\": 8.9147", "*at the limit 25,000*the model and the loadings give*")]
    [InlineData("\"multiplier\": 2.559E-06", "\"multiplier\": 1e308", "*model cannot price the rows*")]
    public void A_damaged_file_is_refused_with_the_reason(string good, string bad, string message)
    {
        string json = Fixture("factor-table-v1.json").Replace(good, bad, StringComparison.Ordinal);

        json.Invoking(FactorTableJson.Parse).Should().Throw<FormatException>().WithMessage(message);
    }

    [Fact]
    public void A_file_opens_where_the_model_differs_from_the_rows_only_by_rounding()
    {
        string json = Fixture("factor-table-v1.json").Replace("8.9146", "8.914600000001", StringComparison.Ordinal);

        FactorTableJson.Parse(json).FactorAt(1e6).Should().Be(4.596864591417893);
    }

    [Fact]
    public void Null_is_refused()
    {
        Refuses("table", () => FactorTableJson.Serialize(null!));
        Refuses("json", () => FactorTableJson.Parse(null!));
    }

    private static string Fixture(string name) =>
        File.ReadAllText(Repository.File($"tests/IncreasedLimits.Tests/Fixtures/{name}"));

    private static FactorTable RoundTrip(FactorTable table)
    {
        string json = FactorTableJson.Serialize(table);
        FactorTable loaded = FactorTableJson.Parse(json);
        loaded.Rows.Should().Equal(table.Rows);
        loaded.BasicRow.Should().Be(table.BasicRow);
        loaded.Loadings.Should().Be(table.Loadings);
        loaded.CurveDescription.Should().Be(table.CurveDescription);
        FactorTableJson.Serialize(loaded).Should().Be(json);
        return loaded;
    }

    private sealed class OwnSeverity : Severity
    {
        protected override double SurvivalCore(double x) => Math.Exp(-x / 5e4);

        protected override double DensityCore(double x) => SurvivalCore(x) / 5e4;
    }
}
