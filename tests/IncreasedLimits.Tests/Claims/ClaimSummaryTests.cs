using IncreasedLimits.Claims;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Claims;

public class ClaimSummaryTests
{
    private static readonly Claim[] Book =
    [
        new(0, 100) { Weight = 4, Alae = 5 },
        new(100, 100) { Weight = 2, Alae = 10, AccidentDate = new(2020, 3, 1), PaymentDate = new(2022, 1, 1) },
        new(40, 100) { AccidentDate = new(2020, 3, 1), PaymentDate = new(2020, 9, 1) },
        new(260, Unlimited, 100) { AccidentDate = new(2020, 3, 1) },
    ];

    [Fact]
    public void Claims_are_tallied_by_limit_and_lag_with_zero_payments_apart()
    {
        var summary = ClaimSummary.From(Book, []);

        (summary.All.Count, summary.All.CensoredShare, summary.All.AveragePayment, summary.All.TotalAlae)
            .Should().Be((4, 0.5, 125, 20));
        (summary.ZeroPaymentCount, summary.ZeroPaymentAlae).Should().Be((4, 20));
        (summary.AttachedCount, summary.UndatedCount, summary.LargestPayment).Should().Be((1, 1, 260));
        summary.ByLimit.Select(row => (row.Key, row.Value.Count, row.Value.CensoredCount))
            .Should().Equal((100, 3, 2), (Unlimited, 1, 0));
        summary.ByLag.Select(row => (row.Key, row.Value.TotalPayment)).Should().Equal((1, 40), (3, 200));
        summary.Notes.Should()
            .Equal("Claims with no payment are set aside: 4.", "Claims that lack a date have no payment lag: 1.");
    }

    [Fact]
    public void Each_limit_shows_the_claims_behind_it()
    {
        var summary = ClaimSummary.From(Book, [100, 360, 1000]);

        summary.Experience.Select(row => (row.EligibleCount, row.EnteringCount, row.ReachingCount))
            .Should().Equal((3, 3, 2), (1, 1, 1), (1, 0, 0));
        summary.Notes[^1].Should().Contain("layer that ends at 1,000");
        summary.Experience[0].ToString().Should().Be("100: 3 eligible, 3 entering, 2 reaching");
        summary.ToString().Should().StartWith("4 claims, 50.0% censored, average payment 125.00")
            .And.Contain("Policy limit").And.Contain("Payment lag").And.Contain("Reaching").And.NotContain("Round payment");
    }

    [Fact]
    public void A_pile_at_a_round_amount_is_a_spike_but_not_one_at_a_limit_or_one_of_whole_amounts()
    {
        Claim[] smooth = [.. Simulate(new LognormalSeverity(7, 3), 5000, seed: 4).Select(
            claim => new Claim(Math.Ceiling(claim.Payment), claim.Limit))];
        double nearby = smooth.Count(claim => claim.Payment is > 23_000 and <= 27_000);

        ClaimSummary.From(smooth, []).Spikes.Should().BeEmpty();
        PaymentSpike spike = ClaimSummary.From([.. smooth, new Claim(25_000) { Weight = 30 }], []).Spikes.Single();
        (spike.Amount, spike.Count, spike.NearbyCount).Should().Be((25_000, 30, nearby));
    }

    [Theory]
    [InlineData(5, 25, 1000, true)]
    [InlineData(4, 1, 1000, false)]
    [InlineData(5, 26, 1000, false)]
    [InlineData(5, 25, 5000, false)]
    public void A_spike_needs_five_claims_a_fifth_of_those_nearby_and_a_thousandth_of_all(
        double at, double near, double far, bool spike)
    {
        Claim[] claims = [new(100) { Weight = at }, new(104) { Weight = near }, new(777) { Weight = far }];

        ClaimSummary.From(claims, []).Spikes.Select(each => each.ToString())
            .Should().Equal(spike ? ["5 claims at 100, 25 nearby"] : Array.Empty<string>());
    }

    [Fact]
    public void Very_many_limits_are_rounded_so_that_memory_does_not_grow()
    {
        var summary =
            ClaimSummary.From(Enumerable.Range(1000, 1000).Select(limit => new Claim(1, limit + 0.5)).Append(new(1)), []);

        summary.ByLimit.Select(row => (row.Key, row.Value.Count)).Should().Equal((1000, 500), (2000, 500), (Unlimited, 1));
        summary.Notes.Should().ContainSingle().Which.Should().Contain("one significant digit");
    }

    [Fact]
    public void Payments_just_short_of_the_limit_and_dates_in_the_wrong_order_are_noted() =>
        ClaimSummary.From(
            [new Claim(99_999.99, 100_000) { AccidentDate = new(2021, 1, 1), PaymentDate = new(2020, 1, 1) }], []).Notes
            .Should().SatisfyRespectively(note => note.Should().Contain("0.01%"), note => note.Should().Contain("year before"));

    [Fact]
    public void No_claims_give_zeros() =>
        ClaimSummary.From([], []).ToString().Should().Be("0 claims, 0.0% censored, average payment 0.00");

    [Fact]
    public void Rounding_the_limits_keeps_the_totals_of_the_claims_already_counted()
    {
        Claim[] claims = [.. Enumerable.Range(1000, 201).Select(limit => new Claim(limit, limit) { Alae = 2 })];

        ClaimTally band = ClaimSummary.From(claims, []).ByLimit.Should().ContainSingle().Which.Value;

        (band.CensoredCount, band.TotalPayment, band.TotalAlae).Should().Be((201, 201 * 1100, 402));
        ClaimSummary.From(claims[..200], []).ByLimit.Should().HaveCount(200);
    }

    [Fact]
    public void The_claims_near_a_spike_are_all_those_within_a_tenth_of_it_round_or_not()
    {
        double[] others = [4499, 4500, 4800, 5200, 5250, 5500, 5501];

        ClaimSummary.From([new Claim(5000) { Weight = 30 }, .. others.Select(payment => new Claim(payment))], [])
            .Spikes.Should().ContainSingle().Which.NearbyCount.Should().Be(5);
    }

    [Fact]
    public void Bad_arguments_are_named_and_the_work_can_be_canceled()
    {
        Assert.Throws<ArgumentNullException>("claims", () => ClaimSummary.From(null!, []));
        Assert.Throws<ArgumentNullException>("limits", () => ClaimSummary.From(Book, null!));
        Assert.Throws<ArgumentOutOfRangeException>("limits", () => ClaimSummary.From(Book, [0]));
        Assert.Throws<ArgumentException>("limits", () => ClaimSummary.From(Book, [2, 1]));
        Assert.Throws<OperationCanceledException>(() => ClaimSummary.From(Book, [], new CancellationToken(canceled: true)));
    }
}
