using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Fitting;

public class FamilyRankingTests
{
    [Fact]
    public void The_true_family_comes_first_for_claims_and_for_groups()
    {
        Claim[] claims = Simulate(new LognormalSeverity(9.5, 1.1), 1500, seed: 8, 0, 2000);

        foreach (FamilyRanking ranking in new[] { FamilyRanking.From(claims), FamilyRanking.FromGroups(Group(claims)) })
        {
            ranking.Best.Family.Should().Be(SeverityFamily.Lognormal);
            ranking.Fits.Should().HaveCount(9).And.BeInAscendingOrder(fit => fit.Aic);
            ranking.ToString().Split('\n').Should().HaveCount(11);
        }
    }

    [Fact]
    public void A_family_without_a_comparable_fit_is_listed_with_the_reason()
    {
        var narrow =
            FamilyRanking.From([new Claim(500), new Claim(500)], new() { MixedExponential = new() { MinimumMean = 1e9 } });
        var above = FamilyRanking.From(Small, new() { ParetoThreshold = 5000 });

        narrow.Fits.Select(fit => fit.Family).Should().Equal(SeverityFamily.Exponential, SeverityFamily.ShiftedPareto);
        narrow.ToString().Should().Contain("Not ranked: lognormal. The likelihood has no maximum");
        above.Unranked.Should().ContainSingle().Which.Value.Should().Contain("threshold");
        Assert.Throws<CalculationException>(() => FamilyRanking.From([new Claim(5, 5)])).Message.Should().Contain("censored");
    }

    [Fact]
    public void A_lazy_sequence_is_read_once()
    {
        int reads = 0;

        FamilyRanking.From(Enumerable.Range(1, 10).Select(_ => new Claim(++reads)));

        reads.Should().Be(10);
    }

    [Fact]
    public void Progress_counts_the_families()
    {
        ProgressLog ranking = [], one = [];

        FamilyRanking.From(Small, progress: ranking);
        SeverityFit.From(Small, SeverityFamily.Gamma, progress: one);

        ranking.Should().HaveCount(10).And.HaveElementAt(2, "Fitting lognormal: 2 of 9").And.EndWith("Ranking: 9 of 9");
        one.Should().Equal("Fitting gamma: 0 of 1", "Fitting gamma: 1 of 1");
    }
}
