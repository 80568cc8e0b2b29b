using System.Text.Json;
using IncreasedLimits.Support;

namespace IncreasedLimits.Models;

/// <summary>
/// Reads one JSON object strictly: a key that is missing, repeated, of the wrong type or unknown is an error that names it.
/// </summary>
internal sealed class JsonObjectReader
{
    private readonly Dictionary<string, JsonElement> values = [];
    private readonly HashSet<string> asked = [];
    private readonly string subject;
    private readonly string path;

    private JsonObjectReader(string subject, string path) => (this.subject, this.path) = (subject, path);

    public static T Read<T>(JsonElement element, string subject, string path, Func<JsonObjectReader, T> read)
    {
        var reader = new JsonObjectReader(subject, path);
        reader.Load(element);
        T result;
        try
        {
            result = read(reader);
        }
        catch (ArgumentException error)
        {
            throw reader.Error(Text.Reason(error), error);
        }

        return reader.Unknown().FirstOrDefault() is string unknown
            ? throw reader.Error($"the key \"{unknown}\" is unknown. The keys here are {string.Join(", ", reader.asked)}.")
            : result;
    }

    /// <summary>The format's version: 1 if absent, and an error if newer than this library knows.</summary>
    public int Version(int newest)
    {
        double version = Has(JsonFile.VersionKey) ? Number(JsonFile.VersionKey) : 1;
        (string key, string given) = (JsonFile.VersionKey, Text.Number(version));
        return version < 1 || !double.IsInteger(version) ? throw Error($"{key} must be a whole number from 1, but is {given}.")
            : version > newest ? throw Error($"{key} {given} is newer than {Text.Number(newest)}, the newest that is read.")
            : (int)version;
    }

    public bool Has(string key)
    {
        asked.Add(key);
        return values.ContainsKey(key);
    }

    public double Number(string key) => AsNumber(Get(key), key);

    /// <summary>A number, or null for unlimited.</summary>
    public double Limit(string key) => AsLimit(Get(key), key);

    public double[] Numbers(string key) => [.. Items(key).Select(item => AsNumber(item, key))];

    public double[] Limits(string key) => [.. Items(key).Select(item => AsLimit(item, key))];

    public string String(string key)
    {
        JsonElement element = Get(key);
        return element.ValueKind == JsonValueKind.String ? Decode(element.GetString) : throw WrongType(key, "text", element);
    }

    public bool Boolean(string key) => Get(key) switch
    {
        { ValueKind: JsonValueKind.True } => true,
        { ValueKind: JsonValueKind.False } => false,
        var element => throw WrongType(key, "true or false", element),
    };

    /// <summary>A member of an enumeration, written in camel case.</summary>
    public T Choice<T>(string key)
        where T : struct, Enum
    {
        string given = String(key);
        string[] names = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName)];
        return Array.IndexOf(names, given) is >= 0 and int index
            ? Enum.GetValues<T>()[index]
            : throw Error($"{key} must be one of {string.Join(", ", names)}, but is \"{given}\".");
    }

    public T Object<T>(string key, Func<JsonObjectReader, T> read) => Read(Get(key), subject, PathTo(key), read);

    public T[] Objects<T>(string key, Func<JsonObjectReader, T> read) =>
        [.. Items(key).Select((item, i) => Read(item, subject, $"{PathTo(key)}[{Text.Number(i)}]", read))];

    public FormatException Error(string fault, Exception? cause = null) =>
        new($"In the {subject}{(path.Length > 0 ? $", at {path}" : "")}: {fault}", cause);

    private void Load(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw WrongType("the value", "an object in braces", element);
        }

        foreach (JsonProperty property in element.EnumerateObject())
        {
            string key = Decode(() => property.Name);
            if (!values.TryAdd(key, property.Value))
            {
                throw Error($"the key \"{key}\" is given twice.");
            }
        }
    }

    // An escape such as \ud800 is valid JSON but no text, and shows only when it is decoded.
    private string Decode(Func<string?> decode)
    {
        try
        {
            return decode() ?? "";
        }
        catch (InvalidOperationException error)
        {
            throw Error("a string holds an escape that is not a character.", error);
        }
    }

    private IEnumerable<string> Unknown() => values.Keys.Where(key => !asked.Contains(key));

    private JsonElement Get(string key)
    {
        if (Has(key))
        {
            return values[key];
        }

        // A missing key is often a misspelt one, so show what stands in its place.
        string found = string.Join(", ", values.Keys.Select(name => $"\"{name}\""));
        throw Error($"the key \"{key}\" is missing{(found.Length > 0 ? $" among {found}" : "")}.");
    }

    private JsonElement.ArrayEnumerator Items(string key) =>
        Get(key) is { ValueKind: JsonValueKind.Array } list
            ? list.EnumerateArray()
            : throw WrongType(key, "a list in brackets", values[key]);

    private double AsLimit(JsonElement element, string key) =>
        element.ValueKind == JsonValueKind.Null ? double.PositiveInfinity : AsNumber(element, key);

    private double AsNumber(JsonElement element, string key) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw WrongType(key, "a finite number", element);

    private string PathTo(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private FormatException WrongType(string key, string expected, JsonElement element)
    {
        string found = element.GetRawText().ReplaceLineEndings(" ");
        return Error($"{key} must be {expected}, but is {(found.Length > 40 ? found[..40] + "..." : found)}.");
    }
}
