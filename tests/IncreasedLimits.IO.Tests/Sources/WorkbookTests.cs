using System.IO.Compression;
using ClosedXML.Excel;
using CsCheck;
using IncreasedLimits.Claims;

namespace IncreasedLimits.IO.Tests.Sources;

public class WorkbookTests
{
    private static readonly Claim[] Expected =
    [
        new(1250.5, 100_000) { AccidentDate = Day("2020-03-04"), PaymentDate = Day("2021-01-31") },
        new(250_000, 250_000) { AccidentDate = Day("2019-12-31"), PaymentDate = Day("2022-06-01") },
        new(730) { AccidentDate = Day("2021-07-15"), PaymentDate = Day("2021-08-02") },
    ];

    private static readonly byte[] Small = Xlsx(book => book.Sheet("Claims", ["loss", "limit"], [5, 10]));

    [Theory]
    [InlineData("claims.xls", "1900")]
    [InlineData("claims-1904.xls", "1904")]
    public void An_xls_file_is_read_in_either_date_system(string name, string epoch)
    {
        var result = new InputFile(Fixture(name)).ReadClaims();
        result.Value.Should().Equal(Expected);
        result.Notes.Should().Contain("Read the sheet \"Claims\", and not \"Notes\", \"Errors\" (hidden).")
            .And.Contain("Left out as a totals row: \"Total\" on line 7.")
            .And.ContainMatch($"*days since {epoch}.");
    }

    [Fact]
    public void A_hidden_xls_sheet_is_read_by_name_and_its_error_cell_is_bad() =>
        Refusal(() => new InputFile(Fixture("claims.xls")).ReadClaims(new() { Sheet = " errors" }))
            .BadRows.Single().ToString().Should().Be("line 2, column \"limit\": \"#N/A\" is a spreadsheet error");

    [Fact]
    public void An_xlsx_file_is_read_under_a_merged_title_from_a_stream_that_cannot_seek()
    {
        byte[] content = Xlsx(book => book.Sheet(
            "Claims",
            ["Settled claims"],
            [],
            [null, "Paid", "Policy\nLimit", "Loss Date", "Paid Date"],
            [null, 1250.5, "$100,000", new DateTime(2020, 3, 4, 23, 0, 0), 44227, null, "see me"],
            [null, "250k", 250_000, "31/12/2019", new DateTime(2022, 6, 1)],
            [null, 730, null, "15 July 2021", 20210802]).Range("A1:E1").Merge());
        new InputFile(new ForwardStream(content, 512)).ReadClaims().Value.Should().Equal(Expected);
    }

    [Fact]
    public void An_xlsx_file_may_count_its_dates_from_1904()
    {
        byte[] plain = Xlsx(book => book.Sheet("Claims", ["loss", "accident_date", "payment_date"], [5, 42432, 42432]).Cell("B2")
            .Style.NumberFormat.SetNumberFormatId(14));
        Claim claim = Of(Edited(plain, "xl/workbook.xml", xml => xml.Replace("workbookPr ", "workbookPr date1904=\"1\" ")))
            .ReadClaims().Value[0];
        (claim.AccidentDate, claim.PaymentDate).Should().Be((Day("2020-03-04"), Day("2020-03-04")));
    }

    [Fact]
    public void Cells_that_only_look_blank_are_never_an_unlimited_limit()
    {
        byte[] content = Xlsx(book =>
        {
            IXLWorksheet sheet = book.Sheet(
                "Claims", ["loss", "limit"], [1, XLError.NoValueAvailable], [2], [3, 500], [4], [5, new DateTime(2020, 1, 1)]);
            sheet.Cell("B3").FormulaA1 = "A3*100";
            sheet.Range("B4:B5").Merge();
        });
        Refusal(() => Of(content).ReadClaims()).BadRows.Select(row => $"{row.Line} {row.Reason.Split(':')[0]}").Should().Equal(
            "2 is a spreadsheet error",
            "3 is a formula without a saved value",
            "5 is merged with the cell above",
            "6 is a date, not a number");
    }

    [Fact]
    public void A_formula_gives_its_saved_value_even_if_that_is_empty_text()
    {
        using var book = new XLWorkbook();
        IXLWorksheet sheet = book.Sheet("Claims", ["loss", "limit"], [2], [3]);
        sheet.Cell("B2").FormulaA1 = "A2*100";
        sheet.Cell("B3").FormulaA1 = "IF(A3>5,1,\"\")";
        using var stream = new MemoryStream();
        book.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        Of(stream.ToArray()).ReadClaims().Value.Should().Equal(new Claim(2, 200), new Claim(3));
    }

    [Fact]
    public void A_header_may_be_merged_over_two_rows() =>
        Of(Xlsx(book => book.Sheet("Claims", ["Paid", "Terms", null], [null, "Limit", "Deductible"], [5, 10, 1]).Range("A1:A2")
            .Merge()))
            .ReadClaims().Value.Should().Equal(new Claim(5, 10, 1));

    [Fact]
    public void Two_sheets_of_claims_need_a_name()
    {
        byte[] content = Xlsx(book =>
        {
            book.Sheet("2019", ["loss"], [1]);
            book.Sheet("2020", ["loss"], [2]);
            book.Sheet("Old", ["loss"], [3]).Hide();
        });
        InputFileException error = Refusal(() => Of(content).ReadClaims());
        (error.Option, error.Summary)
            .Should().Be((ReadOption.Sheet, "More than one sheet holds such a table: \"2019\", \"2020\"."));
        Of(content).ReadClaims(new() { Sheet = "2020" }).Value.Should().Equal(new Claim(2));
        Refusal(() => Of(content).ReadClaims(new() { Sheet = "2021" })).Summary.Should().Match("*no sheet \"2021\"*\"Old\".");
    }

    [Fact]
    public void Hidden_rows_are_read_and_noted()
    {
        var result = Of(Xlsx(book => book.Sheet("Claims", ["Loss ($m)"], [1.1], [2]).Row(3).Hide())).ReadClaims();
        result.Value.Should().Equal(new Claim(1_100_000), new Claim(2e6));
        result.Notes.Should().ContainMatch("*1 hidden row;*");
    }

    [Fact]
    public void The_content_shows_the_format_whatever_the_extension()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["book.csv"], Small);
        File.WriteAllText(folder["text.xlsx"], "loss\tlimit\n5\t10");
        using var openInExcel = new FileStream(folder["book.csv"], FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        new InputFile(folder["book.csv"]).ReadClaims().Value.Should().Equal(new Claim(5, 10));
        new InputFile(folder["text.xlsx"]).ReadClaims(new() { Sheet = "A" }).Notes.Should().ContainMatch("*has no sheets*");
    }

    [Fact]
    public void A_workbook_that_is_too_large_or_inflates_hugely_is_refused()
    {
        byte[] padded = Edited(Small, "xl/worksheets/sheet1.xml", xml => xml + new string(' ', 8 << 20));
        string Summary(byte[] content, IO.Sources.InputLimits limits) =>
            Refusal(() => new InputFile(new MemoryStream(content)) { Limits = limits }.ReadClaims()).Summary;
        Summary(padded, new() { FreelyInflatedBytes = 1 << 20 }).Should().Contain("inflates to more than");
        Summary(Small, new() { InflatedBytes = 1000 }).Should().Contain("inflates to more than 1,000 bytes");
        Summary(Small, new() { WorkbookBytes = Small.Length - 1 }).Should().StartWith("The workbook is larger than");
        new InputFile(new MemoryStream(Small)) { Limits = new() { WorkbookBytes = Small.Length } }.ReadClaims().RowCount
            .Should().Be(1);
    }

    [Fact]
    public void A_sheet_that_claims_billions_of_rows_or_cells_is_refused_at_once()
    {
        byte[] xls = File.ReadAllBytes(Fixture("claims.xls"));

        // The Dimensions record of the sheet of claims, which has seven rows.
        int dimensions = xls.AsSpan().IndexOf<byte>([0x00, 0x02, 0x0E, 0x00, 0, 0, 0, 0, 7]);
        xls[dimensions + 11] = 0x66;
        Refusal(() => Of(xls).ReadClaims()).Summary.Should().StartWith("The sheet spans 1,711,276,0");

        byte[] xlsx = Xlsx(book => book.Sheet("Claims", ["loss"], [5]).Cell("XFD1000000").Value = 1);
        Refusal(() => Of(xlsx).ReadClaims()).Summary.Should().StartWith("The sheet spans 1,000,000 rows and 16,384 columns.");
    }

    [Fact]
    public void A_zip_of_something_else_is_named()
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            archive.CreateEntry("claims.csv");
        }

        Refusal(() => Of(stream.ToArray()).ReadClaims()).Summary.Should().Contain("zip archive but not an Excel workbook");
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_with_a_reason()
    {
        byte[] xls = File.ReadAllBytes(Fixture("claims.xls"));
        Refusal(() => Of(Small[..1000]).ReadClaims()).Summary.Should().StartWith("The file is damaged");
        Gen.Select(Gen.Bool, Gen.Select(Gen.Int[4, 3500], Gen.Byte).Array[1, 4]).ForAll(
            sample =>
            {
                byte[] content = [.. sample.Item1 ? xls : Small];
                Array.ForEach(sample.Item2, change => content[change.Item1] = change.Item2);
                Exception? error = Record.Exception(() => Of(content).ReadClaims());
                Assert.True(error is null or InputFileException, error?.ToString());
            },
            100);
    }

    private static byte[] Edited(byte[] workbook, string part, Func<string, string> edit)
    {
        using var stream = new MemoryStream();
        stream.Write(workbook);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update))
        {
            using Stream entry = archive.GetEntry(part)!.Open();
            string xml = edit(new StreamReader(entry).ReadToEnd());
            entry.SetLength(0);
            entry.Write(System.Text.Encoding.UTF8.GetBytes(xml));
        }

        return stream.ToArray();
    }
}
