using System.Text;
using CsCheck;
using IncreasedLimits.Claims;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tests.Sources;

public class TextFileTests
{
    private const string Euros = "name;loss;limit\nZoë;1\u00A0250,5 €;5000\nÅsa;300 €;1000\n";

    private static readonly Claim[] Expected = [new(1250.5, 5000), new(300, 1000)];

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    public void Every_encoding_gives_the_same_claims(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var result = Of([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Euros)]).ReadClaims();
        result.Value.Should().Equal(Expected);
        result.Notes.Any(note => note.Contains("Windows-1252")).Should().Be(codePage == 1252);
    }

    [Theory]
    [InlineData("loss,limit\n1250.5,5000\n300,1000")]
    [InlineData("loss,limit\r\n1250.5,5000\r\n300,1000\r\n")]
    [InlineData("loss,limit\r1250.5,5000\r300,1000\r")]
    [InlineData("loss\tlimit\n1250.5\t5000\r\n\n  \n300\t1000\n\t\n")]
    [InlineData("loss|limit\n1250.5|5000\n300|1000")]
    [InlineData("sep=;\nloss;limit\n1250,5;5000\n300;1000")]
    [InlineData("\"sep=:\"\nloss:limit\n1250.5:5000\n300:1000")]
    [InlineData("\"loss\", \"limit\"\n \"1,250.5\" , \"5,000\"\n300,1000")]
    [InlineData("loss,limit,\n1250.5,5000,\n300,1000,\n,,\n")]
    [InlineData("loss,limit\n1250.5,5000,\n300,1000,")]
    [InlineData("Claims; settled, all years\n\n,loss,,limit\n,1250.5,,5000\n,300,,1000")]
    [InlineData("loss,limit\n(USD),-\n1250.5,5000\n300,1000")]
    [InlineData("what,loss,limit\na\0b,1250.5,5000\nc,300,1000")]
    [InlineData("Losses\nloss,limit\n1250.5,5000\n300,1000")]
    [InlineData("Amount,Terms\nloss,limit\n1250.5,5000\n300,1000")]
    [InlineData("what,loss,limit\n5\" pipe,1250.5,5000\n\"a \"\"b\"\",\nc\",300,1000")]
    [InlineData("what,loss,limit\n\"Big\" Co,1250.5,5000\n\"\",300,1000")]
    [InlineData("# Exported: today, 12:00\nloss,limit\n1250.5,5000\n# Checked\nloss,limit\n300,1000\nSource: our books")]
    public void Every_layout_gives_the_same_claims(string content) => ClaimsIn(content).Value.Should().Equal(Expected);

    [Fact]
    public void Rows_that_are_left_out_are_noted() =>
        ClaimsIn("Book A ($000)\n\nloss,limit\n5,10\nloss,limit\n7\n* net of salvage").Notes.Should().Equal(
            "The header is on line 3. Left out above it: \"Book A ($000)\".",
            "The title \"Book A ($000)\" may state a unit, which was not applied to the amounts.",
            "The header is repeated on line 5, and was left out.",
            "A remark stands on line 7, and was left out.",
            "The last cells are missing on line 6, and were read as blank.",
            "\"limit\" is missing on line 6, and was read as unlimited.");

    [Fact]
    public void A_line_number_counts_titles_blank_lines_and_line_ends_in_quotes() =>
        Refusal("Title\r\n\r\nnote,loss\r\n\"a\r\nb\nc\",5\r\n\r\nd,x").BadRows.Single().Line.Should().Be(8);

    [Theory]
    [InlineData("loss,note\n1,\"open\n2,b\n3,c")]
    [InlineData("loss,note\n1,\"open\n2,b\n3,\"c\"\n4,d")]
    public void An_unclosed_quote_never_swallows_rows(string content) =>
        Refusal(content, Skipping).Summary.Should().Be("The quotation mark that opens a value on line 2 is never closed.");

    [Theory]
    [InlineData("loss,limit\n7,10\n1,500,100000", "C")]
    [InlineData("loss,limit\n7,10\n1,500,", "limit")]
    public void An_unquoted_thousands_comma_is_a_bad_row(string content, string column) =>
        Refusal(content).BadRows.Select(row => (row.Line, row.Column)).Should().Equal((3, column));

    [Fact]
    public void A_row_of_units_that_changes_the_amounts_is_bad() => Refusal("loss,limit\n$m,$m\n1,2").BadRowCount.Should().Be(1);

    [Fact]
    public void In_a_lone_column_a_comma_belongs_to_the_value()
    {
        Payments("loss\n12,5\n1.300,75").Should().Equal(12.5, 1300.75);
        Payments("loss\n\"1,500\"\n20").Should().Equal(1500, 20);
        Refusal("loss\n1,500\n20").Option.Should().Be(ReadOption.Culture);
    }

    [Theory]
    [InlineData("", "The file is empty.")]
    [InlineData("\uFEFF\n,,\n", "The file is empty.")]
    [InlineData("loss,limit\n", "*header on line 1, but no rows*")]
    [InlineData("100,5000\n200,5000", "The file has no header.*")]
    [InlineData("%PDF-1.4\n\0\0\u0001\0\0 and so on and so forth", "*binary data*")]
    [InlineData("<html><table>", "*HTML, XML or JSON*")]
    public void What_is_not_a_table_is_named(string content, string summary) => Refusal(content).Summary.Should().Match(summary);

    [Fact]
    public void Fields_come_back_as_written_wherever_the_buffer_ends() =>
        Gen.Select(
            Gen.Char["ab,\"\r\n é😀"].Array[0, 6].Array[1, 4].Array[12],
            Gen.OneOfConst("\n", "\r", "\r\n"),
            Gen.Int[0, 200]).ForAll(
            sample =>
            {
                string[][] table = [.. sample.Item1.Select(row => row.Select(cell => Clean($"x{new string(cell)}x")).ToArray())];
                string content = new string('p', (1 << 15) - sample.Item3) + sample.Item2 + string.Join(
                    sample.Item2, table.Select(row => string.Join(',', row.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\""))));
                var rows = new CsvRows(new DecodedText(Bytes(content)), ',', InputLimits.Default);
                rows.MoveNext();
                int line = 2;
                foreach (string[] row in table)
                {
                    Assert.True(rows.MoveNext());
                    Assert.Equal(line, rows.Line);
                    Assert.Equal(row, Enumerable.Range(0, rows.Count).Select(column => rows[column].ToString()));
                    line += string.Concat(row).ReplaceLineEndings("\n").Count(c => c == '\n') + 1;
                }

                Assert.False(rows.MoveNext());
            },
            200);

    [Fact]
    public void A_stream_that_cannot_seek_is_read_again_when_the_format_shows_late()
    {
        byte[] content = Encoding.UTF8.GetBytes($"loss\n{string.Concat(Enumerable.Repeat("1.250\n", 40_000))}2,5");
        var claims = new InputFile(new ForwardStream(content, 1000)).ReadClaims().Value;
        claims.Should().HaveCount(40_001);
        (claims[0].Payment, claims[39_999].Payment, claims[^1].Payment).Should().Be((1250, 1250, 2.5));
    }

    [Fact]
    public void A_long_stream_that_cannot_seek_is_replayed_from_a_file()
    {
        byte[] content = [.. Enumerable.Range(0, 5000).Select(i => (byte)i)];
        using var replay = new ReplayStream(new ForwardStream(content), memoryBytes: 100);
        replay.ReadExactly(new byte[300]);
        replay.ReadAll(5000, "file").Should().Equal(content);
        replay.ReadAll(5000, "file").Should().Equal(content);
    }

    [Fact]
    public void A_stream_is_read_from_its_position_and_left_open()
    {
        using MemoryStream stream = Bytes("\0\0\0loss\n5");
        stream.Position = 3;
        new InputFile(stream).ReadClaims().Value.Should().Equal(new Claim(5));
        stream.CanRead.Should().BeTrue();
    }

    [Theory]
    [InlineData("loss\n", "5\n", "*more than 1,000 lines*")]
    [InlineData("loss\n", "\n", "*more than 1,000 lines*")]
    [InlineData("loss\n", "5", "*line 2 is longer than 1,000,000 characters*")]
    [InlineData("loss\n\"", "5\n", "*line 2 is longer than 1,000,000 characters*")]
    [InlineData("loss,limit\n", ",", "*Line 2 has more than 16,384 columns*")]
    public void An_endless_stream_is_refused_at_a_limit(string start, string repeated, string summary)
    {
        var stream = new ForwardStream(Encoding.UTF8.GetBytes(start), 4096, Encoding.UTF8.GetBytes(repeated));
        Refusal(() => new InputFile(stream) { Limits = new() { Lines = 1000 } }.ReadClaims()).Summary.Should().Match(summary);
    }

    [Fact]
    public void A_file_right_at_the_limits_is_read()
    {
        var limits = new InputLimits { Lines = 3, RowLength = 12, TableRows = 2 };
        new InputFile(Bytes("limit,factor\r\n1,1\r\n2,2\r\n")) { Limits = limits }.ReadFactors().RowCount.Should().Be(2);
        Refusal(() => new InputFile(Bytes("limit,factor\n1,1\n2,2")) { Limits = limits with { TableRows = 1 } }.ReadFactors())
            .Summary.Should().Contain("more than 1 row,");
    }

    [Fact]
    public void Any_content_is_read_or_refused_with_a_reason() =>
        Gen.Select(
            Gen.OneOfConst(
                "loss,limit,accident_date\n", "limit;factor\n", "x,1k,2k\n", "from,to,n,total,limit\n", "limit,premium\n", ""),
            Gen.OneOfConst(
                "1", "0", "250", "1.000", "1e-320", "1e100", "-", ",", ",", ",", ";", "\n", "\n", "\r", "\"", " ", "Total",
                "loss", "NA", "Inf",
                "3/4/2020", "13/1/20", "$", "k", "%", "sep=", "# ").Array[0, 24],
            Gen.Bool).ForAll(
            sample =>
            {
                string content = sample.Item1 + string.Concat(sample.Item2);
                ReadOptions options = sample.Item3 ? new() { SkipBadRows = true, NoLimit = "0" } : new();
                Func<object>[] reads =
                [
                    () => Csv(content).ReadClaims(options with { GroundUp = sample.Item3 }), () => Csv(content)
                        .ReadFactors(options),
                    () => Csv(content).ReadClaimGroups(options), () => Csv(content).ReadLimitsProfile(options),
                ];
                int reader =
                    sample.Item1 switch { ['x', ..] or [.., 'r', '\n'] => 1, ['f', ..] => 2, [.., 'm', '\n'] => 3, _ => 0 };
                Exception? error = Record.Exception(reads[reader]);
                Assert.True(error is null or InputFileException, error?.ToString());
            },
            600);

    private static string Clean(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
}
