using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Sources;

/// <summary>The pieces of notes and errors.</summary>
internal static class Wording
{
    private const int LongestValue = 60;
    private const int LongestList = 20;

    public static string Line(int line) => line.ToString(CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Text.Amount(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A file's text made fit for one line of a terminal: short, and without control characters.</summary>
    public static string Excerpt(ReadOnlySpan<char> text)
    {
        int length = text.Length <= LongestValue ? text.Length : LongestValue - 3;
        if (length < text.Length && char.IsHighSurrogate(text[length - 1]))
        {
            length--;
        }

        string start = string.Concat(text[..length].ToArray().Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c));
        return length < text.Length ? start + "..." : start;
    }

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Excerpt(text)}\"";

    public static string QuoteAll(IEnumerable<string> texts) => List(texts.Select(text => Quote(text)));

    public static string List(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        string first = string.Join(", ", all.Take(LongestList));
        return all.Count > LongestList ? $"{first} and {Text.Amount(all.Count - LongestList)} more" : first;
    }

    public static IEnumerable<string> Rows(IReadOnlyList<BadRow> rows, int count, int most) =>
        rows.Take(most).Select(row => $"  {row}").Concat(count > most ? [$"  and {Text.Amount(count - most)} more"] : []);

    /// <summary>A column as a spreadsheet names it: A, B, ... AA.</summary>
    public static string ColumnLetter(int index) =>
        (index < 26 ? "" : ColumnLetter((index / 26) - 1)) + (char)('A' + (index % 26));
}
