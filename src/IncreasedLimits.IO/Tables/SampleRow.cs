using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>One of the first rows of a file, kept as text while the header is sought.</summary>
internal sealed class SampleRow(RowSource rows)
{
    public int Line { get; } = rows.Line;

    public string[] Cells { get; } = [.. Enumerable.Range(0, rows.Count).Select(rows.Caption)];

    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);

    public HeaderText[] Headers => field ??= [.. Cells.Select(cell => new HeaderText(cell))];

    public bool HasNumberAt(int column) => column < Cells.Length && NumberText.Parse(Cells[column]).IsNumber;

    public bool HasLimitAt(int column) => HasNumberAt(column) || (column < Cells.Length && Keywords.IsUnlimited(Cells[column]));
}
