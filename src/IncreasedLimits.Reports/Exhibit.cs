using IncreasedLimits.IO;
using IncreasedLimits.Reports.Formats;
using IncreasedLimits.Support;

namespace IncreasedLimits.Reports;

/// <summary>A titled table with notes, which can be shown as text, Markdown, CSV, HTML or a worksheet.</summary>
/// <remarks>
/// Get one from a result's <c>ToExhibit()</c>, or build your own. No text in it becomes markup or a formula in any format. Each
/// text is kept on one line: a line end or a tab becomes a space, and any other control character becomes U+FFFD.
/// </remarks>
public sealed class Exhibit
{
    /// <summary>Creates an exhibit without notes.</summary>
    /// <param name="title">The title; empty for none.</param>
    /// <param name="columns">At least one column, all of one length.</param>
    /// <exception cref="ArgumentException">There is no column, one is null, or their lengths differ.</exception>
    public Exhibit(string title, IEnumerable<ExhibitColumn> columns)
        : this(title, columns, [])
    {
    }

    /// <summary>Creates an exhibit with notes below its table.</summary>
    /// <param name="title">The title; empty for none.</param>
    /// <param name="columns">At least one column, all of one length.</param>
    /// <param name="notes">The notes, a paragraph each.</param>
    /// <exception cref="ArgumentException">
    /// There is no column, a column or a note is null, or the columns' lengths differ.
    /// </exception>
    public Exhibit(string title, IEnumerable<ExhibitColumn> columns, IEnumerable<string> notes)
    {
        Title = PlainText.Checked(title);
        Columns = Lists.Filled(columns);
        Notes = PlainText.Checked(notes);
        if (Columns.FirstOrDefault(column => column.Cells.Length != RowCount) is { } odd)
        {
            throw new ArgumentException(
                $"columns must have one length, but \"{Columns[0].Header}\" has {Text.Amount(RowCount)} "
                    + $"and \"{odd.Header}\" has {Text.Amount(odd.Cells.Length)}.",
                nameof(columns));
        }
    }

    /// <summary>The title.</summary>
    public string Title { get; }

    /// <summary>The columns, from left to right.</summary>
    public IReadOnlyList<ExhibitColumn> Columns { get; }

    /// <summary>The number of rows below the header.</summary>
    public int RowCount => Columns[0].Cells.Length;

    /// <summary>The notes below the table.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The same exhibit under another title.</summary>
    /// <param name="title">The title; empty for none.</param>
    public Exhibit WithTitle(string title) => new(title, Columns, Notes);

    /// <summary>The same exhibit with other notes in place of its own.</summary>
    /// <param name="notes">The notes, a paragraph each.</param>
    /// <exception cref="ArgumentException">A note is null.</exception>
    public Exhibit WithNotes(IEnumerable<string> notes) => new(Title, Columns, notes);

    /// <summary>
    /// The title, the table in aligned columns and the notes, with line feeds between lines and none at the end.
    /// </summary>
    public override string ToString() => TextFormat.Aligned(this);

    /// <summary>The title as a heading, a pipe table and the notes, in GitHub's and Jupyter's Markdown.</summary>
    public string ToMarkdown() => TextFormat.Markdown(this);

    /// <summary>
    /// The headers and the rows at full precision, without the title and the notes, by the rules of <see cref="CsvOutput"/>.
    /// </summary>
    public string ToCsv() => TextFormat.Csv(this);

    /// <summary>An HTML fragment with its own style, for a notebook or a page. It has no script and makes no request.</summary>
    public string ToHtml() => HtmlFormat.Fragment(this);

    /// <summary>Creates or replaces a file, whole or not at all, in the format that its extension names.</summary>
    /// <param name="path">A path that ends in .txt, .md, .csv, .html or .xlsx, in any case.</param>
    /// <exception cref="ArgumentException">
    /// The extension is none of those, or the exhibit is too large for a worksheet.
    /// </exception>
    /// <inheritdoc cref="OutputFile.Replace" path="/exception"/>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension == ".XLSX")
        {
            ExhibitWorkbook.Save([this], path);
            return;
        }

        string content = extension switch
        {
            ".TXT" => ToString() + "\n",
            ".MD" => ToMarkdown(),
            ".CSV" => ToCsv(),
            ".HTML" => HtmlFormat.Page(Title, "", HtmlFormat.Figure(this, "")),
            _ => throw new ArgumentException($"path must end in .txt, .md, .csv, .html or .xlsx, but is '{path}'.", nameof(path)),
        };
        OutputFile.ReplaceText(path, writer => writer.Write(content));
    }
}
