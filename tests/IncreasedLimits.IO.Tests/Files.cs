using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using IncreasedLimits.Claims;

namespace IncreasedLimits.IO.Tests;

/// <summary>Makes the files that the tests read.</summary>
internal static class Files
{
    public const double Unlimited = double.PositiveInfinity;

    public static ReadOptions Skipping => new() { SkipBadRows = true };

    public static MemoryStream Bytes(string content) => new(Encoding.UTF8.GetBytes(content));

    public static InputFile Csv(string content) => new(Bytes(content));

    public static InputFile Of(byte[] content) => new(new MemoryStream(content));

    public static ReadResult<IReadOnlyList<Claim>> ClaimsIn(string content, ReadOptions? options = null) =>
        Csv(content).ReadClaims(options);

    public static double[] Payments(string content, ReadOptions? options = null) =>
        [.. ClaimsIn(content, options).Value.Select(claim => claim.Payment)];

    public static InputFileException Refusal(string content, ReadOptions? options = null) =>
        Refusal(() => ClaimsIn(content, options));

    public static InputFileException Refusal(Func<object> read)
    {
        InputFileException error = Assert.Throws<InputFileException>(read);
        error.Summary.Should().NotContainAny("\n", "\r", nameof(ReadOptions));
        return error;
    }

    public static ReadOptions In(string culture) => new() { Culture = CultureInfo.GetCultureInfo(culture) };

    public static ReadOptions Mapping(params string[] pairs) =>
        new() { Columns = pairs.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) };

    public static DateOnly Day(string iso) => DateOnly.ParseExact(iso, "O", CultureInfo.InvariantCulture);

    public static byte[] Xlsx(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    public static IXLWorksheet Sheet(this XLWorkbook book, string name, params object?[][] rows)
    {
        IXLWorksheet sheet = book.AddWorksheet(name);
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < rows[row].Length; column++)
            {
                sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(rows[row][column], CultureInfo.InvariantCulture);
            }
        }

        return sheet;
    }

    public static string Fixture(string name) => Repository.File($"tests/IncreasedLimits.IO.Tests/Fixtures/{name}");
}
