using IncreasedLimits.Consistency;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of the consistency test and of repaired tables.</summary>
public static class ConsistencyExhibits
{
    internal const string RateHeader = "Marginal rate per 1,000";

    /// <summary>Each limit's factor, its marginal rate for each 1,000 of limit, and any breach.</summary>
    /// <param name="report">The result of the test.</param>
    public static Exhibit ToExhibit(this ConsistencyReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        var columns = new Tabulation<ConsistencyRow>(report.Rows);
        AddTest(columns, row => row, _ => report, report.Rows);
        return new("Consistency test", columns, [Verdict(report), Rule(report.Options)]);
    }

    /// <summary>The test along every row and then along every column of a two-way table, a step in each row.</summary>
    /// <param name="report">The result of the test.</param>
    public static Exhibit ToExhibit(this TwoWayConsistencyReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        (string Held, double At, ConsistencyReport Test, ConsistencyRow Row)[] steps =
        [
            .. from line in report.AtEachLimit from row in line.Value.Rows select ("Each limit", line.Key, line.Value, row),
            .. from line in report.AtTotalLimit from row in line.Value.Rows select ("Total limit", line.Key, line.Value, row),
        ];
        var columns = new Tabulation<(string Held, double At, ConsistencyReport Test, ConsistencyRow Row)>(steps)
        {
            { "Held fixed", step => step.Held },
            { "At", step => step.At, Limit },
        };
        AddTest(columns, step => step.Row, step => step.Test, steps.Select(step => step.Row));
        string verdict = Verdict(
            report.InconsistentCells.Select(cell => $"{Text.Amount(cell.EachLimit)}/{Text.Amount(cell.TotalLimit)}"));
        return new("Consistency test by two limits", columns, [verdict, Rule(steps[0].Test.Options)]);
    }

    /// <summary>Each factor before and after the repair or the rounding.</summary>
    /// <param name="repaired">The result.</param>
    public static Exhibit ToExhibit(this RepairedTable repaired)
    {
        ArgumentNullException.ThrowIfNull(repaired);
        NumberFormat format = NumberFormat.Factors(repaired.Original.Factors.Concat(repaired.Table.Factors));
        return new(
            "Consistent factors",
            [
                ExhibitColumn.OfNumbers("Limit", repaired.Table.Limits, Limit),
                ExhibitColumn.OfNumbers("Original", repaired.Original.Factors, format),
                ExhibitColumn.OfNumbers("Factor", repaired.Table.Factors, NumberFormat.Factors(repaired.Table.Factors)),
                ExhibitColumn.OfNumbers("Change", repaired.Changes, format),
            ],
            [
                FactorExhibits.BasicLimitNote(repaired.Table.BasicLimit),
                $"The largest change is {format.Format(repaired.LargestChange)}.",
            ]);
    }

    internal static double? RatePerThousand(ConsistencyRow row) => 1000 * row.MarginalRate;

    internal static string Verdict(ConsistencyReport report) => Verdict(report.InconsistentLimits.Select(Text.Amount));

    private static string Verdict(IEnumerable<string> breaches) =>
        string.Join("; ", breaches) is { Length: > 0 } list
            ? $"The factors fail the consistency test at {list}."
            : "The factors pass the consistency test.";

    private static void AddTest<T>(
        Tabulation<T> columns, Func<T, ConsistencyRow> row, Func<T, ConsistencyReport> test, IEnumerable<ConsistencyRow> all)
    {
        columns.Add("Limit", item => row(item).Limit, Limit);
        columns.Add("Factor", item => row(item).Factor, NumberFormat.Factors);
        columns.Add(RateHeader, item => RatePerThousand(row(item)), Showing(3, all.Select(RatePerThousand)));
        columns.Add("Breach", item =>
            string.Join("; ", test(item).Breaches.Where(breach => breach.Limit == row(item).Limit).Select(Finding)));
    }

    private static string Finding(ConsistencyBreach breach) =>
        breach.ExceededLimit is double earlier ? $"Rate above that at {Text.Amount(earlier)}" : "Factor falls";

    private static string Rule(ConsistencyOptions options) =>
        "The marginal rate is the rise in the factor over the rise in the limit. It may not be negative, nor exceed "
        + (options.Comparison == RateComparison.Neighbor ? "the rate just before it" : "the rate at any lower limit")
        + " (Miccolis, 1977)."
        + (options.RoundedToDecimals is int decimals
            ? $" What rounding to {Text.Number(decimals)} decimals explains is no breach."
            : "");
}
