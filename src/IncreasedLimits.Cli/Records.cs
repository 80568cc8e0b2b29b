using System.Text.Json;
using System.Text.Json.Nodes;
using IncreasedLimits.IO;

namespace IncreasedLimits.Cli;

/// <summary>
/// Rows for programs to read, as CSV or as JSON. A column is named once, in camel case; CSV spells it with underscores.
/// A value is a number, a truth value, text or null. Unlimited is Infinity in CSV and null in JSON.
/// </summary>
internal sealed class Records<T>(IEnumerable<T> rows, params (string Name, Func<T, object?> Value)[] columns)
{
    public void WriteCsv(TextWriter writer)
    {
        writer.Write(string.Join(',', columns.Select(column => JsonNamingPolicy.SnakeCaseLower.ConvertName(column.Name))) + '\n');
        foreach (T row in rows)
        {
            writer.Write(string.Join(',', columns.Select(column => Field(column.Value(row)))) + '\n');
        }
    }

    public JsonArray ToJson() => [.. rows.Select(ToJson)];

    private JsonObject ToJson(T row) =>
        new(columns.Select(column => KeyValuePair.Create(column.Name, Json.Value(column.Value(row)))));

    private static string Field(object? value) => value switch
    {
        null => "",
        double number => CsvOutput.Number(number),
        bool truth => truth ? "true" : "false",
        Enum member => Json.Name(member),
        _ => CsvOutput.Text(Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? ""),
    };
}
