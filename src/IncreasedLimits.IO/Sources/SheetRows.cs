using System.Globalization;
using ExcelDataReader;

namespace IncreasedLimits.IO.Sources;

/// <summary>The rows of one sheet. A formula gives the value that was saved with it.</summary>
internal sealed class SheetRows(IExcelDataReader reader, bool uses1904Dates, Func<int, int, bool> lacksValue) : RowSource
{
    private const int ExcelRows = 1 << 20;
    private const string Merged = "is merged with the cell above: unmerge them and fill in each";
    private const string Uncalculated = "is a formula without a saved value: open the workbook in Excel and save it";

    private readonly ILookup<int, CellRange> mergesByFirstRow = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
    private readonly Dictionary<int, (int LastLine, string Text)> merges = [];
    private int used;
    private int hiddenRows;

    public override bool Uses1904Dates => uses1904Dates;

    public override IEnumerable<string> Notes =>
        hiddenRows > 0
            ? [$"The sheet has {Wording.Count(hiddenRows, "hidden row")}; hidden rows were read like the others."]
            : [];

    public override string Caption(int column) =>
        this[column] is { Kind: CellKind.Unreadable, Text: Merged } ? merges[column].Text : base.Caption(column);

    protected override bool ReadRow() => Workbook.Guarded(Advance);

    private bool Advance()
    {
        // Checked first, for ExcelDataReader walks through every row that a damaged sheet claims before it gives one.
        if (reader.RowCount > ExcelRows || (long)reader.RowCount * reader.FieldCount > InputLimits.SheetCells)
        {
            throw new InputFileException(
                $"The sheet spans {Wording.Count(reader.RowCount, "row")} and {Wording.Count(reader.FieldCount, "column")}. "
                + $"The limits are {Wording.Count(ExcelRows, "row")} and {Wording.Count(InputLimits.SheetCells, "cell")}.");
        }

        if (!reader.Read())
        {
            return false;
        }

        Line++;
        (Count, used) = (0, 0);
        for (int column = 0; column < reader.FieldCount; column++)
        {
            AddValue(column, reader.GetValue(column) ?? ErrorText(reader.GetCellError(column)));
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

    private void AddValue(int column, object? value)
    {
        switch (value)
        {
            case double or int:
                Add(new(CellKind.Number, 0, 0, Convert.ToDouble(value, CultureInfo.InvariantCulture)));
                break;
            case DateTime moment:
                Add(new(CellKind.Date, 0, 0, DateOnly.FromDateTime(moment).DayNumber));
                break;
            case null or "":
                bool isMerged = Line <= merges.GetValueOrDefault(column).LastLine;
                AddCopy(isMerged ? Merged : lacksValue(Line, column) ? Uncalculated : "", CellKind.Unreadable);
                break;
            default:
                AddCopy(Convert.ToString(value, CultureInfo.InvariantCulture), CellKind.Text);
                break;
        }
    }

    private void AddCopy(ReadOnlySpan<char> text, CellKind kind)
    {
        int end = used + text.Length;
        if (end > InputLimits.Default.RowLength)
        {
            throw new InputFileException(
                $"Row {Wording.Line(Line)} holds more than {Wording.Count(InputLimits.Default.RowLength, "character")}, "
                + "which is the limit.");
        }

        Buffer = end > Buffer.Length ? [.. Buffer, .. new char[end]] : Buffer;
        text.CopyTo(Buffer.AsSpan(used));
        AddText(used, end, kind);
        used = end;
    }

    private static string? ErrorText(CellError? error) => error switch
    {
        null => null,
        CellError.DIV0 => "#DIV/0!",
        CellError.NA => "#N/A",
        CellError.NAME => "#NAME?",
        _ => $"#{error}!",
    };
}
