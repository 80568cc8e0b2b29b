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
    private Cell(CellKind kind, ReadOnlySpan<char> text, double number)
    {
        Kind = kind;
        Text = text;
        Number = number;
    }

    public CellKind Kind { get; }

    public ReadOnlySpan<char> Text { get; }

    public double Number { get; }

    public DateOnly Date => DateOnly.FromDayNumber((int)Number);

    public bool IsBlank => Kind == CellKind.Blank;

    public static Cell OfText(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return new(text.IsEmpty ? CellKind.Blank : CellKind.Text, text, 0);
    }

    public static Cell OfNumber(double number) => new(CellKind.Number, default, number);

    public static Cell OfDate(DateOnly date) => new(CellKind.Date, default, date.DayNumber);

    public static Cell Unreadable(string reason) => new(CellKind.Unreadable, reason, 0);

    public override string ToString() => Kind switch
    {
        CellKind.Text => Text.ToString(),
        CellKind.Number => Support.Text.Number(Number),
        CellKind.Date => Date.ToString("O", CultureInfo.InvariantCulture),
        _ => "",
    };
}
