using System.CommandLine;
using System.Text.Json.Nodes;
using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Cli.Flags;
using IncreasedLimits.Factors;
using IncreasedLimits.IO;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Cli.Commands;

internal sealed class TableCommand : ToolCommand
{
    private readonly Option<string?> model = Flag.Text("--model", "FILE", "Price a model file.");
    private readonly Option<string?> claims = Flag.Text("--claims", "FILE", "Price the product-limit severity of a claims file.");
    private readonly Option<bool> example = Flag.Switch("--example", "Price a published commercial auto curve.");
    private readonly Option<double?> basicLimit = Flag.Number("--basic-limit", "N", "The limit whose factor is 1.");
    private readonly Option<double[]?> limits =
        Flag.Limits("--limits", "The limits, in increasing order. The last may be 'unlimited'.");
    private readonly Option<double?> trendFactor =
        Flag.Number("--trend-factor", "F", "Multiplies every claim: 1.08 for 8% more.");
    private readonly Option<double[]?> aggregateLimits =
        Flag.Limits("--aggregate-limits", "Price each limit with each aggregate. Needs --claim-count.");
    private readonly Option<double?> basicAggregate =
        Flag.Number("--basic-aggregate-limit", "N", "The basic limit's aggregate. Default: none.");
    private readonly Option<double?> tolerance =
        Flag.Number("--tolerance", "T", "The relative error allowed under aggregates. Default: 1e-6.");
    private readonly LoadingFlags loadings = new();

    public TableCommand()
        : base("table", "Price a table of increased limits factors.")
    {
        AddAll([model, claims, example, basicLimit, limits, .. loadings.All, trendFactor]);
        AddAll([aggregateLimits, basicAggregate, tolerance, Format, .. Reading.ForClaims]);
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        bool isExample = parsed.GetValue(example);
        bool[] sources = [isExample, parsed.GetValue(model) is not null, parsed.GetValue(claims) is not null];
        if (sources.Count(given => given) != 1)
        {
            throw new UsageException("Give exactly one of --model FILE, --claims FILE and --example.");
        }

        double basic = parsed.GetValue(basicLimit)
            ?? (isExample ? CommercialAutoExample.BasicLimit : throw new UsageException("Give --basic-limit N."));
        IReadOnlyList<double> each = parsed.GetLimits(limits)
            ?? (isExample ? CommercialAutoExample.Limits : throw new UsageException("Give --limits A,B,C."));

        Loadings chosen = loadings.Read(parsed, terminal);
        if (parsed.GetLimits(aggregateLimits) is double[] totals)
        {
            WriteTwoWay(parsed, terminal, PriceTwoWay(parsed, terminal, basic, each, totals, chosen));
        }
        else
        {
            RefuseWithout("--aggregate-limits", parsed, basicAggregate, tolerance);
            var table = FactorTable.From(ReadSeverity(parsed, terminal), basic, each, chosen);
            Write(
                parsed,
                terminal,
                table,
                writer => CsvOutput.Write(table, writer),
                () => JsonNode.Parse(FactorTableJson.Serialize(table))!.AsObject());
        }

        return Tool.Done;
    }

    private static Severity ReadModel(string path)
    {
        try
        {
            return ReadingFlags.Open(path).ReadModel();
        }
        catch (FormatException error) when (error.Message.Contains("\"model\"", StringComparison.Ordinal))
        {
            throw new UsageException(
                $"'{path}' is not a model file, though it holds one under the key \"model\". ilf fit --save-model writes one.");
        }
    }

    private Severity ReadSeverity(ParseResult parsed, Terminal terminal)
    {
        Severity severity;
        if (parsed.GetValue(claims) is string path)
        {
            var estimate = ProductLimit.From(Reading.ReadSizes(path, parsed, terminal));
            terminal.Note(estimate.Notes);
            severity = estimate.Severity;
        }
        else
        {
            RefuseWithout("--claims", parsed, Reading.ForClaims);
            severity = parsed.GetValue(model) is string file ? ReadModel(file) : CommercialAutoExample.Severity;
            terminal.Note(parsed.GetValue(example) ? [CommercialAutoExample.Credit] : []);
        }

        if (parsed.GetValue(trendFactor) is not double factor)
        {
            return severity;
        }

        terminal.Note(factor is < 0.5 or >= 2 ? ["--trend-factor is a factor, not a rate: a trend of 8% is written 1.08."] : []);
        return severity.Trended(factor);
    }

    private CompoundFactorTable PriceTwoWay(
        ParseResult parsed, Terminal terminal, double basic, IReadOnlyList<double> each, double[] totals, Loadings chosen)
    {
        double mean =
            parsed.GetValue(loadings.ClaimCount) ?? throw new UsageException("--aggregate-limits needs --claim-count N.");
        var options = new CompoundTableOptions
        {
            Loadings = chosen,
            BasicTotalLimit = parsed.GetValue(basicAggregate) ?? double.PositiveInfinity,
            Accuracy = parsed.GetValue(tolerance) is double allowed ? new AggregateOptions { Tolerance = allowed } : null,
        };
        return CompoundFactorTable.ForAggregateLimits(
            ReadSeverity(parsed, terminal), ClaimCount.FromContagion(mean, chosen.Contagion), basic, each, totals, options);
    }

    private void WriteTwoWay(ParseResult parsed, Terminal terminal, CompoundFactorTable table)
    {
        var rows = new Records<CompoundFactorRow>(
            table.Rows,
            ("limit", row => row.EachLimit),
            ("aggregateLimit", row => row.TotalLimit),
            ("lev", row => row.LimitedExpectedValue),
            ("alae", row => row.Alae),
            ("ulae", row => row.Ulae),
            ("riskLoad", row => row.RiskLoad),
            ("cost", row => row.Cost),
            ("factor", row => row.Factor),
            ("factorError", row => row.FactorError));
        Write(parsed, terminal, table, rows.WriteCsv, () => new()
        {
            ["basicLimit"] = table.BasicRow.EachLimit,
            ["basicAggregateLimit"] = Json.Value(table.BasicRow.TotalLimit),
            ["basicCost"] = table.BasicRow.Cost,
            ["rows"] = rows.ToJson(),
        });
    }
}
