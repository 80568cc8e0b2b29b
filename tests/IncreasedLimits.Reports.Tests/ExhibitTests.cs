using System.Reflection;
using System.Xml.Linq;
using IncreasedLimits.IO;
using static IncreasedLimits.Reports.Tests.Examples;

namespace IncreasedLimits.Reports.Tests;

public class ExhibitTests
{
    private static readonly Exhibit Small = new(
        "Costs",
        [
            ExhibitColumn.OfText("Class", ["Light", null]),
            ExhibitColumn.OfNumbers("Limit", [1e6, Unlimited], NumberFormat.Limit),
            ExhibitColumn.OfNumbers("Cost", [-1.0 / 3, null], NumberFormat.Fixed(2)),
        ],
        ["First.", "Second."]);

    [Fact]
    public void Text_aligns_numbers_on_the_right_and_words_on_the_left() => Small.ToString().Should().Be("""
        Costs

        Class      Limit   Cost
        -----  ---------  -----
        Light  1,000,000  -0.33
               unlimited

        First.
        Second.
        """);

    [Fact]
    public void Markdown_is_a_heading_a_pipe_table_and_paragraphs() => Small.ToMarkdown().Should().Be("""
        ### Costs

        | Class |     Limit |  Cost |
        | :---- | --------: | ----: |
        | Light | 1,000,000 | -0.33 |
        |       | unlimited |       |

        First.

        Second.

        """);

    [Fact]
    public void Csv_has_full_precision_and_nothing_but_the_table() =>
        Small.ToCsv().Should().Be("Class,Limit,Cost\nLight,1000000,-0.3333333333333333\n,Infinity,\n");

    [Fact]
    public void A_blank_row_of_one_column_is_not_an_empty_line_in_csv() =>
        new Exhibit("", [ExhibitColumn.OfText("A", [null])]).ToCsv().Should().Be("A\n\"\"\n");

    [Fact]
    public void The_csv_of_a_factor_table_reads_back_exactly()
    {
        using var csv = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Table.ToExhibit().ToCsv()));
        var read = new InputFile(csv).ReadPublishedTable().Value;
        read.Limits.Should().Equal(1000, 2000, 5000, Unlimited);
        read.Factors.Should().Equal(read.Limits.Select(Table.FactorAt));
    }

    [Fact]
    public void Html_is_a_styled_figure_with_headers_cells_and_notes()
    {
        XElement html = Parse(Small.ToHtml());
        html.Values("figcaption").Should().Equal("Costs");
        html.Values("th").Should().Equal("Class", "Limit", "Cost");
        html.Values("td").Should().Equal("Light", "1,000,000", "-0.33", "", "unlimited", "");
        html.All("td").Take(2).Select(cell => (string?)cell.Attribute("class")).Should().Equal(null, "ilf-number");
        html.Values("p").Should().Equal("First.", "Second.");
        html.Values("style").Single().Trim().Split('\n')
            .Should().OnlyContain(rule => rule.StartsWith(".ilf-exhibit", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(18, false)]
    [InlineData(19, true)]
    public void Only_a_long_table_may_break_across_pages(int rows, bool breaks) =>
        Parse(OfNumbers(NumberFormat.Limit, new double[rows]).ToHtml()).All("figure").Single()
            .Attribute("class")!.Value.Split(' ')
            .Contains("ilf-long").Should().Be(breaks);

    [Fact]
    public void An_exhibit_may_lack_a_title_and_rows()
    {
        var empty = new Exhibit("", [ExhibitColumn.OfText("A", [])]);
        empty.ToString().Should().Be("A\n---").And.Be(empty.Columns[0].ToString());
        empty.ToMarkdown().Should().Be("| A   |\n| :-- |\n");
        Parse(empty.ToHtml()).All("figcaption").Should().BeEmpty();
    }

    [Fact]
    public void Wide_letters_and_accents_keep_the_columns_aligned() =>
        new Exhibit("", [ExhibitColumn.OfText("Name", ["日本", "e\u0301"]), ExhibitColumn.OfText("B", ["x", "y"])]).ToString()
            .Should().EndWith("日本  x\ne\u0301     y");

    [Fact]
    public void Changing_the_title_or_the_notes_keeps_the_rest()
    {
        Small.WithTitle("Other").ToString().Should().Be(Small.ToString().Replace("Costs", "Other", StringComparison.Ordinal));
        Small.WithNotes(["Only."]).ToString().Should().StartWith("Costs").And.EndWith("unlimited\n\nOnly.");
        Small.Columns[2].Numbers.Should().Equal([-1.0 / 3, null]);
    }

    [Fact]
    public void Save_picks_the_format_from_the_extension_and_replaces_the_file() => InFolder(folder =>
    {
        string Saved(string name)
        {
            string path = Path.Combine(folder, name);
            File.WriteAllText(path, new string('x', 50_000));
            Small.Save(path);
            return path;
        }

        File.ReadAllText(Saved("a.txt")).Should().Be(Small + "\n");
        File.ReadAllText(Saved("a.md")).Should().Be(Small.ToMarkdown());
        File.ReadAllText(Saved("a.CSV")).Should().Be(Small.ToCsv());
        File.ReadAllText(Saved("a.html")).Should().StartWith("<!DOCTYPE html>").And.Contain("<title>Costs</title>")
            .And.Contain("-0.33");
        Sheets(File.ReadAllBytes(Saved("a.xlsx"))).Single().Name.Should().Be("Costs");
        Assert.Throws<ArgumentException>("path", () => Saved("a.pdf"));
        File.ReadAllText(Path.Combine(folder, "a.pdf")).Should().HaveLength(50_000);
        Directory.GetFiles(folder).Should().HaveCount(6);
    });

    [Fact]
    public void Bad_columns_and_notes_are_refused()
    {
        Assert.Throws<ArgumentException>("columns", () => new Exhibit("", []));
        Assert.Throws<ArgumentException>("columns", () => new Exhibit("", [null!]));
        Assert.Throws<ArgumentException>("columns", () => new Exhibit("", [Small.Columns[0], ExhibitColumn.OfText("B", [])]))
            .Message.Should().Contain("\"Class\" has 2 and \"B\" has 0");
        Assert.Throws<ArgumentException>("notes", () => Small.WithNotes([null!]));
        Assert.Throws<ArgumentException>("values", () => OfNumbers(NumberFormat.Limit, 1, double.NaN)).Message
            .Should().Contain("row 2");
        Assert.Throws<ArgumentNullException>("title", () => Small.WithTitle(null!));
        Assert.Throws<ArgumentNullException>("header", () => ExhibitColumn.OfText(null!, []));
        Assert.Throws<ArgumentNullException>("format", () => OfNumbers(null!, 1));
    }

    [Fact]
    public void Every_exhibit_chart_and_report_names_a_null_subject()
    {
        MethodInfo[] methods =
        [
            .. typeof(Exhibit).Assembly.GetExportedTypes()
                .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
                .Where(method => method.ReturnType == typeof(Exhibit) || method.ReturnType == typeof(Chart)
                    || method.Name == "From"),
        ];
        methods.Should().HaveCountGreaterThan(40);
        foreach (MethodInfo method in methods)
        {
            ParameterInfo[] parameters = method.GetParameters();
            Assert.Throws<ArgumentNullException>(
                parameters[0].Name,
                () => method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, new object[parameters.Length], null));
        }
    }
}
