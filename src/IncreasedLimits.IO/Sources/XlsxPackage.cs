using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace IncreasedLimits.IO.Sources;

/// <summary>
/// What ExcelDataReader does not tell of an xlsx file: its inflated size, date system and uncalculated formulas.
/// </summary>
internal sealed class XlsxPackage : IDisposable
{
    private const int GreatestInflation = 200;

    private readonly ZipArchive archive;
    private readonly Dictionary<string, string> sheetParts = [];
    private readonly Dictionary<string, HashSet<(int Row, int Column)>> formulasWithoutValues = [];

    public XlsxPackage(Stream stream, InputLimits limits)
    {
        archive = new ZipArchive(stream);

        // ZipArchive inflates an entry no further than its declared length, so a false length gains nothing.
        double inflated = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        long most = Math.Min(limits.InflatedBytes, Math.Max(limits.FreelyInflatedBytes, GreatestInflation * stream.Length));
        if (inflated > most)
        {
            throw new InputFileException(
                $"The workbook inflates to more than {Wording.Count(most, "byte")}, which is the limit for a file of its size.");
        }

        if (Part("xl/workbook.xml") is null && Part("xl/workbook.bin") is null)
        {
            throw new InputFileException(
                "The file is a zip archive but not an Excel workbook. Unpack it, or save it as xlsx or CSV.");
        }

        Dictionary<string, string> targets = [];
        foreach (XmlReader element in Elements("xl/_rels/workbook.xml.rels"))
        {
            if (element["Id"] is { } id && element["Target"] is { } target)
            {
                targets[id] = target.StartsWith('/') ? target[1..] : $"xl/{target}";
            }
        }

        foreach (XmlReader element in Elements("xl/workbook.xml"))
        {
            Uses1904Dates |= element.LocalName == "workbookPr" && element["date1904"] is "1" or "true";
            if (element.LocalName == "sheet" && element["name"] is { } name)
            {
                while (element.MoveToNextAttribute())
                {
                    if (element.LocalName == "id" && targets.TryGetValue(element.Value, out string? part))
                    {
                        sheetParts[name] = part;
                    }
                }
            }
        }
    }

    public bool Uses1904Dates { get; }

    /// <summary>
    /// Whether a cell holds a formula that was never calculated, as programs other than Excel leave them. It would pass for a
    /// blank, and a blank limit is unlimited. Rows count from 1 and columns from 0.
    /// </summary>
    public bool LacksValue(string sheet, int row, int column)
    {
        if (!formulasWithoutValues.TryGetValue(sheet, out HashSet<(int, int)>? cells))
        {
            formulasWithoutValues[sheet] = cells = sheetParts.TryGetValue(sheet, out string? part) ? FindFormulas(part) : [];
        }

        return cells.Contains((row, column));
    }

    public void Dispose() => archive.Dispose();

    private HashSet<(int, int)> FindFormulas(string part)
    {
        HashSet<(int, int)> cells = [];
        (int row, int column, bool isText, bool isFormula) = (0, -1, false, false);
        foreach (XmlReader element in Elements(part))
        {
            switch (element.LocalName)
            {
                case "row":
                    (row, column) = (element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case "c":
                    column = element["r"] is { } address ? ColumnOf(address) : column + 1;
                    (isText, isFormula) = (element["t"] == "str", false);
                    break;
                case "f" when element.Depth == 4: // Not a formula of a validation rule, which lies deeper.
                    isFormula = true;
                    cells.Add((row, column));
                    break;
                case "v" when isFormula && (isText || (!element.IsEmptyElement && element.Read() && element.HasValue)):
                    cells.Remove((row, column));
                    break;
            }
        }

        return cells;
    }

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1;

    private ZipArchiveEntry? Part(string name) =>
        archive.Entries.FirstOrDefault(
            entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    private IEnumerable<XmlReader> Elements(string name)
    {
        if (Part(name) is not { } entry)
        {
            yield break;
        }

        using var reader = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }
}
