using System.Buffers;
using System.Text.Json;
using IncreasedLimits.Support;

namespace IncreasedLimits.Models;

/// <summary>What every JSON format of the library shares: one object, a version, and a limit on depth.</summary>
internal static class JsonFile
{
    public const string VersionKey = "formatVersion";
    public const int MaximumDepth = 64;

    /// <summary>
    /// Reads a document whose root is an object, and refuses any key that <paramref name="read"/> did not ask for.
    /// </summary>
    /// <exception cref="FormatException">The text is not such a document, or a value in it is out of range.</exception>
    public static T Parse<T>(string json, string subject, Func<JsonObjectReader, T> read)
    {
        ArgumentNullException.ThrowIfNull(json);
        JsonDocument document;
        try
        {
            document =
                JsonDocument.Parse(json.AsMemory().TrimStart('\uFEFF'), new JsonDocumentOptions { MaxDepth = MaximumDepth });
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            string reason =
                error.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
            string place = error is JsonException { LineNumber: long line } ? $" at line {Text.Number(line + 1)}" : "";
            throw new FormatException($"The {subject} is not valid JSON{place}: {reason}", error);
        }

        using (document)
        {
            return JsonObjectReader.Read(document.RootElement, subject, path: "", read);
        }
    }

    /// <summary>Writes one indented object that starts with its version.</summary>
    public static string Write(int version, Action<Utf8JsonWriter> writeKeys)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var style = new JsonWriterOptions { Indented = true, NewLine = "\n", MaxDepth = MaximumDepth };
        using (var writer = new Utf8JsonWriter(buffer, style))
        {
            writer.WriteStartObject();
            writer.WriteNumber(VersionKey, version);
            try
            {
                writeKeys(writer);
            }
            catch (InvalidOperationException error) when (writer.CurrentDepth >= MaximumDepth)
            {
                throw new NotSupportedException($"A file nests at most {Text.Number(MaximumDepth)} levels deep.", error);
            }

            writer.WriteEndObject();
        }

        return System.Text.Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
