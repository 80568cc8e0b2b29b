using IncreasedLimits.IO.Sources;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Tables;

/// <summary>The row that names a table's columns, and which of them are read.</summary>
internal abstract class Header(SampleRow row)
{
    public SampleRow Row => row;

    /// <summary>The number of cells, blank ones too.</summary>
    public int Width => row.Cells.Length;

    /// <summary>How well the row fits; the best one shows the separator.</summary>
    public abstract int Score { get; }

    public List<Field> Fields { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Fills in <see cref="Fields"/>, once this header has been chosen.</summary>
    /// <exception cref="InputFileException">It is not clear which column is which.</exception>
    public abstract void Resolve();

    public bool IsRead(int column) => Fields.Exists(field => field.Index == column);

    protected void NoteUnit(Field field)
    {
        if (field.Exponent != 0)
        {
            Notes.Add($"Amounts under \"{field.Name}\" were multiplied by {Text.Amount(Math.Pow(10, field.Exponent))}.");
        }
    }

    protected void NoteUnusedColumns()
    {
        List<string> unused = [.. row.Cells.Where((cell, column) => cell.Length > 0 && !IsRead(column))];
        if (unused.Count > 0)
        {
            Notes.Add($"Columns not used: {Wording.QuoteAll(unused)}.");
        }
    }
}
