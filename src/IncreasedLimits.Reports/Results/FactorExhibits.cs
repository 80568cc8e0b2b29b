using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of factor tables and limits profiles.</summary>
public static class FactorExhibits
{
    private const int LongestDescription = 400;

    /// <summary>Each limit's factor with the parts of its cost that are not 0. The basic limit always has a row.</summary>
    /// <param name="table">The table.</param>
    public static Exhibit ToExhibit(this FactorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        FactorRow[] rows = RowsWithBasic(table);
        NumberFormat money = Money(rows.Select(row => row.LimitedExpectedValue));
        var columns = new Tabulation<FactorRow>(rows) { { "Limit", row => row.Limit, Limit } };
        (string Name, Func<FactorRow, double> Amount)[] parts = CostParts(table);
        foreach ((string name, Func<FactorRow, double> amount) in parts)
        {
            columns.AddPart(name, amount, money);
        }

        columns.Add("Cost", row => parts.Length > 1 ? row.Cost : null, money);
        columns.Add("Factor", row => row.Factor, Fixed(4));

        // A curve through a table describes itself by that whole table, which is no note.
        string curve = table.CurveDescription;
        bool isBrief = curve.Length is > 0 and <= LongestDescription && !curve.Contains('\n', StringComparison.Ordinal);
        return new("Increased limits factors", columns, [CostNote(table), .. isBrief ? [$"Curve: {curve}"] : (string[])[]]);
    }

    /// <summary>Each limit and its factor, with the decimals that the factors were typed with.</summary>
    /// <param name="table">The table.</param>
    public static Exhibit ToExhibit(this PublishedTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(
            "Increased limits factors",
            [
                ExhibitColumn.OfNumbers("Limit", table.Limits, Limit),
                ExhibitColumn.OfNumbers("Factor", table.Factors, NumberFormat.Factors(table.Factors)),
            ],
            [BasicLimitNote(table.BasicLimit)]);
    }

    /// <summary>A grid with a row for each occurrence or person limit and a column for each total limit.</summary>
    /// <param name="table">The table.</param>
    public static Exhibit ToExhibit(this TwoWayTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        NumberFormat format = NumberFormat.Factors(table.Cells.Select(cell => cell.Factor));
        var columns = new Tabulation<double>(table.EachLimits) { { "Each limit", each => each, Limit } };
        foreach (double total in table.TotalLimits)
        {
            columns.Add(Limit.Format(total), each => table.TryGetFactor(each, total, out double factor) ? factor : null, format);
        }

        return new(
            "Factors by two limits", columns,
            ["Rows are occurrence or person limits, and columns are aggregate or accident limits."]);
    }

    /// <summary>Each coinsurance requirement and its factor.</summary>
    /// <param name="table">The table.</param>
    public static Exhibit ToExhibit(this CoinsuranceTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(
            "Coinsurance factors",
            [
                ExhibitColumn.OfNumbers("Requirement", table.Requirements, Percent(1)),
                ExhibitColumn.OfNumbers("Factor", table.Factors, NumberFormat.Factors(table.Factors)),
            ]);
    }

    /// <summary>Each limit and attachment with its weight and its share of the book.</summary>
    /// <param name="profile">The profile.</param>
    public static Exhibit ToExhibit(this LimitsProfile profile)
    {
        ArgumentNullException.ThrowIfNull(profile);
        var columns = new Tabulation<ProfileEntry>(profile.Entries) { { "Limit", entry => entry.Limit, Limit } };
        columns.AddPart("Attachment", entry => entry.Attachment, Limit);
        columns.Add("Weight", entry => entry.Weight, Counts);
        columns.Add("Share", entry => entry.Weight / profile.TotalWeight, Percent(1));
        return new("Limits profile", columns);
    }

    internal static FactorRow[] RowsWithBasic(FactorTable table) =>
        [.. table.Rows.Append(table.BasicRow).DistinctBy(row => row.Limit).OrderBy(row => row.Limit)];

    /// <summary>The parts that add up to the cost, without those that are 0 at every limit.</summary>
    internal static (string Name, Func<FactorRow, double> Amount)[] CostParts(FactorTable table)
    {
        (string Name, Func<FactorRow, double> Amount)[] parts =
        [
            ("Limited severity", row => row.LimitedExpectedValue),
            ("ALAE", row => row.Alae),
            ("ULAE", row => row.Ulae),
            (table.Loadings.ParameterRisk is null ? "Risk load" : "Process risk load", row => row.ProcessRiskLoad),
            ("Parameter risk load", row => row.ParameterRiskLoad),
        ];
        return Array.FindAll(parts, part => table.Rows.Append(table.BasicRow).Any(row => part.Amount(row) != 0));
    }

    internal static string BasicLimitNote(double basicLimit) => $"The basic limit is {Text.Amount(basicLimit)}.";

    internal static string CostNote(FactorTable table) =>
        $"{BasicLimitNote(table.BasicLimit)} Amounts are per ground-up claim. {LoadingsNote(table.Loadings)}";

    internal static string LoadingsNote(Loadings loadings) => loadings.ToString().ReplaceLineEndings("; ") + ".";
}
