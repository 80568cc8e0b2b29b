using System.Text;
using static IncreasedLimits.Reports.Formats.PlainText;

namespace IncreasedLimits.Reports.Formats;

/// <summary>An exhibit as HTML, and the page that holds one or more.</summary>
internal static class HtmlFormat
{
    /// <summary>A table of more rows may break across pages.</summary>
    private const int RowsKeptTogether = 18;

    private static readonly string ExhibitStyle = Resource("exhibit.css");
    private static readonly string PageStyle = Resource("page.css");

    public static string Fragment(Exhibit exhibit) => $"<style>\n{ExhibitStyle}</style>\n{Figure(exhibit, "")}";

    /// <summary>The table between its title and its notes. The label, such as "Exhibit 3", goes before the title.</summary>
    public static string Figure(Exhibit exhibit, string label)
    {
        // The last two classes stop a notebook from reading the text between two dollar signs as mathematics.
        string length = exhibit.RowCount > RowsKeptTogether ? " ilf-long" : "";
        var html = new StringBuilder($"<figure class=\"ilf-exhibit{length} tex2jax_ignore mathjax_ignore\">\n");
        html.Append(Caption(label, exhibit.Title)).Append("<div class=\"ilf-scroll\"><table>\n<thead><tr>");
        html.AppendJoin("", exhibit.Columns.Select(column => $"<th scope=\"col\"{Class(column)}>{Escape(column.Header)}</th>"));
        html.Append("</tr></thead>\n<tbody>\n");
        for (int row = 0; row < exhibit.RowCount; row++)
        {
            html.Append("<tr>");
            html.AppendJoin("", exhibit.Columns.Select(column => $"<td{Class(column)}>{Escape(column.Texts[row])}</td>"));
            html.Append("</tr>\n");
        }

        html.Append("</tbody>\n</table></div>\n").AppendJoin("", exhibit.Notes.Select(note => Element("p", note)));
        return html.Append("</figure>\n").ToString();
    }

    public static string Caption(string label, string title) =>
        label.Length > 0 ? $"<figcaption><span>{label}</span> {Escape(title)}</figcaption>\n"
        : title.Length > 0 ? Element("figcaption", title) : "";

    public static string Element(string name, string text) => $"<{name}>{Escape(text)}</{name}>\n";

    /// <summary>A whole page. Its policy tells the browser to run nothing and to fetch nothing, not even an icon.</summary>
    public static string Page(string title, string moreStyle, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Escape(title)}</title>
        <style>
        {ExhibitStyle}{PageStyle}{moreStyle}</style>
        </head>
        <body>
        <main>
        {body}</main>
        </body>
        </html>

        """;

    private static string Class(ExhibitColumn column) => column.IsNumeric ? " class=\"ilf-number\"" : "";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlFormat).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
