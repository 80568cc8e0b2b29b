using IncreasedLimits.Claims;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Claims;

public class IntervalCountsTests
{
    private static readonly double[] Bounds = [500, 1000, 5000, 20_000, 50_000, 51_000, 250_000, 1_000_000, 2_000_000];

    private static IntervalCounts Palmer => IntervalCounts.From(
        CsvRow.Exhibit("palmer-occurrences").Select(row => new Claim(row["size"], row["policy_limit"], row["attachment"])),
        [10_000, 20_000, 40_000]);

    [Fact]
    public void Palmers_occurrences_give_his_survival()
    {
        foreach (CsvRow row in CsvRow.Exhibit("palmer-survival"))
        {
            SurvivalInterval interval = Palmer.ToIntervals()
                .Single(each => each.Lower == row["lower"] && each.Upper == row["upper"]);
            row.ShouldMatch(row.Text("quantity") switch
            {
                "survivors" => interval.Survivors,
                "at_risk" => interval.AtRisk,
                _ => Palmer.ToSeverity().Survival(interval.Upper),
            });
        }
    }

    [Fact]
    public void Merged_partitions_follow_Palmers_rules_also_where_amounts_equal_bounds()
    {
        Claim[] claims = [.. Simulate(new LognormalSeverity(9, 2), 2000, seed: 2, 0, 700, 1000, 20_000).Select((claim, i) =>
            new Claim(Math.Round(claim.Payment / 500) * 500, claim.Limit, claim.Attachment) { Weight = 0.1 * (1 + (i % 9)) })];
        var counts = IntervalCounts.From(claims[..700], Bounds);

        counts = counts.MergedWith(IntervalCounts.From(claims[700..], Bounds));

        counts.ZeroPaymentCount.ShouldBeNear(claims.Where(claim => claim.Payment == 0).Sum(claim => claim.Weight), 1e-12);
        counts.ClaimCount.ShouldBeNear(claims.Where(claim => claim.Payment > 0).Sum(claim => claim.Weight), 1e-12);
        foreach (SurvivalInterval interval in counts.ToIntervals())
        {
            Claim[] atRisk = [.. claims.Where(claim =>
                claim.Attachment <= interval.Lower && claim.Attachment + claim.Limit > interval.Upper
                && claim.Size > interval.Lower)];
            interval.AtRisk.ShouldBeNear(atRisk.Sum(claim => claim.Weight), 1e-12);
            interval.Survivors.ShouldBeNear(atRisk.Where(claim => claim.Size > interval.Upper).Sum(claim => claim.Weight), 1e-12);
        }
    }

    [Fact]
    public void From_an_interval_with_nobody_at_risk_the_survival_is_unknown()
    {
        Claim[] high =
            [new(50, 900, 20) { Weight = 0.1 }, new(90, 900, 20) { Weight = 0.2 }, new(300, 900, 20) { Weight = 0.7 }];
        var counts = IntervalCounts.From([new Claim(5), new Claim(15, 15), .. high], [10, 20, 40, 80, 160]);

        counts.ToIntervals().Select(interval => interval.Survival).Should().Equal(0.5, null, null, null, null);
        counts.ToIntervals().Select(interval => interval.ConditionalSurvival).Take(3).Should().Equal(0.5, null, 1);
        counts.ToSeverity().Reach.Should().Be(10);
        counts.ToString().Should().Contain("unknown");
    }

    [Fact]
    public void A_survival_of_zero_stands_only_if_no_claim_is_at_risk_higher_up()
    {
        var counts = IntervalCounts.From([new Claim(5), new Claim(15)], [10, 20, 40]);
        counts.ToSeverity().Mean.Should().Be(10);

        counts.Add(new Claim(5, Unlimited, 20));
        counts.ToSeverity().Reach.Should().Be(10);
    }

    [Fact]
    public void Without_ground_up_claims_there_is_no_severity() =>
        Assert.Throws<CalculationException>(IntervalCounts.From([new Claim(50, 100, 10)], [10, 20]).ToSeverity);

    [Fact]
    public void Counting_allocates_nothing()
    {
        var counts = new IntervalCounts(Bounds);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 1000; i++)
        {
            counts.Add(new Claim(i * 100, 1e6, i));
        }

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().Be(0);
    }

    [Fact]
    public void The_text_shows_the_counts()
    {
        Palmer.ToIntervals()[1].ToString().Should().Be("10,000 to 20,000: 3 of 6 survive");
        Palmer.ToString().Should().EndWith("20,000  40,000        4          1     0.250000  0.083333");
    }

    // In binary, 0.1 + 0.2 + 0.7 is more than 0.7 + 0.2 + 0.1.
    [Fact]
    public void What_rounding_leaves_of_fractional_weights_is_not_a_claim_at_risk()
    {
        Claim[] high =
            [new(50, 900, 20) { Weight = 0.7 }, new(90, 900, 20) { Weight = 0.2 }, new(300, 900, 20) { Weight = 0.1 }];

        IntervalCounts.From([new Claim(5), new Claim(15, 15), .. high], [10, 20, 40, 80, 160]).ToIntervals()
            .Select(interval => interval.Survival).Should().Equal(0.5, null, null, null, null);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Assert.Throws<ArgumentNullException>("upperBounds", () => new IntervalCounts(null!));
        Assert.Throws<ArgumentException>("upperBounds", () => new IntervalCounts([]));
        Assert.Throws<ArgumentException>("upperBounds", () => new IntervalCounts([2, 2]));
        Assert.Throws<ArgumentOutOfRangeException>("upperBounds", () => new IntervalCounts([0, 2]));
        Assert.Throws<ArgumentOutOfRangeException>("upperBounds", () => new IntervalCounts([1, Unlimited]));
        Assert.Throws<ArgumentNullException>("claims", () => IntervalCounts.From(null!, Bounds));
        Assert.Throws<ArgumentNullException>("other", () => Palmer.MergedWith(null!));
        Assert.Throws<ArgumentException>("other", () => Palmer.MergedWith(new([10_000, 20_000, 40_001])));
    }
}
