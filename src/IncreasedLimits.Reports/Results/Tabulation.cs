using System.Collections;

namespace IncreasedLimits.Reports;

/// <summary>
/// Lays out a result's rows, a line of the initializer for each column. A column with nothing in it is left out.
/// </summary>
internal sealed class Tabulation<T>(IEnumerable<T> rows) : IEnumerable<ExhibitColumn>
{
    private readonly T[] rows = [.. rows];
    private readonly List<ExhibitColumn> columns = [];

    public void Add(string header, Func<T, string?> text) => Add(ExhibitColumn.OfText(header, rows.Select(text)));

    public void Add(string header, Func<T, double?> number, NumberFormat format) =>
        Add(ExhibitColumn.OfNumbers(header, rows.Select(number), format));

    /// <summary>A column whose format depends on its own numbers.</summary>
    public void Add(string header, Func<T, double?> number, Func<IEnumerable<double>, NumberFormat> format) =>
        Add(header, number, format(rows.Select(number).OfType<double>()));

    /// <summary>A part of a cost, which is left out if it is 0 in every row.</summary>
    public void AddPart(string header, Func<T, double> number, NumberFormat format)
    {
        if (rows.Any(row => number(row) != 0))
        {
            Add(header, row => number(row), format);
        }
    }

    public IEnumerator<ExhibitColumn> GetEnumerator() => columns.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Add(ExhibitColumn column)
    {
        if (rows.Length == 0 || column.Texts.Any(text => text.Length > 0))
        {
            columns.Add(column);
        }
    }
}
