using System.CommandLine;
using System.Text.Json.Nodes;
using IncreasedLimits.Claims;
using IncreasedLimits.Cli.Flags;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;

namespace IncreasedLimits.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private static readonly (string, Func<SeverityFit, object?>)[] Measures =
    [
        ("family", fit => fit.Family),
        ("status", fit => fit.Status),
        ("logLikelihood", fit => fit.LogLikelihood),
        ("parameterCount", fit => fit.ParameterCount),
        ("aic", fit => fit.Aic),
        ("bic", fit => fit.Bic),
        ("distance", fit => fit.GoodnessOfFit.Distance),
        ("pValue", fit => fit.GoodnessOfFit.PValue),
    ];

    private readonly Argument<string> claims = new("CLAIMS") { Description = "A claims file; - for standard input." };
    private readonly Option<SeverityFamily?> family =
        Flag.Choice<SeverityFamily>(
            "--family", "The family to fit. Without it, all are fitted and ranked.", member => Json.Name(member));

    private readonly Option<bool> grouped = Flag.Switch("--grouped", "The file holds size groups: lower, upper and count.");
    private readonly Option<double?> threshold =
        Flag.Number("--pareto-threshold", "N", "The Pareto's threshold. Default: estimated.");
    private readonly Option<double?> truncation =
        Flag.Number("--truncation-point", "N", "Where the truncated Pareto's tail starts.");
    private readonly Option<string?> saveModel =
        Flag.Text("--save-model", "FILE", "Write the fitted model, or the best, as a model file.");

    public FitCommand()
        : base("fit", "Fit a severity to claims by maximum likelihood.")
    {
        family.HelpName = "NAME";
        IEnumerable<string> names = Enum.GetValues<SeverityFamily>().Select(member => Json.Name(member));
        family.Description += $" One of: {string.Join(", ", names)}.";
        Add(claims);
        AddAll([family, grouped, threshold, truncation, saveModel, Format, .. Reading.ForClaims]);
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(claims);
        CheckOutputs(parsed, path, saveModel);
        RefuseWithout("--family pareto", parsed, parsed.GetValue(family) is null or SeverityFamily.Pareto ? [] : [threshold]);
        RefuseWithout(
            "--family truncatedPareto",
            parsed,
            parsed.GetValue(family) is null or SeverityFamily.TruncatedPareto ? [] : [truncation]);
        var options =
            new FitOptions { ParetoThreshold = parsed.GetValue(threshold), TruncationPoint = parsed.GetValue(truncation) };
        IReadOnlyList<ClaimGroup>? groups =
            parsed.GetValue(grouped)
                ? Reading.Read(path, parsed, terminal, (file, reading) => file.ReadClaimGroups(reading)).Value
                : null;
        IReadOnlyList<Claim> each = groups is null ? Reading.ReadSizes(path, parsed, terminal) : [];

        if (parsed.GetValue(family) is SeverityFamily chosen)
        {
            WriteFit(parsed, terminal, terminal.WithProgress("Fitting", progress =>
                groups is null
                    ? SeverityFit.From(each, chosen, options, progress)
                    : SeverityFit.FromGroups(groups, chosen, options, progress)));
        }
        else
        {
            WriteRanking(parsed, terminal, terminal.WithProgress("Fitting", progress =>
                groups is null
                    ? FamilyRanking.From(each, options, progress)
                    : FamilyRanking.FromGroups(groups, options, progress)));
        }

        return Tool.Done;
    }

    private static JsonObject Describe(SeverityFit fit)
    {
        var document = new JsonObject { ["model"] = Json.Value(fit.Severity) };
        foreach ((string name, Func<SeverityFit, object?> measure) in Measures)
        {
            document[name] = Json.Value(measure(fit));
        }

        document["claimCount"] = fit.ClaimCount;
        document["censoredCount"] = fit.CensoredCount;
        document["zeroPaymentCount"] = fit.ZeroPaymentCount;
        document["parameters"] = Parameters(fit).ToJson();
        document["comparison"] = new Records<LimitComparison>(
            fit.Comparison,
            ("limit", row => row.Limit),
            ("fitted", row => row.Fitted),
            ("empirical", row => row.Empirical)).ToJson();
        document["notes"] = Json.List(fit.Notes);
        return document;
    }

    private static Records<FittedParameter> Parameters(SeverityFit fit) =>
        new(
            fit.Parameters,
            ("parameter", row => row.Name),
            ("estimate", row => row.Value),
            ("standardError", row => row.StandardError));

    private void WriteFit(ParseResult parsed, Terminal terminal, SeverityFit fit)
    {
        Accept(parsed, fit);
        Write(parsed, terminal, fit, Parameters(fit).WriteCsv, () => Describe(fit), fit.Notes);
    }

    private void WriteRanking(ParseResult parsed, Terminal terminal, FamilyRanking ranking)
    {
        Accept(parsed, ranking.Best);
        string[] unranked = [.. ranking.Unranked.Select(entry => $"{Json.Name(entry.Key)} is not ranked: {entry.Value}")];
        JsonObject Document()
        {
            JsonObject best = Describe(ranking.Best);
            best["ranking"] = Json.List(ranking.Fits.Select(Describe));
            best["unranked"] = Json.List(unranked);
            return best;
        }

        Write(
            parsed,
            terminal,
            $"{ranking}\n\n{ranking.Best}",
            new Records<SeverityFit>(ranking.Fits, Measures).WriteCsv,
            Document,
            unranked);
    }

    // A script sees only the exit code, so a curve that is not shown to be a maximum must not pass for a result.
    private void Accept(ParseResult parsed, SeverityFit fit)
    {
        if (fit.Status == FitStatus.NotConverged)
        {
            throw new CalculationException($"The {Json.Name(fit.Family)} fit did not converge. {string.Join(' ', fit.Notes)}");
        }

        if (parsed.GetValue(saveModel) is string path)
        {
            OutputFile.ReplaceText(path, writer => writer.Write(SeverityJson.Serialize(fit.Severity) + '\n'));
        }
    }
}
