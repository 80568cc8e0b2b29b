using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Docs.Tests;

public class FittingGuide
{
    [Fact]
    public void Claims_give_a_fit_a_ranking_and_intervals()
    {
        #region fitting-one-family
        // Simulated claims under a limit of 250,000.
        double[] sizes = new LognormalSeverity(mu: 9, sigma: 1.7).Sample(count: 1_000, seed: 1);
        Claim[] claims = [.. sizes.Select(size => new Claim(Math.Min(size, 250_000), limit: 250_000))];

        var fit = SeverityFit.From(claims, SeverityFamily.Lognormal);
        Console.WriteLine(fit);   // status, parameters, measures of fit, fitted against empirical values, notes

        var table = FactorTable.From(fit.Severity, basicLimit: 100_000, limits: [500_000, 1_000_000]);
        #endregion

        #region fitting-ranking
        var ranking = FamilyRanking.From(claims, new FitOptions { TruncationPoint = 25_000 });
        Console.WriteLine(ranking);
        SeverityFit best = ranking.Best;
        #endregion

        #region fitting-intervals
        var delta = FactorIntervals.DeltaMethod(fit, basicLimit: 100_000, limits: [1_000_000]);

        var bootstrap = FactorIntervals.Bootstrap(
            claims,
            resample => FactorTable.From(SeverityFit.From(resample, SeverityFamily.Lognormal).Severity, 100_000, [1_000_000]),
            new BootstrapOptions { ResampleCount = 199, Seed = 42 });
        #endregion

        fit.Status.Should().Be(FitStatus.Converged);
        best.Family.Should().Be(SeverityFamily.Lognormal);
        delta.IntervalAt(1_000_000).Factor.Should().Be(table.FactorAt(1_000_000));
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => delta.IntervalAt(999));
        bootstrap.Rows[0].StandardError.ShouldBeNear(delta.Rows[0].StandardError, 0.2);
    }
}
