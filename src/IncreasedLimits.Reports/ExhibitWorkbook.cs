using ClosedXML.Excel;
using IncreasedLimits.IO;
using IncreasedLimits.Reports.Formats;

namespace IncreasedLimits.Reports;

/// <summary>Writes exhibits as an Excel workbook, a sheet each, with real numbers and their formats.</summary>
/// <remarks>
/// A sheet takes its exhibit's title, changed as far as Excel's rules for names demand. Numbers keep 15 digits, as in Excel, and
/// an infinite one is a word. A text beyond Excel's 32,767 characters is cut, and ends in an ellipsis. No cell holds a formula.
/// </remarks>
public static class ExhibitWorkbook
{
    /// <summary>Writes a workbook to a stream, which is left open.</summary>
    /// <param name="exhibits">At least one exhibit.</param>
    /// <param name="stream">Any stream that can be written.</param>
    /// <exception cref="ArgumentException">
    /// There is no exhibit, one is null or too large for a sheet, or the stream cannot be written.
    /// </exception>
    public static void Write(IEnumerable<Exhibit> exhibits, Stream stream) =>
        Write(Lists.Filled(exhibits).Select(exhibit => (exhibit.Title, exhibit)), stream);

    /// <summary>Creates or replaces a workbook, whole or not at all.</summary>
    /// <param name="exhibits">At least one exhibit.</param>
    /// <param name="path">The file's path, which should end in .xlsx.</param>
    /// <exception cref="ArgumentException">There is no exhibit, or one is null or too large for a sheet.</exception>
    /// <inheritdoc cref="OutputFile.Replace" path="/exception"/>
    public static void Save(IEnumerable<Exhibit> exhibits, string path) =>
        OutputFile.Replace(path, stream => Write(exhibits, stream));

    internal static void Write(IEnumerable<(string Name, Exhibit Exhibit)> sheets, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanWrite)
        {
            throw new ArgumentException("stream must be open for writing.", nameof(stream));
        }

        using var workbook = new XLWorkbook();
        var names = new SheetNames();
        foreach ((string name, Exhibit exhibit) in sheets)
        {
            SheetFormat.Fill(workbook.AddWorksheet(names.Take(name)), exhibit);
        }

        // ClosedXML must read and seek, which a response body or a pipe cannot do.
        using var content = new MemoryStream();
        workbook.SaveAs(content);
        content.WriteTo(stream);
    }
}
