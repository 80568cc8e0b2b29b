using System.CommandLine;
using IncreasedLimits.Cli.Flags;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.IO;

namespace IncreasedLimits.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string> table =
        new("TABLE") { Description = "A file with the columns limit and factor, or a two-way table; - for standard input." };
    private readonly Option<bool> neighbors =
        Flag.Switch("--neighbors", "Compare each rate with the one before it, not the smallest before it.");
    private readonly Option<int?> roundedTo =
        Flag.Whole("--rounded-to", "Pass what rounding the factors to N decimals can explain.");
    private readonly Option<string?> repair = Flag.Text("--repair", "FILE", "Write the nearest consistent table as CSV.");
    private readonly Option<int?> repairDecimals =
        Flag.Whole("--repair-decimals", "Round the repaired table to N decimals, keeping it consistent.");
    private readonly Option<double[]?> pin = Flag.Limits("--pin", "Limits whose factors the repair keeps.");
    private readonly Option<double?> basicLimit =
        Flag.Number("--basic-limit", "N", "The table's basic limit. Default: the first with a factor of 1.");

    public CheckCommand()
        : base("check", "Test a table of factors for consistency. Exits with 1 if it fails.")
    {
        Add(table);
        AddAll([neighbors, roundedTo, repair, repairDecimals, pin, basicLimit, Format, .. Reading.ForTables]);
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(table);
        CheckOutputs(parsed, path, repair);
        if (parsed.GetValue(repair) is null)
        {
            RefuseWithout("--repair FILE", parsed, repairDecimals, pin);
        }

        var rule = new ConsistencyOptions
        {
            Comparison = parsed.GetValue(neighbors) ? RateComparison.Neighbor : RateComparison.SmallestEarlier,
            RoundedToDecimals = parsed.GetValue(roundedTo),
        };
        if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            RefuseWithout("a CSV or Excel file", parsed, [basicLimit, .. Reading.ForTables]);
            PublishedTable saved = ReadingFlags.Open(path).ReadSavedTable().ToPublished();
            return CheckOneWay(parsed, terminal, saved, rule) ? Tool.Done : Tool.Inconsistent;
        }

        FactorFile file = Reading.Read(
            path,
            parsed,
            terminal,
            (input, options) => input.ReadFactors(options with { BasicLimit = parsed.GetValue(basicLimit) })).Value;
        bool passes = file.IsTwoWay
            ? CheckTwoWay(parsed, terminal, file.TwoWay, rule)
            : CheckOneWay(parsed, terminal, file.OneWay, rule);
        return passes ? Tool.Done : Tool.Inconsistent;
    }

    private bool CheckOneWay(ParseResult parsed, Terminal terminal, PublishedTable published, ConsistencyOptions rule)
    {
        ConsistencyReport report = published.CheckConsistency(rule);
        if (parsed.GetValue(repair) is string path)
        {
            var options = new RepairOptions { PinnedLimits = parsed.GetLimits(pin) ?? [] };
            RepairedTable repaired = parsed.GetValue(repairDecimals) is int decimals
                ? published.RoundedConsistently(decimals, options)
                : published.NearestConsistent(options);
            OutputFile.ReplaceText(path, writer => CsvOutput.Write(repaired.Table, writer));
            terminal.Note(
                FormattableString.Invariant($"Wrote {path}. The largest change to a factor is {repaired.LargestChange:G3}."));
        }

        var rows = new Records<ConsistencyRow>(
            report.Rows,
            ("limit", row => row.Limit),
            ("factor", row => row.Factor),
            ("marginalRate", row => row.MarginalRate),
            ("consistent", row => row.IsConsistent));
        var breaches = new Records<ConsistencyBreach>(
            report.Breaches,
            ("limit", breach => breach.Limit),
            ("kind", breach => breach.Kind),
            ("marginalRate", breach => breach.MarginalRate),
            ("exceededRate", breach => breach.ExceededRate),
            ("exceededLimit", breach => breach.ExceededLimit));
        Write(parsed, terminal, report, rows.WriteCsv, () => new()
        {
            ["consistent"] = report.IsConsistent,
            ["inconsistentLimits"] = Json.List(report.InconsistentLimits),
            ["breaches"] = breaches.ToJson(),
            ["rows"] = rows.ToJson(),
        });
        return report.IsConsistent;
    }

    private bool CheckTwoWay(ParseResult parsed, Terminal terminal, TwoWayTable twoWay, ConsistencyOptions rule)
    {
        RefuseWithout("a one-way table", parsed, repair);
        TwoWayConsistencyReport report = twoWay.CheckConsistency(rule);
        HashSet<TwoWayCell> failed = [.. report.InconsistentCells];
        var rows = new Records<TwoWayCell>(
            twoWay.Cells,
            ("limit", cell => cell.EachLimit),
            ("aggregateLimit", cell => cell.TotalLimit),
            ("factor", cell => cell.Factor),
            ("consistent", cell => !failed.Contains(cell)));
        Write(parsed, terminal, report, rows.WriteCsv, () => new()
        {
            ["consistent"] = report.IsConsistent,
            ["inconsistentLimits"] = Json.List(failed.Select(cell => cell.EachLimit).Distinct().Order()),
            ["rows"] = rows.ToJson(),
        });
        return report.IsConsistent;
    }
}
