using System.Globalization;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.IO;

namespace IncreasedLimits.Docs.Tests;

public sealed class ReadingFilesGuide : IDisposable
{
    private static readonly string[] TextBlocks =
        [.. File.ReadAllText(Repository.File("docs/reading-files.md")).Split("```text\n").Skip(1)
            .Select(rest => rest.Split("\n```")[0])];

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Fact]
    public void The_claims_file_gives_the_notes_that_the_page_shows()
    {
        File.WriteAllText(path, TextBlocks[0]);

        #region read-claims
        var result = new InputFile(path).ReadClaims();

        IReadOnlyList<Claim> claims = result.Value;
        Console.WriteLine(result);
        #endregion

        claims.Select(claim => claim.Payment).Should().Equal(1250.5, 250_000, 730);
        result.ToString().Should().Be(TextBlocks[1]);
    }

    [Fact]
    public void The_grid_and_the_error_are_as_the_page_shows()
    {
        File.WriteAllText(path, TextBlocks[2]);
        new InputFile(path).ReadTwoWayTable().Value.FactorAt(500_000, 1e6).Should().Be(1.4);

        File.WriteAllText(path, "Paid,limit\n50,100\nlots,100\n150,100");
        Assert.Throws<InputFileException>(() => new InputFile(path).ReadClaims()).Message.Should().Be(TextBlocks[3]);
    }

    [Fact]
    public void Options_say_what_the_file_cannot()
    {
        File.WriteAllText(path, "Net Paid;Incurred;Limit;Paid Date\n1.250;2.000;-99;03/04/2020\nopen;500;-99;");

        #region read-options
        var result = new InputFile(path).ReadClaims(new ReadOptions
        {
            Columns = new Dictionary<string, string> { ["loss"] = "Net Paid", ["payment_date"] = "" },
            Culture = CultureInfo.GetCultureInfo("de-DE"),
            NoLimit = "-99",
            SkipBadRows = true,
        });
        #endregion

        result.Value.Should().Equal(new Claim(1250));
        result.SkippedRowCount.Should().Be(1);
    }

    [Fact]
    public void A_table_is_written_and_read_back()
    {
        #region write-csv
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
        var table = FactorTable.From(severity, basicLimit: 25_000, limits: [100_000, 1_000_000]);

        OutputFile.ReplaceText(path, writer => CsvOutput.Write(table, writer));
        #endregion

        new InputFile(path).ReadPublishedTable().Value.FactorAt(1e6).Should().Be(table.FactorAt(1e6));
    }
}
