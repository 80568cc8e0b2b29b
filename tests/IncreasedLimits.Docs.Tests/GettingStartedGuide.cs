using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;
using IncreasedLimits.Reports;
using IncreasedLimits.RiskLoads;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Docs.Tests;

public class GettingStartedGuide
{
    [Fact]
    public void Readme()
    {
        #region readme
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
        var loadings = new Loadings { UlaeRatio = 0.08, RiskLoad = RiskLoad.Variance(2.559e-6) };

        var table = FactorTable.From(severity.Trended(factor: 1.09), basicLimit: 25_000, limits: [100_000, 1_000_000], loadings);

        Console.WriteLine(table);                    // an aligned table that shows each part of the cost
        double factor = table.FactorAt(1_000_000);
        var report = table.CheckConsistency();
        #endregion

        double Cost(double limit) =>
            (1.08 * 1.09 * severity.LimitedExpectedValue(limit / 1.09))
                + (2.559e-6 * 1.09 * 1.09 * severity.LimitedMoment(limit / 1.09, 2));
        factor.ShouldBeNear(Cost(1e6) / Cost(25e3), 1e-12);
        report.IsConsistent.Should().BeTrue();
    }

    [Fact]
    public void From_a_file_to_a_report()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        (string claimsPath, string reportPath) =
            (Path.Combine(folder.FullName, "claims.csv"), Path.Combine(folder.FullName, "review.html"));
        double[] losses = new ExponentialSeverity(100_000).Sample(count: 400, seed: 1);
        OutputFile.ReplaceText(claimsPath, writer => CsvOutput.Write(losses.Select(loss => new Claim(loss)), writer));

        #region start-review
        var claims = new InputFile(claimsPath).ReadClaims();

        var review = FactorReview.From(claims.Value, new ReviewOptions { BasicLimit = 100_000, Limits = [500_000, 1_000_000] });

        ReviewReport.From(review, new ReportOptions { DataNotes = claims.Notes }).SaveHtml(reportPath);
        double factor = review.Table.FactorAt(1_000_000);
        #endregion

        factor.ShouldBeNear(losses.Sum(loss => Math.Min(loss, 1e6)) / losses.Sum(loss => Math.Min(loss, 1e5)), 0.05);
        File.ReadAllText(reportPath).Should().Contain("<svg");
        folder.Delete(recursive: true);
    }
}
