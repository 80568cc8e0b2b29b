using System.Globalization;

namespace IncreasedLimits.Testing;

/// <summary>A row of a plain CSV file of expected values: no field holds a comma.</summary>
internal sealed class CsvRow(Dictionary<string, string> fields)
{
    public double this[string column] => double.Parse(fields[column], CultureInfo.InvariantCulture);

    /// <summary>The rows of a paper's table in tests/exhibits, such as "miccolis-exhibit-3".</summary>
    public static IReadOnlyList<CsvRow> Exhibit(string name) => Read(Repository.File($"tests/exhibits/{name}.csv"));

    public static IReadOnlyList<CsvRow> Read(string path)
    {
        var lines = File.ReadLines(path).Select(line => line.Replace("\"", "", StringComparison.Ordinal).Split(',')).ToList();
        return [.. lines.Skip(1).Select(line => new CsvRow(lines[0].Zip(line).ToDictionary()))];
    }

    public string Text(string column) => fields[column];

    public bool Has(string column) => fields.TryGetValue(column, out string? text) && text.Length > 0;

    /// <summary>Holds a result to the row's recomputed value and, where the paper prints one, to the printed value.</summary>
    /// <param name="actual">The library's result.</param>
    /// <param name="printedTolerance">Absolute; by default half a unit of the last printed digit.</param>
    /// <param name="exactTolerance">Relative.</param>
    public void ShouldMatch(double actual, double? printedTolerance = null, double exactTolerance = 1e-9)
    {
        actual.ShouldBeNear(this["exact"], exactTolerance, ToString());
        if (Has("printed"))
        {
            // An exact value that lies half way between two printed ones may land on either side in binary.
            double tolerance = (printedTolerance ?? this["unit"] / 2) + (1e-12 * Math.Abs(actual));
            actual.Should().BeApproximately(this["printed"], tolerance, ToString());
        }
    }

    public override string ToString() => string.Join(", ", fields.Select(field => $"{field.Key}={field.Value}"));
}
