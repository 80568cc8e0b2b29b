using System.Text.Json;
using Xunit.Abstractions;

namespace IncreasedLimits.Tests.Severities;

/// <summary>Every family against values computed at 160 digits. The output is the table of worst errors in the manual.</summary>
public class ReferenceTests(ITestOutputHelper output)
{
    public static TheoryData<string> Files
    {
        get
        {
            TheoryData<string> files = ["tests/reference/moments.jsonl", "tests/reference/extremes.jsonl"];
            if (Environment.GetEnvironmentVariable("INCREASEDLIMITS_MORE_CASES") is { Length: > 0 } fresh)
            {
                files.Add(fresh);
            }

            return files;
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Limited_expected_values_are_within_1e_12_and_all_else_within_1e_10(string file)
    {
        var results = Read(file).Select(item => (item, Error: Error(item, item.Severity))).ToList();

        foreach (var family in results.GroupBy(result => result.item.Family).OrderBy(family => family.Key))
        {
            var worst = family.GroupBy(result => result.item.Kind).OrderBy(kind => kind.Key)
                .Select(kind => FormattableString.Invariant($"{kind.Key} {kind.Max(result => result.Error):0e0}"));
            output.WriteLine($"{family.Key}: {string.Join(", ", worst)}");
        }

        results.Should().HaveCountGreaterThan(1000);
        ShouldAllPass(results.Where(result => !(result.Error <= (result.item.Kind == "lev" ? 1e-12 : 1e-10))));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void The_vector_path_is_within_1e_12(string file)
    {
        double worst = 0;
        foreach (var model in Read(file).Where(item => item.Kind == "lev" && item.Width < double.PositiveInfinity)
            .GroupBy(item => item.Model))
        {
            // Enough copies to fill whole vectors, with each case in several lanes and beside different neighbours.
            Case[] cases = [.. Enumerable.Repeat(model, 8).SelectMany(items => items)];
            double[] values = [.. cases.Select(item => item.Width)];
            cases[0].Severity.LimitedExpectedValue(values, values);

            var results = cases.Select((item, i) => (item, Error: RelativeError.Of(values[i], item.Value))).ToList();
            ShouldAllPass(results.Where(result => !(result.Error <= 1e-12)));
            worst = Math.Max(worst, results.Max(result => result.Error));
        }

        output.WriteLine(FormattableString.Invariant($"vector path: {worst:0e0}"));
    }

    [Fact]
    public void A_subclass_with_only_survival_and_density_gets_the_moments_by_quadrature()
    {
        // Unlimited moments next to divergence are refused, not guessed; OwnSeverityTests covers them.
        var cases = Read("tests/reference/moments.jsonl").Where(item => double.IsFinite(item.Width) || !item.IsCloseToDiverging);

        var results = cases.Select(item => (item, Error: Error(item, new OwnSeverity(item.Severity)))).ToList();

        output.WriteLine(FormattableString.Invariant($"subclass: {results.Max(result => result.Error):0e0}"));
        ShouldAllPass(results.Where(result => !(result.Error <= (result.item.Kind == "lev" ? 1e-12 : 1e-10))));
    }

    private static void ShouldAllPass(IEnumerable<(Case Item, double Error)> failures) =>
        string.Join('\n', failures.Take(25).Select(failure => $"{failure.Error}: {failure.Item}")).Should().BeEmpty();

    private static double Error(Case item, Severity severity)
    {
        try
        {
            return RelativeError.Of(Evaluate(item, severity), item.Value);
        }
        catch (CalculationException)
        {
            return double.NaN;
        }
    }

    private static double Evaluate(Case item, Severity severity) => item.Quantity switch
    {
        "survival" => severity.Survival(item.Lower),
        "logSurvival" => severity.LogSurvival(item.Lower),
        "cdf" => severity.Cdf(item.Lower),
        "density" => severity.Density(item.Lower),
        "meanExcess" => severity.MeanExcess(item.Lower),
        "variance" => severity.Variance,
        "skewness" => severity.Skewness,
        "limited" => severity.LimitedMoment(item.Width, item.Order),
        "layer" => severity.LayerMoment(new Layer(item.Lower, item.Width), item.Order),
        _ => throw new InvalidDataException(item.Quantity),
    };

    private static IEnumerable<Case> Read(string file) => File.ReadLines(Repository.File(file)).Select(line =>
    {
        JsonElement row = JsonElement.Parse(line);
        double Number(string key) =>
            row.GetProperty(key) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : double.PositiveInfinity;
        return new Case(
            row.GetProperty("model").GetRawText(), row.GetProperty("quantity").GetString()!, Number("lower"), Number("width"),
                (int)Number("order"), Number("value"));
    });

    private sealed record Case(string Model, string Quantity, double Lower, double Width, int Order, double Value)
    {
        internal Severity Severity => SeverityJson.Parse(Model);

        internal string Family => Severity.ToString().Split('(')[0];

        internal string Kind => Quantity == "limited" && Order == 1 ? "lev" : Quantity;

        internal bool IsCloseToDiverging => Severity switch
        {
            ParetoSeverity pareto => pareto.Shape,
            ShiftedParetoSeverity shifted => shifted.Shape,
            TruncatedParetoSeverity truncated => truncated.Shape,
            TransformedParetoSeverity transformed => transformed.Shape * transformed.Power,
            _ => 0,
        } - Order is > 0 and < 2e-3;
    }
}
