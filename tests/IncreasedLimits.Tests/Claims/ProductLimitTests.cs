using System.Globalization;
using System.Text.Json;
using IncreasedLimits.Claims;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Claims;

public class ProductLimitTests
{
    [Fact]
    public void Palmers_five_losses_give_his_limited_average_severities()
    {
        IReadOnlyList<CsvRow> rows = CsvRow.Exhibit("palmer-five-losses");
        Severity severity =
            ProductLimit.From(rows.Where(row => row.Has("loss")).Take(5).Select(row => new Claim(row["loss"]))).Severity;

        foreach (CsvRow row in rows)
        {
            double value = severity.LimitedExpectedValue(row["limit"]);
            row.ShouldMatch(row.Text("quantity") switch
            {
                "capped" => ProductLimit.From([new Claim(row["loss"])]).Severity.LimitedExpectedValue(row["limit"]),
                "total" => 5 * value,
                "las" => value,
                _ => value / severity.LimitedExpectedValue(100_000),
            });
        }
    }

    // From survfit in R's survival package.
    [Theory]
    [InlineData(1200, 9, 0.8888888888889)]
    [InlineData(2500, 8, 0.6666666666667)]
    [InlineData(4100, 7, 0.5714285714286)]
    [InlineData(10_000, 6, 0.4081632653061)]
    [InlineData(25_000, 4, 0.2448979591837)]
    [InlineData(88_000, 1, 0)]
    public void A_claim_censored_at_a_size_is_at_risk_there_and_one_that_attaches_there_is_not(
        double size, double atRisk, double survival)
    {
        var estimate = ProductLimit.From(Small);

        estimate.AtRisk(size).Should().Be(atRisk);
        estimate.Severity.Survival(size).ShouldBeNear(survival, 1e-12);
    }

    // The restricted mean of survfit in R's survival package.
    [Theory]
    [InlineData(10_000, 6548.752834467, 1189.167875109)]
    [InlineData(30_000, 13201.814058957, 3626.386878736)]
    public void The_limited_value_has_Greenwoods_standard_error(double limit, double value, double error)
    {
        var estimate = ProductLimit.From(Small);

        estimate.Severity.LimitedExpectedValue(limit).ShouldBeNear(value, 1e-12);
        estimate.StandardError(limit).ShouldBeNear(error, 1e-11);
    }

    [DataFact]
    public void Real_claims_match_the_reference()
    {
        var estimate = ProductLimit.From(Liability());

        estimate.CensoredCount.Should().Be(34);
        foreach (JsonProperty value in LiabilityReference("productLimitLev").EnumerateObject())
        {
            estimate.Severity.LimitedExpectedValue(double.Parse(value.Name, CultureInfo.InvariantCulture))
                .ShouldBeNear(value.Value.GetDouble(), 1e-12);
        }
    }

    [Fact]
    public void Fractional_weights_follow_the_definition()
    {
        Claim[] claims = [.. Simulate(new LognormalSeverity(9, 2), 600, seed: 1, 0, 1000, 20_000).Select((claim, i) =>
            new Claim(Math.Ceiling(claim.Payment / 500) * 500, claim.Limit, claim.Attachment) { Weight = 0.1 + (i % 7 / 3.0) })];
        Severity severity = ProductLimit.From(claims).Severity;

        double survival = 1;
        foreach (var ending in claims.Where(claim => !claim.IsCensored).GroupBy(claim => claim.Size).OrderBy(group => group.Key))
        {
            double atRisk =
                claims.Where(claim => claim.Attachment < ending.Key && claim.Size >= ending.Key).Sum(claim => claim.Weight);
            survival *= 1 - (ending.Sum(claim => claim.Weight) / atRisk);
            severity.Survival(ending.Key).Should().BeApproximately(survival, 1e-13);
        }
    }

    [Fact]
    public void Beyond_a_censored_largest_claim_it_says_how_far_the_claims_reach()
    {
        var estimate = ProductLimit.From([new Claim(10), new Claim(5000, 5000), new Claim(5000)]);

        estimate.Reach.Should().Be(5000);
        estimate.Severity.LimitedExpectedValue(5000).ShouldBeNear(10_010 / 3.0, 1e-15);
        Assert.Throws<ArgumentOutOfRangeException>(() => estimate.Severity.LimitedExpectedValue(5001))
            .Message.Should().Contain("5,000");
        estimate.AtRisk(5001).Should().Be(0);
        estimate.ToString().Should().Be(
            "Product-limit severity of 3 claims, 1 censored\nThe curve ends at 5,000, because the largest claim is censored.");
    }

    [Fact]
    public void With_an_uncensored_largest_claim_it_reaches_any_limit()
    {
        var estimate = ProductLimit.From(Small);

        estimate.Reach.Should().Be(Unlimited);
        estimate.Notes.Should().BeEmpty();
    }

    [Theory]
    [InlineData(100, 500)]
    [InlineData(Unlimited, 500)]
    [InlineData(Unlimited, 100)]
    public void It_ends_where_no_claim_at_risk_carries_on_to_those_that_attach_higher(double limit, double attachment)
    {
        Claim[] low = [new(40) { Weight = 0.1 }, new(100, limit) { Weight = 0.3 }];
        var estimate = ProductLimit.From(
            [.. low, new(200, Unlimited, attachment) { Weight = 0.7 }, new(600, Unlimited, attachment) { Weight = 0.7 }]);

        estimate.Reach.Should().Be(100);
        estimate.Severity.LimitedExpectedValue(100).ShouldBeNear(85, 1e-15);
        estimate.Notes.Should().ContainSingle().Which.Should().Contain("ends at 100").And.Contain("attach higher");
        estimate.Above(attachment).Severity.Mean.ShouldBeNear(attachment + 400, 1e-15);
    }

    [Fact]
    public void A_claim_that_attaches_where_another_is_censored_leaves_no_gap() =>
        ProductLimit.From([new Claim(40), new Claim(100, 100), new Claim(200, Unlimited, 100)]).Severity.Mean.Should().Be(170);

    [Fact]
    public void Without_ground_up_claims_it_is_the_curve_above_the_lowest_attachment_and_says_so()
    {
        var estimate = ProductLimit.From([new Claim(100, Unlimited, 1000), new Claim(300, Unlimited, 1000), new Claim(0)]);

        (estimate.LowestAttachment, estimate.Severity.Mean, estimate.ClaimCount, estimate.ZeroPaymentCount)
            .Should().Be((1000, 1200, 2, 1));
        estimate.AtRisk(1000).Should().Be(0);
        estimate.Notes.Should().HaveCount(3).And.Contain(note => note.Contains("claims above 1,000"));
    }

    [Fact]
    public void The_estimate_above_a_size_is_the_whole_estimate_given_that_size()
    {
        var estimate = ProductLimit.From(Small);

        estimate.Above(2500).Severity.Survival(25_000).ShouldBeNear(0.2448979591837 / 0.6666666666667, 1e-12);
        estimate.Above(2500).LowestAttachment.Should().Be(2500);
    }

    // The two high claims enter with a weight of 0.1 + 0.7, which rounds down, and leave one at a time.
    [Fact]
    public void What_rounding_leaves_of_fractional_weights_does_not_bridge_a_gap() =>
        ProductLimit.From(
            [new(40), new(100, 100), new(200, Unlimited, 500) { Weight = 0.1 }, new(600, Unlimited, 500) { Weight = 0.7 }])
            .Reach.Should().Be(100);

    [Fact]
    public void Without_censoring_the_standard_error_beyond_the_largest_claim_is_that_of_the_mean() =>
        ProductLimit.From([new Claim(1), new Claim(2), new Claim(6)]).StandardError(10)
            .ShouldBeNear(Math.Sqrt(4 + 1 + 9) / 3, 1e-14);

    [Fact]
    public void There_is_an_estimate_above_a_size_that_only_a_censored_claim_passes() =>
        ProductLimit.From([new Claim(10), new Claim(5000, 5000)]).Above(100).Severity.LimitedExpectedValue(5000)
            .Should().Be(5000);

    [Fact]
    public void Bad_arguments_are_named()
    {
        var estimate = ProductLimit.From(Small);

        Assert.Throws<ArgumentNullException>("claims", () => ProductLimit.From(null!));
        Assert.Throws<ArgumentException>("claims", () => ProductLimit.From([]));
        Assert.Throws<ArgumentException>("claims", () => ProductLimit.From([new Claim(0)]));
        Assert.Throws<ArgumentOutOfRangeException>("size", () => estimate.Above(88_000));
        Assert.Throws<ArgumentOutOfRangeException>("size", () => estimate.Above(-1));
        Assert.Throws<ArgumentOutOfRangeException>("size", () => estimate.AtRisk(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => estimate.StandardError(-1));
    }
}
