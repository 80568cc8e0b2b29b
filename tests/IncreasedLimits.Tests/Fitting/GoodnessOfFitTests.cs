using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Fitting;

public class GoodnessOfFitTests
{
    [Fact]
    public void The_distance_looks_at_both_sides_of_each_step()
    {
        // The mean is 2. The survival is 1 just below the first claim.
        GoodnessOfFit early = SeverityFit.From([new Claim(1), new Claim(3)], SeverityFamily.Exponential).GoodnessOfFit;
        GoodnessOfFit late =
            SeverityFit.From([new Claim(1) { Weight = 3 }, new Claim(37)], SeverityFamily.Exponential).GoodnessOfFit;

        early.Distance.ShouldBeNear(1 - Math.Exp(-0.5), 1e-12);
        late.Distance.ShouldBeNear(Math.Exp(-0.1) - 0.25, 1e-12);
        (early.Deviance, early.PValue, early.DegreesOfFreedom, early.ToString())
            .Should().Be((null, null, 0, "Kolmogorov-Smirnov distance 0.3935"));
    }

    [Fact]
    public void A_cell_expects_the_hazard_of_the_claims_at_risk_in_it()
    {
        // The mean is 4, so the cells up to 1 and up to 7 expect 10 / 4 and 30 / 4 claims, and have 5 each.
        GoodnessOfFit test = SeverityFit.From(
            [new Claim(1) { Weight = 5 }, new Claim(7) { Weight = 5 }], SeverityFamily.Exponential).GoodnessOfFit;

        test.Deviance!.Value.ShouldBeNear(10 * Math.Log(2 / 1.5), 1e-12);
        test.ToString().Should().EndWith("deviance 2.9 on 1 degrees of freedom, p = 0.0899");
    }

    [Fact]
    public void Groups_have_the_multinomial_deviance()
    {
        // Of 160 trials of a band of width 1, 80 end the claim, so the cells expect 50, 25 and 25.
        ClaimGroup[] groups = [new(0, 1, 40), new(1, 2, 40), new(2, Unlimited, 20)];
        GoodnessOfFit test = SeverityFit.FromGroups(groups, SeverityFamily.Exponential).GoodnessOfFit;

        test.Deviance!.Value.ShouldBeNear(2 * ((60 * Math.Log(0.8)) + (40 * Math.Log(1.6))), 1e-10);
        test.DegreesOfFreedom.Should().Be(1);
        test.Distance.ShouldBeNear(0.1, 1e-10);
        SeverityFit.FromGroups([.. groups, new(0, 2, 9)], SeverityFamily.Exponential).GoodnessOfFit.Deviance.Should().BeNull();
        SeverityFit.FromGroups([.. groups, new(1, 1, 9)], SeverityFamily.Exponential).GoodnessOfFit.Deviance.Should().BeNull();
    }

    [Fact]
    public void Claims_counted_apart_at_the_limit_are_a_cell_of_their_own()
    {
        ClaimGroup[] groups =
            [new(0, 1, 40) { Limit = 2 }, new(1, 2, 40) { Limit = 2 }, new(2, 2, 20) { Limit = 2 }];

        SeverityFit.FromGroups(groups, SeverityFamily.Exponential).Severity.Mean.ShouldBeNear(1 / Math.Log(2), 1e-12);
    }

    // An exponential has no memory, so these are the distances of the same payments from the ground up.
    [Fact]
    public void The_distance_is_from_the_curve_above_the_lowest_attachment()
    {
        ClaimGroup[] groups = [new(0, 1, 40), new(1, 2, 40), new(2, Unlimited, 20)];

        SeverityFit.From([new Claim(1, Unlimited, 5), new Claim(3, Unlimited, 5)], SeverityFamily.Exponential)
            .GoodnessOfFit.Distance.ShouldBeNear(1 - Math.Exp(-0.5), 1e-12);
        SeverityFit.FromGroups(groups.Select(group => group with { Attachment = 5 }), SeverityFamily.Exponential)
            .GoodnessOfFit.Distance.ShouldBeNear(0.1, 1e-10);
    }

    // Half of the claims pass each band, so the cells expect 15, 7.5 and 7.5.
    [Fact]
    public void Rows_of_one_band_are_one_cell_and_an_empty_band_that_expects_claims_is_another()
    {
        ClaimGroup[] groups = [new(0, 1, 5), new(0, 1, 15), new(1, 2, 0), new(2, Unlimited, 10)];

        GoodnessOfFit test = SeverityFit.FromGroups(
            [.. groups.Select(group => group with { Attachment = 5 }), new(0, 1, 0)], SeverityFamily.Exponential).GoodnessOfFit;

        test.Deviance!.Value.ShouldBeNear(60 * Math.Log(4 / 3.0), 1e-10);
        test.DegreesOfFreedom.Should().Be(1);
    }

    // The curve puts a sixteenth of the claims above the last band.
    [Theory]
    [InlineData(15, 0)]
    [InlineData(18, 1)]
    public void The_sizes_above_the_last_band_are_a_cell_only_if_they_expect_a_claim(double count, int degreesOfFreedom) =>
        SeverityFit.FromGroups([new(0, 1, count * 2 / 3), new(1, 2, count / 3)], SeverityFamily.Exponential)
            .GoodnessOfFit.DegreesOfFreedom.Should().Be(degreesOfFreedom);

    [Fact]
    public void Under_limits_and_attachments_it_rejects_the_right_family_rarely_and_a_wrong_one_nearly_always()
    {
        Claim[][] books =
            [.. Enumerable.Range(0, 200).Select(seed => Simulate(new LognormalSeverity(9.5, 1.7), 250, seed, 0, 5000))];

        // Three standard errors either side of 10%.
        books.Count(book => SeverityFit.From(book, SeverityFamily.Lognormal).GoodnessOfFit.PValue < 0.1)
            .Should().BeInRange(8, 32);
        books.Take(20).Should().OnlyContain(
            book => SeverityFit.From(book, SeverityFamily.Exponential, null, null, default).GoodnessOfFit.PValue < 0.01);
    }
}
