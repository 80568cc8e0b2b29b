using System.Globalization;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Reports.Tests;

/// <summary>The inputs that several tests share, and readers of the output that are not ours.</summary>
internal static class Examples
{
    public const double Unlimited = double.PositiveInfinity;

    public static readonly ExponentialSeverity Severity = new(1000);

    public static readonly Loadings Loadings = new() { AlaeAmount = 100, UlaeRatio = 0.1, RiskLoad = RiskLoad.Variance(1e-4) };

    public static readonly FactorTable Table = FactorTable.From(Severity, 1000, [2000, 5000, Unlimited], Loadings);

    /// <summary>The rates per 1,000 are 0.003, 0.001, 0.0016 and -0.0001.</summary>
    public static readonly PublishedTable Inconsistent = new(1e5, [1e5, 2e5, 3e5, 4e5, 5e5], [1, 1.3, 1.4, 1.56, 1.55]);

    public static readonly Claim[] FiveClaims = [new(100), new(200), new(300, 300), new(400), new(1000)];

    private static readonly Lazy<SyntheticBook> LazyBook = new(() => SyntheticBook.Generate(3000, seed: 4));

    private static readonly Lazy<FactorReview> LazyReview = new(() =>
        FactorReview.FromSynthetic(
            Book, new() { Loadings = new() { UlaeRatio = 0.08 }, Bootstrap = new() { ResampleCount = 5 } }));

    public static SyntheticBook Book => LazyBook.Value;

    public static FactorReview Review => LazyReview.Value;

    public static Exhibit OfText(string text) => new(text, [ExhibitColumn.OfText(text, [text])], [text]);

    public static Exhibit OfNumbers(NumberFormat format, params double[] values) =>
        new("T", [ExhibitColumn.OfNumbers("N", values, format)]);

    public static ExhibitColumn Column(this Exhibit exhibit, string header) =>
        exhibit.Columns.Single(column => column.Header == header);

    public static IEnumerable<string> Headers(this Exhibit exhibit) => exhibit.Columns.Select(column => column.Header);

    public static string[] Rows(this Exhibit exhibit) =>
        [.. Enumerable.Range(0, exhibit.RowCount)
            .Select(row => string.Join('|', exhibit.Columns.Select(column => column.Texts[row])))];

    /// <summary>The body of a page or a fragment, through a strict XML parser.</summary>
    public static XElement Parse(string html) => XElement.Parse(
        html.StartsWith("<!DOCTYPE", StringComparison.Ordinal)
            ? html[html.IndexOf("<main>", StringComparison.Ordinal)..html.IndexOf("</body>", StringComparison.Ordinal)]
            : $"<main>{html}</main>",
        LoadOptions.PreserveWhitespace);

    public static IEnumerable<XElement> All(this XElement root, string name) =>
        root.Descendants().Where(node => node.Name.LocalName == name);

    public static IEnumerable<string> Values(this XElement root, string name) => root.All(name).Select(node => node.Value);

    public static byte[] Workbook(params Exhibit[] exhibits) => Bytes(stream => ExhibitWorkbook.Write(exhibits, stream));

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static List<(string Name, List<(object? Value, string? Format)[]> Rows)> Sheets(byte[] workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(workbook));
        List<(string, List<(object?, string?)[]>)> sheets = [];
        do
        {
            List<(object?, string?)[]> rows = [];
            while (reader.Read())
            {
                rows.Add([.. Enumerable.Range(0, reader.FieldCount)
                    .Select(i => (reader.GetValue(i), reader.GetNumberFormatString(i, CultureInfo.InvariantCulture)))]);
            }

            sheets.Add((reader.Name, rows));
        }
        while (reader.NextResult());
        return sheets;
    }

    public static T InCulture<T>(string name, Func<T> work)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new(name);
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    public static void InFolder(Action<string> work)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
