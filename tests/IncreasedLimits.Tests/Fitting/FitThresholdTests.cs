using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using static IncreasedLimits.Fitting.SeverityFamily;
using static IncreasedLimits.Tests.Claims.Books;
using static IncreasedLimits.Tests.Fitting.SeverityFitTests;

namespace IncreasedLimits.Tests.Fitting;

/// <summary>The Pareto's threshold and the truncated Pareto's truncation point.</summary>
public class FitThresholdTests
{
    [Fact]
    public void The_truncated_Pareto_matches_the_small_losses_and_fits_the_rest()
    {
        double[] sizes = Truth(TruncatedPareto).Sample(500, seed: 7), small = [.. sizes.Where(size => size <= 10_000)];
        var fit = SeverityFit.From(sizes.Select(size => new Claim(size)), TruncatedPareto, Truncation);
        var excess = SeverityFit.From(sizes.Where(size => size > 10_000).Select(size => new Claim(size - 10_000)), ShiftedPareto);
        double share = small.Length / 500.0, mean = small.Average();

        fit.Parameters.Select(parameter => parameter.Value).Should().Equal(
            [10_000, share, mean, excess.Parameters[0].Value, excess.Parameters[1].Value - 10_000],
            (x, y) => RelativeError.Of(x, y) < 1e-10);
        fit.Parameters[1].StandardError!.Value.ShouldBeNear(Math.Sqrt(share * (1 - share) / 500), 1e-6);
        fit.Parameters[2].StandardError!.Value.ShouldBeNear(
            Math.Sqrt(small.Sum(size => Math.Pow(size - mean, 2))) / small.Length, 1e-6);
        fit.Parameters[4].StandardError!.Value.ShouldBeNear(excess.Parameters[1].StandardError!.Value, 1e-6);
        fit.ParameterCount.Should().Be(4);
    }

    [Fact]
    public void The_truncation_point_is_by_default_the_median()
    {
        var fit = SeverityFit.From(Small, TruncatedPareto);
        var grouped = SeverityFit.FromGroups(
            [new(0, 10, 30), new(10, 20, 30), new(20, 50, 25), new(50, 200, 10), new(200, Unlimited, 5)], TruncatedPareto);

        (fit.Parameters[0].Value, fit.ParameterCount).Should().Be((7000, 5));
        grouped.Parameters.Take(3).Select(parameter => Math.Round(parameter.Value, 9)).Should().Equal(20, 0.6, 10);
        grouped.Notes.Should().Contain(note => note.Contains("middle of its band"));
    }

    [Fact]
    public void A_truncation_point_below_every_claim_leaves_no_small_losses()
    {
        var fit = SeverityFit.From(Small.Where(claim => claim.Attachment > 0), TruncatedPareto, new() { TruncationPoint = 500 });

        (fit.Parameters[1].Value, fit.ParameterCount).Should().Be((0, 2));
        fit.Notes.Should().Contain(note => note.Contains("share of 0")).And.Contain(note => note.Contains("claims above 1,000"));
    }

    [Fact]
    public void A_given_Pareto_threshold_fits_the_claims_above_it()
    {
        var options = new FitOptions { ParetoThreshold = 10_000 };
        var fit = SeverityFit.From(Small, Pareto, options);
        var grouped = SeverityFit.FromGroups(
            [new(0, 1e4, 500), new(1e4, 2e4, 48), new(2e4, 4e4, 12), new(4e4, 8e4, 3), new(8e4, Unlimited, 1)], Pareto, options);

        fit.Parameters[0].Value.ShouldBeNear(4 / Math.Log(1.65 * 2.5 * 2.5 * 4.1 * 8.8), 1e-12);
        (fit.ClaimCount, fit.ParameterCount, fit.Notes[0]).Should().Be((5, 1, "Claims not above the threshold are left out: 8."));
        grouped.Parameters[0].Value.ShouldBeNear(2, 1e-12);
        grouped.GoodnessOfFit.Distance.Should().BeLessThan(1e-12);
        grouped.GoodnessOfFit.DegreesOfFreedom.Should().Be(2);
        SeverityFit.From(Small, Pareto, new() { ParetoThreshold = 1200 }).ClaimCount.Should().Be(13);
    }

    [Fact]
    public void A_claim_at_the_truncation_point_counts_in_the_error_of_the_small_losses_share() =>
        SeverityFit.From(Truth(TruncatedPareto).Sample(100, seed: 7).Select(size => new Claim(size)), TruncatedPareto)
            .Parameters[1].StandardError!.Value.ShouldBeNear(Math.Sqrt(0.5 * 0.5 / 100), 1e-6);

    [Fact]
    public void The_default_truncation_point_is_an_uncensored_claim_with_others_on_both_sides()
    {
        static double Point(params Claim[] claims) => SeverityFit.From(claims, TruncatedPareto).Parameters[0].Value;

        Point(new(1) { Weight = 10 }, new(2), new(3), new(9)).Should().Be(2);
        Point(new(1), new(2), new(3, 3), new(9) { Weight = 10 }).Should().Be(2);
    }
}
