using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using static IncreasedLimits.Fitting.SeverityFamily;
using static IncreasedLimits.Tests.Claims.Books;
using static IncreasedLimits.Tests.Fitting.SeverityFitTests;

namespace IncreasedLimits.Tests.Fitting;

/// <summary>Fits to claims in size groups.</summary>
public class GroupedFitTests
{
    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(SeverityFitTests))]
    public void Groups_with_their_expected_counts_give_the_true_curve(SeverityFamily family)
    {
        Severity truth = Truth(family);
        double[] bounds = [0, 1000, 4000, 7000, 10_000, 30_000, 60_000, 100_000, 250_000];
        ClaimGroup[] groups = [.. bounds.Zip(bounds[1..], (lower, upper) =>
        {
            double passing = upper == 250_000 ? 0 : truth.Survival(upper), share = truth.Survival(lower) - passing;
            double total =
                truth.LayerExpectedValue(Layer.Between(lower, upper)) + (lower * truth.Survival(lower)) - (upper * passing);
            return new ClaimGroup(lower, upper, 1e4 * share) { Total = share > 0 ? 1e4 * total : 0, Limit = 250_000 };
        })];

        var fit = SeverityFit.FromGroups(groups, family, Truncation);

        // The mixture stops within its tolerance of the maximum.
        double tolerance = family == MixedExponential ? 1e-3 : 1e-8;
        fit.Comparison.Should().OnlyContain(row => Math.Abs(row.RelativeDifference!.Value) < tolerance)
            .And.Contain(row => row.Limit == 250_000);
        (fit.GoodnessOfFit.Deviance ?? 0).Should().BeLessThan(tolerance);
    }

    // On each policy a quarter of the claims above a size pass twice that size.
    [Fact]
    public void A_Pareto_threshold_cuts_groups_at_their_ground_up_sizes()
    {
        ClaimGroup[] groups =
        [
            new(0, 0, 7),
            new(1e4, Unlimited, 9) { Limit = 1e4 },
            new(0, 5e3, 500) { Attachment = 5e3, Limit = 35e3 },
            new(5e3, 15e3, 48) { Attachment = 5e3, Limit = 35e3 },
            new(15e3, 35e3, 16) { Attachment = 5e3, Limit = 35e3 },
            new(0, 2e4, 12) { Attachment = 2e4 },
            new(2e4, Unlimited, 4) { Attachment = 2e4 },
        ];

        var fit = SeverityFit.FromGroups(groups, Pareto, new() { ParetoThreshold = 1e4 });

        fit.Parameters[0].Value.ShouldBeNear(2, 1e-12);
        (fit.ClaimCount, fit.ZeroPaymentCount).Should().Be((80, 7));
    }

    // With q the chance of passing twice a size, the likelihood is (1 - q)^3 q.
    [Fact]
    public void Closed_bands_alone_give_a_Pareto_its_shape() =>
        SeverityFit.FromGroups([new(1e4, 2e4, 2), new(2e4, 4e4, 1)], Pareto, new() { ParetoThreshold = 1e4 })
            .Parameters[0].Value.ShouldBeNear(2, 1e-12);

    // With q the chance of passing a band, the likelihood is (1 - q)^20 q^10 if the band below the limit may hold capped
    // claims, and otherwise (1 - q)^30 q^(10 + 2 capped).
    [Theory]
    [InlineData(Unlimited, 0, 1 / 3.0)]
    [InlineData(2, 0, 0.25)]
    [InlineData(Unlimited, 10, 0.5)]
    public void The_band_below_a_limit_is_censored_unless_a_row_counts_the_capped_claims(double upper, double capped, double q) =>
        SeverityFit.FromGroups(
            [new(0, 1, 20) { Limit = 2 }, new(1, 2, 10) { Limit = 2 }, new(2, upper, capped) { Limit = 2 }],
            Exponential).Severity.Survival(1).ShouldBeNear(q, 1e-12);

    [Fact]
    public void Groups_are_compared_only_at_limits_that_their_totals_can_price()
    {
        static IEnumerable<double?> Empirical(double? total) =>
            SeverityFit.FromGroups([new(0, 100, 3) { Total = 120 }, new(100, 500, 1) { Total = total }], Exponential)
                .CompareWithClaims([100, 300]).Select(row => row.Empirical);

        Empirical(200).Should().Equal(55, null);
        Empirical(null).Should().HaveCount(2).And.OnlyContain(value => value == null);
    }

    [Fact]
    public void The_best_Pareto_threshold_is_found_between_the_attachments_within_the_lowest_group()
    {
        Severity truth = Truth(Pareto);
        IEnumerable<ClaimGroup> Groups(double attachment)
        {
            double[] bounds = [attachment, 7000, 10_000, 30_000, Unlimited];
            return bounds.Zip(bounds[1..], (lower, upper) =>
                new ClaimGroup(lower - attachment, upper - attachment, 1e3 * truth.ProbabilityBetween(lower, upper))
                {
                    Attachment = attachment,
                });
        }

        var fit = SeverityFit.FromGroups([.. Groups(0), .. Groups(4000), .. Groups(5000)], Pareto);

        fit.Parameters.Select(parameter => parameter.Value).Should().Equal([0.9, 4500], (x, y) => RelativeError.Of(x, y) < 1e-8);
    }

    [Fact]
    public void Groups_are_compared_at_the_finite_tops_of_the_bands_that_hold_claims() =>
        SeverityFit.FromGroups([new(0, 0, 7), new(0, 100, 3), new(100, 200, 0), new(200, 500, 1), new(500, Unlimited, 1)], Gamma)
            .Comparison.Select(row => row.Limit).Should().Equal(100, 500);

    // By Newton's method in mpmath at 30 digits.
    [Fact]
    public void Three_parameters_and_their_errors_match_high_precision_values_for_bands_and_exact_sizes()
    {
        ClaimGroup[] groups =
        [
            new(0, 1e3, 30), new(1e3, 3e3, 45), new(3e3, 1e4, 60), new(1e4, 3e4, 35), new(3e4, 1e5, 18), new(1e5, Unlimited, 12),
            new(500, 500, 3), new(2e3, 2e3, 5), new(6e3, 6e3, 6), new(2e4, 2e4, 3), new(7e4, 7e4, 2),
        ];

        IReadOnlyList<FittedParameter> parameters = SeverityFit.FromGroups(groups, TransformedPareto).Parameters;

        parameters.Select(parameter => parameter.Value)
            .Should().Equal([0.65858838634, 1.22372497001, 2878.202341], (x, y) => RelativeError.Of(x, y) < 1e-9);
        parameters.Select(parameter => parameter.StandardError!.Value)
            .Should().Equal([0.200565903305, 0.195452779343, 1113.68215525], (x, y) => RelativeError.Of(x, y) < 1e-7);
    }
}
