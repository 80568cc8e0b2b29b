using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace IncreasedLimits.Reports.Formats;

/// <summary>Users' text, made safe to put on one line of a terminal, an XML file or a page.</summary>
internal static class PlainText
{
    public static string Checked(string text, [CallerArgumentExpression(nameof(text))] string name = "") =>
        Clean(text ?? throw new ArgumentNullException(name));

    public static IReadOnlyList<string> Checked(
        IEnumerable<string> texts, [CallerArgumentExpression(nameof(texts))] string name = "") =>
        [.. Lists.WithoutNull(texts, name).Select(Clean)];

    /// <summary>
    /// Line ends and tabs become spaces. U+FFFD replaces what XML forbids, what a terminal would obey, and the overrides of
    /// direction, which could reverse the digits that follow them.
    /// </summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (Rune rune in text.ReplaceLineEndings(" ").EnumerateRunes())
        {
            bool unsafeRune = Rune.IsControl(rune)
                || rune.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
            clean.Append(rune.Value == '\t' ? new Rune(' ') : unsafeRune ? Rune.ReplacementChar : rune);
        }

        return clean.ToString();
    }

    /// <summary>Clean text as the content or an attribute's value of an HTML or SVG element.</summary>
    public static string Escape(string text) =>
        new StringBuilder(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;")
            .ToString();

    /// <summary>At most so many characters, the last an ellipsis if any were cut. A surrogate pair stays whole.</summary>
    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(length - (char.IsHighSurrogate(text[length - 2]) ? 2 : 1))] + "…";

    /// <summary>The columns that a text takes in a fixed-width font.</summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(Width);

    /// <summary>None for an accent, and two for the main East Asian blocks and for emoji.</summary>
    public static int Width(Rune rune) => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
        (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x3FFFD) => 2,
        _ => 1,
    };
}
