using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace IncreasedLimits.IO.Sources;

/// <summary>An xlsx or xls workbook, known by its first bytes and not by its name.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader reader;
    private readonly XlsxPackage? package;

    // ExcelDataReader asks for Windows-1252 by number, whatever the file holds.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(ArraySegment<byte> bytes, InputLimits limits)
    {
        package = bytes.AsSpan().StartsWith(ZipSignature) ? new XlsxPackage(AsStream(bytes), limits) : null;
        Uses1904Dates = package?.Uses1904Dates ?? bytes.AsSpan().IndexOf(Xls1904Records) >= 0;
        reader = ExcelReaderFactory.CreateReader(AsStream(bytes));
        List<(string, bool)> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            sheets.Add((reader.Name, reader.VisibleState is "hidden" or "veryhidden"));
        }

        Sheets = sheets;
    }

    public IReadOnlyList<(string Name, bool Hidden)> Sheets { get; }

    public bool Uses1904Dates { get; }

    private static ReadOnlySpan<byte> ZipSignature => "PK\x03\x04"u8;

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    // ExcelDataReader converts cells formatted as dates, but keeps to itself the date system that a bare serial needs.
    // These are the record Date1904, set, and the start of CalcPrecision, which follows it ([MS-XLS] 2.1.7.20.3).
    private static ReadOnlySpan<byte> Xls1904Records => [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];

    /// <summary>Null if the content is not a workbook.</summary>
    public static Workbook? Open(ReplayStream content, InputLimits limits)
    {
        Span<byte> start = stackalloc byte[4];
        content.Rewind().ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!start.SequenceEqual(ZipSignature) && !start.SequenceEqual(CompoundFileSignature))
        {
            return null;
        }

        ArraySegment<byte> bytes = content.ReadAll(limits.WorkbookBytes, "workbook");
        return Guarded(() => new Workbook(bytes, limits));
    }

    /// <summary>Turns whatever a damaged workbook makes its parser throw into one exception. No file is touched within.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw new InputFileException("The workbook has a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not InputFileException)
        {
            throw new InputFileException(
                $"The file is damaged, or is not an Excel workbook: {Wording.Quote(error.Message)}.", error);
        }
    }

    /// <summary>Starts a pass over a sheet, and ends any earlier pass.</summary>
    public RowSource Rows(int sheet) => Guarded(() =>
    {
        reader.Reset();
        for (int i = 0; i < sheet; i++)
        {
            reader.NextResult();
        }

        return new SheetRows(
            reader, Uses1904Dates, (row, column) => package?.LacksValue(Sheets[sheet].Name, row, column) ?? false);
    });

    public void Dispose()
    {
        reader.Dispose();
        package?.Dispose();
    }

    private static MemoryStream AsStream(ArraySegment<byte> bytes) => new(bytes.Array!, 0, bytes.Count, writable: false);
}
