using System.Collections;
using System.Text.Json;
using IncreasedLimits.Support;

namespace IncreasedLimits.Models;

/// <summary>
/// A family's name and its keys in order: what a model file and a severity's text both show. A value is a number, a string,
/// a severity, a nested description, or a list of numbers or severities.
/// </summary>
internal sealed class ModelDescription(string family) : IEnumerable<(string Key, object Value)>
{
    private readonly List<(string Key, object Value)> entries = [];

    public string Family => family;

    public void Add(string key, object value) => entries.Add((key, value));

    public IEnumerator<(string Key, object Value)> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <exception cref="NotSupportedException">The severity is a caller's own class.</exception>
    public static ModelDescription Of(Severity severity) =>
        severity.Describe() ?? throw new NotSupportedException(
            $"{severity.GetType().Name} is not a built-in severity, so a model file cannot hold it.");

    /// <summary>Writes the family and the keys into an object that the caller has opened.</summary>
    public void WriteKeys(Utf8JsonWriter writer)
    {
        writer.WriteString("family", family);
        foreach ((string key, object value) in entries)
        {
            writer.WritePropertyName(key);
            Write(writer, value);
        }
    }

    public override string ToString() =>
        $"{family}({string.Join(", ", entries.Select(entry => $"{entry.Key}: {Show(entry.Value)}"))})";

    private static string? Show(object value) => value switch
    {
        double number => double.IsPositiveInfinity(number) ? "unlimited" : Text.Number(number),
        IEnumerable list and not (string or ModelDescription) => $"[{string.Join(", ", list.Cast<object>().Select(Show))}]",
        _ => value.ToString(),
    };

    private static void Write(Utf8JsonWriter writer, object value)
    {
        switch (value)
        {
            case double.PositiveInfinity:
                writer.WriteNullValue();
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case Severity severity:
                Write(writer, Of(severity));
                break;
            case ModelDescription description:
                writer.WriteStartObject();
                description.WriteKeys(writer);
                writer.WriteEndObject();
                break;
            default:
                writer.WriteStartArray();
                foreach (object item in (IEnumerable)value)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
        }
    }
}
