using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace IncreasedLimits.Cli;

/// <summary>The tool's JSON: full precision, camel case, and null for unlimited or unknown.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Style =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Name(Enum member) => JsonNamingPolicy.CamelCase.ConvertName(member.ToString());

    public static JsonNode? Value(object? value) => value switch
    {
        double number => double.IsFinite(number) ? JsonValue.Create(number) : null,
        int number => JsonValue.Create(number),
        bool truth => JsonValue.Create(truth),
        string text => JsonValue.Create(text),
        Enum member => JsonValue.Create(Name(member)),
        Severity severity => JsonNode.Parse(SeverityJson.Serialize(severity)),
        _ => (JsonNode?)value,
    };

    public static JsonArray List<T>(IEnumerable<T> values) => [.. values.Select(value => Value(value))];

    public static void Write(JsonObject document, TextWriter writer) => writer.Write(document.ToJsonString(Style) + '\n');
}
