using System.IO.Compression;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using static IncreasedLimits.Reports.Tests.Examples;

namespace IncreasedLimits.Reports.Tests.Formats;

public class WorkbookTests
{
    [Fact]
    public void Numbers_are_numbers_with_their_formats_and_infinity_is_a_word()
    {
        var exhibit = new Exhibit(
            "Title",
            [
                ExhibitColumn.OfNumbers("Limit", [2500.5, Unlimited], NumberFormat.Limit),
                ExhibitColumn.OfNumbers("Rate", [1.0 / 3, null], NumberFormat.Percent(1)),
                ExhibitColumn.OfNumbers("Mean", [Unlimited, double.MaxValue], NumberFormat.Fixed(2)),
            ],
            ["A note."]);
        var rows = Sheets(Workbook(exhibit)).Single().Rows;

        rows[2].Take(3).Select(cell => cell.Value).Should().Equal("Limit", "Rate", "Mean");
        rows[3][0].Should().Be((2500.5, "#,##0.0"));
        ((double)rows[3][1].Value!).ShouldBeNear(1.0 / 3, 5e-15);
        rows[3][1].Format.Should().Be("#,##0.0%");
        rows[3][2].Value.Should().Be("infinite");
        rows[4].Take(3).Select(cell => cell.Value).Should().Equal(["unlimited", null, "1.79769E+308"]);
        rows[6][0].Value.Should().Be("Note: A note.");
    }

    [Fact]
    public void Sheet_names_follow_Excels_rules()
    {
        string[] titles =
            ["a/b:[c]?*\\", "", "'?'", "'x'", "history", "Same", "SAME", new('y', 40), new('y', 41), new string('z', 29) + "😀😀"];
        Sheets(Workbook([.. titles.Select(OfText)])).Select(sheet => sheet.Name).Should().Equal(
            "a b c", "Exhibit", "Exhibit (2)", "x", "history (2)", "Same", "SAME (2)",
            new string('y', 30) + "…", new string('y', 26) + "… (2)", new string('z', 29) + "…");
    }

    [Theory]
    [InlineData('a')]
    [InlineData('=')]
    public void A_text_too_long_for_a_cell_is_cut_and_marked(char letter) =>
        Sheets(Workbook(OfText(new string(letter, 40_000)))).Single().Rows[3][0].Value
            .Should().Be(new string(letter, 32_765) + "…");

    [Fact]
    public void A_formula_as_text_is_quoted_so_that_editing_does_not_run_it()
    {
        using var workbook = new ClosedXML.Excel.XLWorkbook(new MemoryStream(Workbook(OfText("=1+1"))));
        workbook.Worksheet(1).Cell(4, 1).Style.IncludeQuotePrefix.Should().BeTrue();
    }

    [Fact]
    public void A_stream_that_cannot_seek_is_written_and_left_open()
    {
        using var packed = new MemoryStream();
        using (var forwardOnly = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            ExhibitWorkbook.Write([OfText("A")], forwardOnly);
            forwardOnly.CanWrite.Should().BeTrue();
        }

        packed.Position = 0;
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        Sheets(Bytes(unpacked.CopyTo)).Single().Name.Should().Be("A");
    }

    [Fact]
    public void A_failure_leaves_the_old_file_as_it_was() => InFolder(folder =>
    {
        string path = Path.Combine(folder, "old.xlsx");
        File.WriteAllText(path, "old");
        var wide = new Exhibit("Wide", Enumerable.Repeat(ExhibitColumn.OfText("A", []), 16_385));

        Assert.Throws<ArgumentException>(() => ExhibitWorkbook.Save([OfText("A"), wide], path)).Message
            .Should().Contain("16,385 columns");
        Assert.Throws<ArgumentException>("exhibits", () => ExhibitWorkbook.Save([], path));
        Directory.GetFiles(folder).Select(File.ReadAllText).Should().Equal("old");
    });

    [Fact]
    public void A_stream_that_cannot_be_written_is_refused()
    {
        Assert.Throws<ArgumentException>(
            "stream", () => ExhibitWorkbook.Write([OfText("A")], new MemoryStream([], writable: false)));
        Assert.Throws<ArgumentNullException>("stream", () => ExhibitWorkbook.Write([OfText("A")], null!));
    }

    internal static void ShouldBeValidWithoutFormulas(byte[] workbook)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), isEditable: false);
        new DocumentFormat.OpenXml.Validation.OpenXmlValidator().Validate(document).Select(error => error.Description)
            .Should().BeEmpty();
        document.WorkbookPart!.WorksheetParts.SelectMany(part => part.Worksheet.Descendants<CellFormula>()).Should().BeEmpty();
    }
}
