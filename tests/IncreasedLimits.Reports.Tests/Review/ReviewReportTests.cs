using System.Xml.Linq;
using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Fitting;
using IncreasedLimits.Reports.Tests.Formats;
using IncreasedLimits.Trend;
using static IncreasedLimits.Reports.Tests.Examples;

namespace IncreasedLimits.Reports.Tests.Review;

public class ReviewReportTests
{
    private static FactorReview Full => Examples.Review;

    [Fact]
    public void The_page_holds_every_part_of_the_review()
    {
        XElement page = Page(Full, new() { DataSource = "book.csv", DataNotes = ["A column was not used."] });
        page.Values("h2").Should().Equal(
            "1 Factors", "2 Notes and cautions", "3 Data", "4 Assumptions", "5 Steps", "6 Fit", "7 Cost at each limit",
            "8 Consistency",
            "9 Survival curves");
        page.Values("h1").Should().Equal("Increased limits review");
        page.Values("dd")
            .Should().Contain(["book.csv", $"IncreasedLimits {typeof(FactorReview).Assembly.GetName().Version!.ToString(3)}"]);
        page.Values("li").Should().Equal([.. Full.Notes, "A column was not used.", .. Full.Steps]);
        page.Values("p").Should().NotIntersectWith(Full.Notes, "each note appears once");
        page.Values("td").Should().Contain(Full.Assumptions.Select(assumption => assumption.Value));
        page.All("svg").Should().HaveCount(4);
        page.Values("figcaption").Take(3).Select(caption => caption[..9]).Should().Equal("Exhibit 1", "Figure 1 ", "Exhibit 2");
    }

    [Fact]
    public void The_tables_hold_the_reviews_own_numbers()
    {
        var report = ReviewReport.From(Full);
        ReviewRow row = Full.Rows[2];
        IEnumerable<double?> Numbers(string title) =>
            report.Exhibits.Single(exhibit => exhibit.Title.StartsWith(title, StringComparison.Ordinal)).Columns.Select(
                column => column.Numbers[2]);

        Numbers("Increased limits factors").Should().Equal(
            row.Limit, row.Factor, row.Interval!.Lower, row.Interval.Upper, row.Interval.StandardError, row.TrueFactor,
            row.Experience.ReachingCount);
        Numbers("Fitted and empirical").Should().Equal(row.Limit, row.Fitted, row.Empirical, row.RelativeDifference);
        double size = Full.Iso!.SurvivalByLag.Sizes[2];
        Numbers("Share of claims").TakeLast(3).Should().Equal(
            Full.EmpiricalCurve.Survival(size), Full.Iso.SmoothedCurve.Survival(size), Full.Severity.Survival(size));
        report.ToString().Should().ContainAll(report.Exhibits.Select(exhibit => exhibit.ToString())).And.ContainAll(Full.Steps);
    }

    [Fact]
    public void The_page_runs_nothing_and_fetches_nothing()
    {
        string html = ReviewReport.From(Full).ToHtml();
        html.Replace("xmlns=\"http://www.w3.org/2000/svg\"", "", StringComparison.Ordinal)
            .Should().NotContainAny("<script", "<link", "<img", "src=", "url(", "@import", "://")
            .And.Contain("default-src 'none'");
        XElement page = Parse(html);
        page.Descendants().Attributes("href").Select(link => link.Value)
            .Should().Equal(page.Descendants().Attributes("id").Select(id => $"#{id.Value}"));
    }

    [Fact]
    public void Synthetic_data_is_labeled_on_every_page_table_and_chart()
    {
        var report = ReviewReport.From(Full);
        report.ToHtml().Should().Contain("content: \"Synthetic data").And.Contain(Full.SyntheticLabel);
        report.Exhibits.Select(exhibit => exhibit.Title).Concat(report.Charts.Select(chart => chart.Title))
            .Append(Full.ToExhibit().Title)
            .Should().OnlyContain(title => title.EndsWith(" (synthetic data)", StringComparison.Ordinal));
        Full.ToExhibit().ToCsv().Should().Contain("synthetic");
        Full.ToExhibit().Notes.Should().EndWith(Full.Notes);
    }

    [Fact]
    public void Claims_without_dates_or_intervals_give_a_report_that_says_so()
    {
        var review = FactorReview.From(FiveClaims, new() { Bootstrap = null, Limits = [100, 500, Unlimited] });
        XElement page = Page(review, null);
        page.Value.Should().ContainAll(
            "no table by lag", "There are no confidence intervals", "ISO procedure was not used", "unlimited")
            .And.NotContainEquivalentOf("synthetic").And.NotContainAny("NaN", "Infinity", "∞", "lowest attachment");
        page.Values("th").Should().NotContain(["Lower", "Lag", "Weighted"]);
        page.Values("dt").Should().NotContain("Data");
        ReviewReport.From(review).Charts.Select(chart => chart.Title)
            .Should().Equal("Factors by limit", "Fitted and empirical survival", "Marginal rates");
    }

    [Fact]
    public void Skipped_steps_are_named_and_leave_no_empty_table()
    {
        IsoOptions procedure = Book.Options with { LagRatios = Book.TrueLagRatios, TruncationPoint = Unlimited };
        XElement page = Page(FactorReview.From(Book.Claims, new() { Procedure = procedure, Bootstrap = null }), null);
        page.Value.Should().ContainAll("lag ratios were selected", "tail was not smoothed").And.NotContain("Pareto tail");
        page.Values("th").Should().Contain("Weighted").And.NotContain(["Smoothed", "Expected claims"]);
        page.All("tbody").Should().OnlyContain(body => body.HasElements);
    }

    [Fact]
    public void One_limit_and_excess_claims_alone_still_give_a_report()
    {
        Claim[] claims = [new(100, 1000, 50), new(700, 1000, 50), new(0)];
        XElement page = Page(FactorReview.From(claims, new() { Bootstrap = null, Limits = [500] }), null);
        page.Value.Should().ContainAll("above the lowest attachment", "uses 2 of them; the notes say why it sets aside 1.");
        page.All("svg").Should().ContainSingle();
    }

    [Fact]
    public void The_title_the_source_and_the_notes_stay_text()
    {
        const string Typed = "=1+1</title></style><script>\"&\u0007", Shown = "=1+1</title></style><script>\"&\uFFFD";
        var report = ReviewReport.From(Full, new() { Title = Typed, DataSource = Typed, DataNotes = [Typed] });
        report.Title.Should().Be(Shown);
        report.ToHtml().Should().NotContain("<script");
        Parse(report.ToHtml()).Descendants().Where(node => node.Value == Shown).Select(node => node.Name.LocalName)
            .Should().Equal("h1", "dd", "li");

        byte[] workbook = Bytes(report.WriteWorkbook);
        Sheets(workbook)[0].Rows.SelectMany(row => row).Count(cell => Shown.Equals(cell.Value)).Should().Be(3);
        WorkbookTests.ShouldBeValidWithoutFormulas(workbook);
        Assert.Throws<ArgumentException>("Title", () => new ReportOptions { Title = " " });
        Assert.Throws<ArgumentException>("DataNotes", () => new ReportOptions { DataNotes = [null!] });
    }

    [Fact]
    public void The_workbook_has_the_words_and_a_sheet_of_numbers_for_each_table() => InFolder(folder =>
    {
        var report = ReviewReport.From(Full);
        report.SaveHtml(Path.Combine(folder, "a.html"));
        report.SaveWorkbook(Path.Combine(folder, "a.xlsx"));
        File.ReadAllText(Path.Combine(folder, "a.html")).Should().Be(report.ToHtml());

        var sheets = Sheets(File.ReadAllBytes(Path.Combine(folder, "a.xlsx")));
        sheets.Skip(1).Select(sheet => sheet.Rows[0][0].Value).Should().Equal(report.Exhibits.Select(exhibit => exhibit.Title));
        sheets[0].Rows.Select(row => row[1].Value as string).Should().Contain(
            [Full.SyntheticLabel, .. Full.Steps, .. Full.Notes, .. sheets.Skip(1)
                .Select(sheet => $"See the sheet \"{sheet.Name}\".")]);
        ((double)sheets[1].Rows[4][1].Value!).ShouldBeNear(Full.Rows[1].Factor, 5e-15);
        sheets[1].Rows[4][1].Format.Should().Be("#,##0.0000");
    });

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Every_format_is_the_same_in_every_culture(string culture)
    {
        static string[] Everything()
        {
            var report = ReviewReport.From(Full);
            LayerTrend[] trends = [Examples.Severity.TrendInLayer(0.95, new(0.5, 1000.5))];
            Exhibit[] exhibits =
            [
                .. report.Exhibits, Inconsistent.CheckConsistency().ToExhibit(), trends.ToExhibit(), OfText("HISTORY"),
                OfText("title"),
                OfText("TITLE"), SeverityFit.From(FiveClaims, SeverityFamily.Weibull).ToExhibit(),
            ];
            return
            [
                report.ToHtml(), report.ToString(), Chart.TrendByLayer(trends).ToSvg(),
                .. exhibits.SelectMany(exhibit => (string[])[exhibit.ToMarkdown(), exhibit.ToCsv(), exhibit.ToHtml()]),
                .. Sheets(Workbook(exhibits)).SelectMany(sheet => sheet.Rows.SelectMany(row => row)
                    .Select(cell => FormattableString.Invariant($"{sheet.Name} {cell.Value} {cell.Format}"))),
            ];
        }

        InCulture("de-DE", () => $"{0.5}").Should().Be("0,5", "the cultures must be installed for this test to mean anything");
        InCulture(culture, Everything).Should().Equal(InCulture("", Everything));
    }

    private static XElement Page(FactorReview review, ReportOptions? options) =>
        Parse(ReviewReport.From(review, options).ToHtml());
}
