using System.Collections;

namespace IncreasedLimits.Reports;

/// <summary>Lays out a result's single numbers, a row each with its own format. One that is null is left out.</summary>
internal sealed class Quantities : IEnumerable<ExhibitColumn>
{
    private readonly List<(string Name, ExhibitCell Value)> rows = [];

    public void Add(string name, double? value, NumberFormat format)
    {
        if (value is not null)
        {
            rows.Add((name, ExhibitCell.Of(value, format)));
        }
    }

    public void Add(string name, double value, Func<IEnumerable<double>, NumberFormat> format) =>
        Add(name, value, format([value]));

    public IEnumerator<ExhibitColumn> GetEnumerator()
    {
        yield return ExhibitColumn.OfText("Quantity", rows.Select(row => row.Name));
        yield return new("Value", isNumeric: true, rows.Select(row => row.Value));
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
