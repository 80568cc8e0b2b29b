using IncreasedLimits.Reports.Formats;

namespace IncreasedLimits.Reports;

/// <summary>A column of an <see cref="Exhibit"/>: a header over numbers, which align on the right, or over texts.</summary>
public sealed class ExhibitColumn
{
    internal ExhibitColumn(string header, bool isNumeric, IEnumerable<ExhibitCell> cells)
    {
        (Header, IsNumeric, Cells) = (PlainText.Checked(header), isNumeric, [.. cells]);
        Texts = [.. Cells.Select(cell => cell.Shown)];
        Numbers = [.. Cells.Select(cell => cell.Number)];
    }

    /// <summary>The header.</summary>
    public string Header { get; }

    /// <summary>Whether the column holds numbers.</summary>
    public bool IsNumeric { get; }

    /// <summary>Each cell as people see it; empty for a blank.</summary>
    public IReadOnlyList<string> Texts { get; }

    /// <summary>Each cell's number at full precision; null for a blank or a text.</summary>
    public IReadOnlyList<double?> Numbers { get; }

    internal ExhibitCell[] Cells { get; }

    /// <summary>The columns of a fixed-width font that the header and every cell fit in.</summary>
    internal int Width => Texts.Append(Header).Max(PlainText.Width);

    /// <summary>A column of texts. They stay text in every format, whatever they hold.</summary>
    /// <param name="header">The header.</param>
    /// <param name="values">A text for each row; null for a blank.</param>
    public static ExhibitColumn OfText(string header, IEnumerable<string?> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new(header, isNumeric: false, values.Select(ExhibitCell.Of));
    }

    /// <summary>A column of numbers.</summary>
    /// <param name="header">The header.</param>
    /// <param name="values">A number for each row. It may be infinite, but not NaN.</param>
    /// <param name="format">How people see the numbers.</param>
    /// <exception cref="ArgumentException">A value is NaN.</exception>
    public static ExhibitColumn OfNumbers(string header, IEnumerable<double> values, NumberFormat format)
    {
        ArgumentNullException.ThrowIfNull(values);
        return OfNumbers(header, values.Select(value => (double?)value), format);
    }

    /// <summary>A column of numbers in which null is a blank.</summary>
    /// <inheritdoc cref="OfNumbers(string, IEnumerable{double}, NumberFormat)"/>
    public static ExhibitColumn OfNumbers(string header, IEnumerable<double?> values, NumberFormat format)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(format);
        return new(header, isNumeric: true, values.Select((value, i) => value is double.NaN
            ? throw new ArgumentException(
                FormattableString.Invariant($"values must be numbers or null, but row {i + 1} of \"{header}\" is NaN."),
                nameof(values))
            : ExhibitCell.Of(value, format)));
    }

    /// <summary>The column as aligned text.</summary>
    public override string ToString() => new Exhibit("", [this]).ToString();
}
