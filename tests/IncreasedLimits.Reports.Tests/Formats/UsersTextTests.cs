using System.Xml.Linq;
using CsCheck;
using static IncreasedLimits.Reports.Tests.Examples;

namespace IncreasedLimits.Reports.Tests.Formats;

public class UsersTextTests
{
    private static readonly Chart AnyChart = Chart.FactorsByLimit(Inconsistent);

    public static TheoryData<string> Markup =>
    [
        "<script>alert(1)</script>", "</title></style><b>", "\"><img src=x>", "A &amp; B & C", "]]><!--", "x^{2}_{i}", "=1+1",
        "+1", "-1",
        "@SUM(A1)", "'quoted'", "'", "a''b!c,d", "_x0041_", "007", "1/2", "TRUE", "#N/A", " padded ", "日本 😀 İı",
    ];

    [Theory]
    [MemberData(nameof(Markup))]
    public void Markup_stays_text_in_html_and_svg(string text)
    {
        XElement html = Parse(OfText(text).ToHtml());
        html.Descendants().Where(node => !node.HasElements && node.Name != "style").Select(node => node.Value)
            .Should().Equal(text, text, text, text);

        XElement svg = XElement.Parse(AnyChart.WithTitle(text).ToSvg());
        svg.Values("title").Should().Equal(text);
        svg.Values("text").First().Should().Be(text);
        svg.Descendants().Should().HaveSameCount(XElement.Parse(AnyChart.ToSvg()).Descendants());
    }

    [Theory]
    [MemberData(nameof(Markup))]
    public void Formulas_and_lookalikes_stay_text_in_a_workbook(string text)
    {
        byte[] workbook = Workbook(OfText(text));
        Sheets(workbook).Single().Rows.Select(row => row[0].Value)
            .Should().Equal([text, null, text, text, null, $"Note: {text}"]);
        WorkbookTests.ShouldBeValidWithoutFormulas(workbook);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("\t@SUM(A1)", "\"' @SUM(A1)\"")]
    [InlineData("-2", "'-2")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a\r\n=1", "a =1")]
    public void Formulas_stay_text_in_csv(string text, string field) => OfText(text).ToCsv().Should().Be($"{field}\n{field}\n");

    [Theory]
    [InlineData("<b>a</b> & c", "&lt;b&gt;a&lt;/b&gt; &amp; c")]
    [InlineData("![a](b)", "!&#91;a&#93;(b)")]
    [InlineData(@"a\|b", @"a&#92;\|b")]
    [InlineData("*a* _b_ `c` ~d~ $e$ #", @"\*a\* \_b\_ \`c\` \~d\~ \$e\$ \#")]
    [InlineData("https://a.test www.a.test", @"https\://a.test www\.a.test")]
    public void Markup_is_escaped_everywhere_in_markdown(string text, string escaped) =>
        OfText(text).ToMarkdown().Should().StartWith($"### {escaped}\n\n| {escaped} |\n")
            .And.EndWith($"| {escaped} |\n\n{escaped}\n");

    [Theory]
    [InlineData("- item", @"\- item")]
    [InlineData("    + code", @"\+ code")]
    [InlineData("12. item", @"12\. item")]
    [InlineData("1.5 is a factor", "1.5 is a factor")]
    public void A_note_does_not_start_a_list_or_a_block_in_markdown(string note, string escaped) =>
        OfText(note).ToMarkdown().Should().EndWith($"\n\n{escaped}\n");

    [Fact]
    public void Control_characters_are_replaced_and_lines_joined()
    {
        Exhibit exhibit = OfText("a\r\nb\tc\u2028d\0\u001B\u009B\uD800e\uFFFF\u202E\u2066");
        string[] texts = [exhibit.Title, exhibit.Columns[0].Header, exhibit.Columns[0].Texts[0], exhibit.Notes[0]];
        texts.Should().AllBe("a b c d\uFFFD\uFFFD\uFFFD\uFFFDe\uFFFD\uFFFD\uFFFD");
    }

    [Fact]
    public void Any_text_gives_well_formed_output_of_the_same_shape() =>
        Gen.String[Gen.OneOf(Gen.Char, Gen.Char["<>&\"'|\\\n\r\0=_x[]:*?/!,$#() "]), 1, 50].Array[20].ForAll(
            texts =>
            {
                Exhibit[] exhibits = [.. texts.Select(text => OfText(text + "."))];
                foreach (Exhibit exhibit in exhibits)
                {
                    Parse(exhibit.ToHtml()).Values("td").Should().Equal(exhibit.Title);
                    XElement.Parse(AnyChart.WithTitle(exhibit.Title).ToSvg()).Values("title").Should().Equal(exhibit.Title);
                    exhibit.ToMarkdown().Split('\n').Should().HaveCount(8);
                    exhibit.ToCsv().Split('\n').Should().HaveCount(3);
                }

                Sheets(Workbook(exhibits)).Select(sheet => sheet.Rows[3][0].Value)
                    .Should().Equal(exhibits.Select(exhibit => exhibit.Title));
            },
            count: 5);
}
