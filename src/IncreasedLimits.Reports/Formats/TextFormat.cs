using System.Text.RegularExpressions;
using IncreasedLimits.IO;

namespace IncreasedLimits.Reports.Formats;

/// <summary>An exhibit as lines of text: aligned, Markdown or CSV.</summary>
internal static partial class TextFormat
{
    /// <summary>A longer cell overhangs its column, so that it does not pad every other row.</summary>
    private const int WidestColumn = 120;

    public static string Aligned(Exhibit exhibit)
    {
        IEnumerable<string> lines = Grid(exhibit, text => text, (_, width) => new('-', width))
            .Select(row => string.Join("  ", row).TrimEnd());
        return Paragraphs([exhibit.Title, string.Join('\n', lines), string.Join('\n', exhibit.Notes)]);
    }

    public static string Markdown(Exhibit exhibit)
    {
        IEnumerable<string> lines = Grid(exhibit, EscapeInline, MarkdownRule).Select(row => $"| {string.Join(" | ", row)} |");
        string heading = exhibit.Title.Length == 0 ? "" : $"### {EscapeInline(exhibit.Title)}";
        IEnumerable<string> notes = exhibit.Notes.Select(note => BlockMark().Replace(EscapeInline(note.Trim()), @"\$0"));
        return Paragraphs([heading, string.Join('\n', lines), .. notes]) + "\n";
    }

    public static string Csv(Exhibit exhibit)
    {
        static string Field(ExhibitCell cell) =>
            cell.Number is double number ? CsvOutput.Number(number) : CsvOutput.Text(cell.Shown);

        // Readers skip an empty line, so a row of one blank cell is quoted.
        return string.Concat(
            Enumerable.Range(0, exhibit.RowCount)
                .Select(row => exhibit.Columns.Select(column => Field(column.Cells[row])))
                .Prepend(exhibit.Columns.Select(column => CsvOutput.Text(column.Header)))
                .Select(fields => string.Join(',', fields))
                .Select(line => line.Length == 0 ? "\"\"\n" : line + "\n"));
    }

    private static string Paragraphs(IEnumerable<string> parts) => string.Join("\n\n", parts.Where(part => part.Length > 0));

    /// <summary>The header, a rule and the rows, each cell padded to the width of its column.</summary>
    private static IEnumerable<IEnumerable<string>> Grid(
        Exhibit exhibit, Func<string, string> escape, Func<ExhibitColumn, int, string> rule)
    {
        string[][] columns = [.. exhibit.Columns.Select(column =>
        {
            string[] texts = [.. column.Texts.Prepend(column.Header).Select(escape)];
            int width = Math.Clamp(texts.Max(PlainText.Width), 3, WidestColumn);
            string Pad(string text)
            {
                string padding = new(' ', Math.Max(width - PlainText.Width(text), 0));
                return column.IsNumeric ? padding + text : text + padding;
            }

            return (string[])[Pad(texts[0]), rule(column, width), .. texts.Skip(1).Select(Pad)];
        })];
        return Enumerable.Range(0, exhibit.RowCount + 2).Select(row => columns.Select(column => column[row]));
    }

    private static string MarkdownRule(ExhibitColumn column, int width) =>
        column.IsNumeric ? ":".PadLeft(width, '-') : ":".PadRight(width, '-');

    /// <summary>
    /// Not every Markdown takes a backslash before an angle bracket, and Jupyter reads one before a square bracket as TeX.
    /// </summary>
    private static string EscapeInline(string text) => InlineMark().Replace(text, match => match.Value switch
    {
        "&" => "&amp;",
        "<" => "&lt;",
        ">" => "&gt;",
        "[" => "&#91;",
        "]" => "&#93;",
        "\\" => "&#92;",
        string mark => "\\" + mark,
    });

    /// <summary>The marks of emphasis, code, links, cells and mathematics, and those that make an address a link.</summary>
    [GeneratedRegex(@"[\\`*_\[\]<>|&~#$@]|:(?=//)|(?<=[wW]{3})\.")]
    private static partial Regex InlineMark();

    /// <summary>The marks that start a list or a rule.</summary>
    [GeneratedRegex(@"^[-+]|(?<=^[0-9]+)[.)](?= |$)")]
    private static partial Regex BlockMark();
}
