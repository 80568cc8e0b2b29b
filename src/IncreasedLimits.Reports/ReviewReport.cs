using IncreasedLimits.Fitting;
using IncreasedLimits.IO;
using IncreasedLimits.Reports.Review;

namespace IncreasedLimits.Reports;

/// <summary>
/// A review as an exhibit for a filing: the factors, the data, the assumptions, each step, the fit and the consistency test.
/// </summary>
/// <remarks>The page holds no date and nothing of the machine, so the same review gives the same page.</remarks>
public sealed class ReviewReport
{
    private readonly Document document;

    private ReviewReport(Document document)
    {
        this.document = document;
        Exhibits = [.. document.Blocks.OfType<Block.Table>().Select(block => block.Exhibit)];
        Charts = [.. document.Blocks.OfType<Block.Figure>().Select(block => block.Chart)];
    }

    /// <summary>The title.</summary>
    public string Title => document.Title;

    /// <summary>The tables in the report's order. Which there are depends on the claims and on the method.</summary>
    public IReadOnlyList<Exhibit> Exhibits { get; }

    /// <summary>The charts in the report's order.</summary>
    public IReadOnlyList<Chart> Charts { get; }

    /// <summary>Lays out a review.</summary>
    /// <param name="review">The review. If its claims are synthetic, every page, table and chart says so.</param>
    /// <param name="options">The title and the source of the data; null for the defaults.</param>
    public static ReviewReport From(FactorReview review, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(review);
        return new(new ReviewLayout(review, options ?? new()).ToDocument());
    }

    /// <summary>One whole HTML page, for the screen and for print. It has no script and makes no request.</summary>
    public string ToHtml() => DocumentPage.Write(document);

    /// <summary>Creates or replaces a file with the page, whole or not at all.</summary>
    /// <param name="path">The file's path, which should end in .html.</param>
    /// <inheritdoc cref="OutputFile.Replace" path="/exception"/>
    public void SaveHtml(string path) => OutputFile.ReplaceText(path, writer => writer.Write(ToHtml()));

    /// <summary>Writes an Excel workbook: a sheet with the report's text, and one for each table. It has no charts.</summary>
    /// <param name="stream">Any stream that can be written. It is left open.</param>
    /// <exception cref="ArgumentException">The stream cannot be written.</exception>
    public void WriteWorkbook(Stream stream) => ExhibitWorkbook.Write(document.Sheets(), stream);

    /// <summary>Creates or replaces a file with the workbook, whole or not at all.</summary>
    /// <param name="path">The file's path, which should end in .xlsx.</param>
    /// <inheritdoc cref="OutputFile.Replace" path="/exception"/>
    public void SaveWorkbook(string path) => OutputFile.Replace(path, WriteWorkbook);

    /// <summary>The report's text and tables, aligned.</summary>
    public override string ToString() => document.ToString();
}
