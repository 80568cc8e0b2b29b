using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.Reports;

namespace IncreasedLimits.Docs.Tests;

public sealed class ExhibitsGuide : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_table_becomes_an_exhibit_and_a_chart()
    {
        #region exhibits-table
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
        var table = FactorTable.From(
            severity, basicLimit: 25_000, limits: [100_000, 1_000_000], new Loadings { UlaeRatio = 0.08 });

        Exhibit exhibit = table.ToExhibit().WithTitle("Premises liability");
        Console.WriteLine(exhibit);
        string html = exhibit.ToHtml();
        exhibit.Save(Path.Combine(folder, "factors.xlsx"));     // or .txt, .md, .csv, .html

        string svg = Chart.CostByComponent(table).ToSvg();
        #endregion

        html.Should().Contain("Premises liability").And.Contain("1,000,000");
        svg.Should().Contain("ULAE");
        File.Exists(Path.Combine(folder, "factors.xlsx")).Should().BeTrue();
    }

    [Fact]
    public void A_user_builds_an_exhibit()
    {
        #region exhibits-own
        var exhibit = new Exhibit(
            "Selected changes",
            [
                ExhibitColumn.OfText("Class", ["Light trucks", "Heavy trucks"]),
                ExhibitColumn.OfNumbers("Limit", [1_000_000, double.PositiveInfinity], NumberFormat.Limit),
                ExhibitColumn.OfNumbers("Change", [0.042, null], NumberFormat.Percent(1)),
            ],
            notes: ["Heavy trucks are still under review."]);
        #endregion

        exhibit.ToCsv().Should().Be("Class,Limit,Change\nLight trucks,1000000,0.042\nHeavy trucks,Infinity,\n");
    }

    [Fact]
    public void A_review_becomes_a_report()
    {
        #region exhibits-report
        var review = FactorReview.FromSynthetic(SyntheticBook.Generate(claimCount: 2_000, seed: 1), new() { Bootstrap = null });

        var report = ReviewReport.From(review, new ReportOptions { Title = "General liability", DataSource = "Simulated book" });
        report.SaveHtml(Path.Combine(folder, "review.html"));
        report.SaveWorkbook(Path.Combine(folder, "review.xlsx"));
        #endregion

        File.ReadAllText(Path.Combine(folder, "review.html")).Should().Contain("<h1>General liability</h1>");
        File.Exists(Path.Combine(folder, "review.xlsx")).Should().BeTrue();
    }
}
