using System.Globalization;

namespace IncreasedLimits.IO.Sources;

internal enum CellKind
{
    Blank,
    Text,
    Number,
    Date,

    /// <summary>A workbook's cell that looks empty to a program but not to its author. Its text says why.</summary>
    Unreadable,
}

/// <summary>One cell of the current row. Its text is trimmed, and is good until the next row is read.</summary>
internal readonly ref struct Cell
{
    public Cell(CellKind kind, ReadOnlySpan<char> text, double number)
    {
        Kind = kind;
        Text = text;
        Number = number;
    }

    public CellKind Kind { get; }

    public ReadOnlySpan<char> Text { get; }

    /// <summary>The number, or the day number of a date.</summary>
    public double Number { get; }

    public DateOnly Date => DateOnly.FromDayNumber((int)Number);

    public bool IsBlank => Kind == CellKind.Blank;

    public override string ToString() => Kind switch
    {
        CellKind.Text => Text.ToString(),
        CellKind.Number => Support.Text.Number(Number),
        CellKind.Date => Date.ToString("O", CultureInfo.InvariantCulture),
        _ => "",
    };
}
