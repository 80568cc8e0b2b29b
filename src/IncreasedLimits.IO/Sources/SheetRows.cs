using System.Globalization;
using ExcelDataReader;

namespace IncreasedLimits.IO.Sources;

/// <summary>The rows of one sheet. A formula gives the value that was saved with it.</summary>
internal sealed class SheetRows(IExcelDataReader reader, bool uses1904Dates, Func<int, int, bool> lacksValue) : RowSource
{
    private const int ExcelRows = 1 << 20;

    private static readonly Obstacle Merged = new("is merged with the cell above: unmerge them and fill in each");
    private static readonly Obstacle Uncalculated =
        new("is a formula without a saved value: open the workbook in Excel and save it");

    private readonly ILookup<int, CellRange> mergesByFirstRow = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
    private readonly object?[] values = new object?[Math.Min(reader.FieldCount, InputLimits.Columns)];
    private readonly Dictionary<int, (int LastLine, string Text)> merges = [];
    private int hiddenRows;

    public override bool Uses1904Dates => uses1904Dates;

    public override IEnumerable<string> Notes =>
        hiddenRows > 0
            ? [$"The sheet has {Wording.Count(hiddenRows, "hidden row")}; hidden rows were read like the others."]
            : [];

    public override Cell this[int column] => (column < Count ? values[column] : null) switch
    {
        null => default,
        string text => Cell.OfText(text),
        double number => Cell.OfNumber(number),
        int number => Cell.OfNumber(number),
        DateTime moment => Cell.OfDate(DateOnly.FromDateTime(moment)),
        Obstacle obstacle => Cell.Unreadable(obstacle.Reason),
        var other => Cell.OfText(Convert.ToString(other, CultureInfo.InvariantCulture)),
    };

    public override string Caption(int column) => Merged.Equals(values[column]) ? merges[column].Text : base.Caption(column);

    protected override bool ReadRow() => Workbook.Guarded(Advance);

    private bool Advance()
    {
        if (!reader.Read())
        {
            return false;
        }

        if (++Line > ExcelRows)
        {
            throw new InputFileException($"The sheet has more than {Wording.Count(ExcelRows, "row")}, which is Excel's limit.");
        }

        Count = values.Length;
        for (int column = 0; column < Count; column++)
        {
            values[column] = reader.GetValue(column) ?? ErrorText(reader.GetCellError(column));
            if (values[column] is null or "")
            {
                values[column] = Line <= merges.GetValueOrDefault(column).LastLine ? Merged
                    : lacksValue(Line, column) ? Uncalculated
                    : null;
            }
        }

        foreach (CellRange range in mergesByFirstRow[Line - 1])
        {
            if (!this[range.FromColumn].IsBlank)
            {
                merges[range.FromColumn] = (range.ToRow + 1, this[range.FromColumn].ToString());
            }
        }

        hiddenRows += reader.RowHeight == 0 && NextFilled(0) >= 0 ? 1 : 0;
        return true;
    }

    private static string? ErrorText(CellError? error) => error switch
    {
        null => null,
        CellError.DIV0 => "#DIV/0!",
        CellError.NA => "#N/A",
        CellError.NAME => "#NAME?",
        _ => $"#{error}!",
    };

    private sealed record Obstacle(string Reason);
}
