using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using IncreasedLimits.Claims;
using IncreasedLimits.Cli.Flags;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;
using IncreasedLimits.Reports;

namespace IncreasedLimits.Cli.Commands;

internal sealed class ReviewCommand : ToolCommand
{
    private readonly Argument<string?> claims =
        new("CLAIMS") { Description = "A claims file; - for standard input.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> example = Flag.Switch("--example", "Review seeded synthetic claims.");
    private readonly Option<string?> report = Flag.Text("--report", "FILE.html", "Write the review as one self-contained page.");
    private readonly Option<string?> workbook = Flag.Text("--workbook", "FILE.xlsx", "Write the review as an Excel workbook.");
    private readonly Option<string?> title = Flag.Text("--title", "TEXT", "The title of the report and the workbook.");
    private readonly Option<string?> saveTable =
        Flag.Text("--save-table", "FILE", "Write the factor table, with its model, as JSON.");
    private readonly Option<double?> basicLimit =
        Flag.Number("--basic-limit", "N", "The limit whose factor is 1. Default: suited to the claims.");
    private readonly Option<double[]?> limits =
        Flag.Limits("--limits", "The limits, in increasing order. Default: suited to the claims.");
    private readonly Option<double?> annualTrend =
        Flag.Number("--annual-trend-factor", "F", "The unlimited trend: 1.05 for 5% a year.");
    private readonly Option<DateOnly?> targetDate =
        Flag.Parsed(
            "--target-date",
            "DATE",
            "The date to trend to. Default: the latest in the file.",
            "a date such as 2027-07-01",
            ParseDate);

    private readonly Option<PaymentYears?> paymentYears =
        Flag.Parsed(
            "--payment-years",
            "FIRST-LAST",
            "The years of payment to use. Default: the whole ones.",
            "years such as 2021-2025",
            ParseYears);

    private readonly Option<int?> pooledLag =
        Flag.Whole("--pooled-lag", "This lag and all later ones share a curve. Default: 5.");
    private readonly Option<double?> truncation =
        Flag.Number("--truncation-point", "N", "Where the Pareto tail starts; 'unlimited' for none.");
    private readonly Option<int?> resamples = Flag.Whole("--resamples", "Bootstrap resamples; 0 for no intervals.");
    private readonly Option<double?> confidence = Flag.Number("--confidence-level", "P", "Of the intervals. Default: 0.9.");
    private readonly Option<int?> seed = Flag.Whole("--seed", "The bootstrap's seed.");
    private readonly LoadingFlags loadings = new();

    public ReviewCommand()
        : base("review", "Go from claims to factors, by the ISO procedure if the claims have dates.")
    {
        Add(claims);
        AddAll([example, report, workbook, title, saveTable, basicLimit, limits, .. loadings.All]);
        AddAll([annualTrend, targetDate, paymentYears, pooledLag, truncation, resamples, confidence, seed]);
        AddAll([Format, .. Reading.ForClaims]);
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string? path = parsed.GetValue(claims);
        if (parsed.GetValue(example) == path is not null)
        {
            throw new UsageException("Give a claims file or --example, but not both.");
        }

        CheckOutputs(parsed, path, report, workbook, saveTable);
        SyntheticBook? book = path is null ? SyntheticBook.Example() : null;
        ReviewOptions options = ReadOptions(parsed, terminal, book?.Options ?? new());
        if (parsed.GetValue(report) is null && parsed.GetValue(workbook) is null)
        {
            RefuseWithout("--report or --workbook", parsed, title);
        }

        FactorReview review;
        var cover = new ReportOptions();
        if (book is null)
        {
            ReadResult<IReadOnlyList<Claim>> read =
                Reading.Read(path!, parsed, terminal, (file, reading) => file.ReadClaims(reading));
            cover = cover with
            {
                DataSource = path == "-" ? null : Path.GetFileName(path),
                DataNotes = [.. read.Notes, .. Failure.Skipped(read)],
            };
            review = terminal.WithProgress("Reviewing", progress => FactorReview.From(read.Value, options, progress));
        }
        else
        {
            RefuseWithout("a claims file", parsed, Reading.ForClaims);
            review = terminal.WithProgress("Reviewing", progress => FactorReview.FromSynthetic(book, options, progress));
        }

        Save(parsed, terminal, review, cover with { Title = parsed.GetValue(title) ?? cover.Title });
        var rows = new Records<(FactorRow Priced, ReviewRow Row)>(
            review.Table.Rows.Zip(review.Rows),
            ("limit", pair => pair.Row.Limit),
            ("lev", pair => pair.Priced.LimitedExpectedValue),
            ("cost", pair => pair.Priced.Cost),
            ("factor", pair => pair.Row.Factor),
            ("lower", pair => pair.Row.Interval?.Lower),
            ("upper", pair => pair.Row.Interval?.Upper),
            ("empiricalLev", pair => pair.Row.Empirical),
            ("claimsReaching", pair => pair.Row.Experience.ReachingCount));
        string[] notes = review.SyntheticLabel is string label ? [label, .. review.Notes] : [.. review.Notes];
        Write(parsed, terminal, review, rows.WriteCsv, () => Describe(review, rows.ToJson()), notes);
        return Tool.Done;
    }

    private static JsonObject Describe(FactorReview review, JsonArray rows) => new()
    {
        ["method"] = Json.Value(review.Method),
        ["synthetic"] = review.SyntheticLabel is not null,
        ["claimCount"] = review.ClaimCount,
        ["setAsideCount"] = review.SetAsideCount,
        ["assumptions"] =
            new JsonObject(review.Assumptions.Select(entry => KeyValuePair.Create(entry.Key, Json.Value(entry.Value)))),
        ["steps"] = Json.List(review.Steps),
        ["lagRatios"] = review.Iso?.LagRatios is { } lags
            ? new JsonObject { ["r1"] = lags.R1, ["r2"] = lags.R2, ["r3"] = lags.R3 }
            : null,
        ["model"] = Json.Value(review.Severity),
        ["basicLimit"] = review.Table.BasicLimit,
        ["rows"] = rows,
        ["inconsistentLimits"] = Json.List(review.Consistency.InconsistentLimits),
        ["notes"] = Json.List(review.Notes),
    };

    private static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : null;

    private static PaymentYears? ParseYears(string text) =>
        text.Split('-').Select(year => ParseDate($"{year}-01-01")).ToArray() is [DateOnly first, DateOnly last] && first <= last
            ? new(first.Year, last.Year)
            : null;

    private ReviewOptions ReadOptions(ParseResult parsed, Terminal terminal, IsoOptions procedure)
    {
        if (parsed.GetValue(annualTrend) is > 0 and (< 0.5 or >= 2))
        {
            throw new UsageException(
                "--annual-trend-factor is a factor from 0.5 to below 2, not a rate: 5% a year is written 1.05.");
        }

        BootstrapOptions bootstrap = new ReviewOptions().Bootstrap ?? new();
        return new()
        {
            BasicLimit = parsed.GetValue(basicLimit),
            Limits = parsed.GetLimits(limits),
            Loadings = loadings.Read(parsed, terminal),
            Procedure = procedure with
            {
                AnnualTrendFactor = parsed.GetValue(annualTrend) ?? procedure.AnnualTrendFactor,
                TargetDate = parsed.GetValue(targetDate) ?? procedure.TargetDate,
                PaymentYears = parsed.GetValue(paymentYears) ?? procedure.PaymentYears,
                PooledLag = parsed.GetValue(pooledLag) ?? procedure.PooledLag,
                TruncationPoint = parsed.GetValue(truncation) ?? procedure.TruncationPoint,
            },
            Bootstrap = parsed.GetValue(resamples) == 0 ? null : bootstrap with
            {
                ResampleCount = parsed.GetValue(resamples) ?? bootstrap.ResampleCount,
                ConfidenceLevel = parsed.GetValue(confidence) ?? bootstrap.ConfidenceLevel,
                Seed = parsed.GetValue(seed) ?? bootstrap.Seed,
            },
        };
    }

    private void Save(ParseResult parsed, Terminal terminal, FactorReview review, ReportOptions cover)
    {
        var exhibits = new Lazy<ReviewReport>(() => ReviewReport.From(review, cover));
        (Option<string?> Flag, Action<string> Write)[] outputs =
        [
            (report, path => exhibits.Value.SaveHtml(path)),
            (workbook, path => exhibits.Value.SaveWorkbook(path)),
            (saveTable, path => OutputFile.ReplaceText(path, file => file.Write(FactorTableJson.Serialize(review.Table) + '\n'))),
        ];
        foreach ((Option<string?> flag, Action<string> write) in outputs)
        {
            if (parsed.GetValue(flag) is string path)
            {
                write(path);
                terminal.Note($"Wrote {path}.");
            }
        }
    }
}
