using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class LagSurvivalTests
{
    [Fact]
    public void Trend_moves_the_limit_and_the_attachment_so_a_capped_claim_stays_censored()
    {
        Claim[] claims = [new Claim(100, 100, 10).In(2020, 1), new Claim(99, 100).In(2020, 1)];

        IReadOnlyList<Claim> trended = claims.Trended(1.1, new(2024, 7, 1));

        trended.Select(claim => claim.IsCensored).Should().Equal(true, false);
        trended[0].Limit.ShouldBeNear(146.41, 1e-4);
        trended[0].Attachment.ShouldBeNear(14.641, 1e-4);
        trended[1].Payment.ShouldBeNear(99 * 1.4641, 1e-4);
        FluentActions.Invoking(() => new Claim[] { new(1) }.Trended(1.1, default))
            .Should().Throw<ArgumentException>().WithParameterName("claims");
        FluentActions.Invoking(() => claims.Trended(0, default)).Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void Late_lags_are_pooled_and_the_curves_are_averaged_with_the_lag_weights()
    {
        Claim[] claims =
        [
            new Claim(5).In(2000, 1), new Claim(15).In(2000, 1), new Claim(15).In(2000, 2), new Claim(25).In(2000, 3),
            new Claim(25).In(2000, 9), new Claim(5).In(2000, 0), new(5),
        ];

        var survival = LagSurvival.From(claims, [10, 20], pooledLag: 2);

        survival.Lags.Select(lag => lag.ToString()).Should().Equal("Lag 1: 2 claims", "Lag 2+: 3 claims");
        survival.Lags[0].Survivals.Should().Equal(0.5, 0);
        survival.Survivors.Should().Equal(4, 2);
        survival.Weighted(new(3, 0, 0)).Survivals.Should().Equal(0.875, 0.5);
        survival.Notes.Should().BeEmpty();
        survival.ToString().Should().EndWith("20.00  0.000000  0.666667");
    }

    [Fact]
    public void A_lag_with_no_claim_at_risk_borrows_from_the_nearest_lags()
    {
        Claim[] claims =
        [
            new Claim(15, 15).In(2000, 1), new Claim(15).In(2000, 2), new Claim(25).In(2000, 2),
            new Claim(5).In(2000, 4), new Claim(25) { Weight = 2 }.In(2000, 4),
        ];

        var survival = LagSurvival.From(claims, [10, 20], pooledLag: 4);

        survival.Lags[0].Survivals.Should().Equal(1, 0.5);
        survival.Lags[2].Survivals.Should().Equal(0.8, 0.8 * 0.75);
        survival.Lags.Select(lag => lag.BorrowedIntervalCount).Should().Equal(1, 0, 2, 0);
        survival.Notes.Should().HaveCount(2);
    }

    [Fact]
    public void Unused_claims_of_higher_attachments_are_noted_in_whichever_lag_they_are()
    {
        Claim[] capped = [new Claim(15, 15).In(2000, 1), new Claim(15, 15).In(2000, 2)];

        var survival = LagSurvival.From([.. capped, new Claim(5, 100, 20).In(2000, 1)], [10, 20, 30], pooledLag: 2);

        (survival.ClaimCount, survival.Notes.Count).Should().Be((3, 1));
        LagSurvival.From(capped, [10, 20, 30], pooledLag: 2).Notes.Should().BeEmpty();
    }

    [Fact]
    public void The_curves_end_where_no_lag_has_a_claim_at_risk()
    {
        Claim excess = new Claim(5, 100, 20).In(2000, 1);

        var survival = LagSurvival.From([new Claim(15, 15).In(2000, 1), excess], [10, 20, 30], pooledLag: 1);

        survival.Sizes.Should().Equal(10);
        survival.Notes.Single().Should().Contain("higher attachments are not used");
        FluentActions.Invoking(() => LagSurvival.From([excess], [10, 20, 30], 1)).Should().Throw<CalculationException>();
        FluentActions.Invoking(() => LagSurvival.From([excess], [10], 0)).Should().Throw<ArgumentOutOfRangeException>();
    }
}
