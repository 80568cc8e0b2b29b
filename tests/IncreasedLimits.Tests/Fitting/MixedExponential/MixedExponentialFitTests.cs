using System.Text.Json;
using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class MixedExponentialFitTests
{
    private const double Unlimited = double.PositiveInfinity;

    private static readonly Severity Heavy = new ShiftedParetoSeverity(1.2, 10_000);

    public static TheoryData<string, int> Samples => new()
    {
        { """{"family": "lognormal", "mu": 9, "sigma": 1.8}""", 4000 },
        { """{"family": "shiftedPareto", "shape": 0.7, "scale": 1000}""", 500 },
        { """{"family": "weibull", "shape": 0.35, "scale": 10000}""", 300 },
        { """{"family": "exponential", "mean": 10000}""", 2000 },
        { """{"family": "gamma", "shape": 5, "scale": 1000}""", 100 },
        { """{"family": "lognormal", "mu": 9, "sigma": 1.8}""", 3 },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void The_gap_bounds_the_gradient_recomputed_from_every_claim(string model, int count)
    {
        Claim[] claims = Simulate(SeverityJson.Parse(model), count, [0]);

        var fit = MixedExponentialFit.From(claims);

        fit.LikelihoodGap.Should().BeLessThan(1e-3)
            .And.BeGreaterThanOrEqualTo(LargestGradient(claims, fit)).And.Be(fit.LargestGradient);
        fit.LogLikelihood.ShouldBeNear(LogLikelihood(claims, fit.Severity), 1e-12);
        fit.MinimumMean.Should().Be(claims.Min(claim => claim.Payment));
        fit.Severity.Means.Should().BeInAscendingOrder().And.OnlyContain(mean => mean >= fit.MinimumMean && mean <= 1e8);
    }

    [Fact]
    public void The_bound_is_tight_and_holds_for_a_mixture_that_is_not_the_best()
    {
        Claim[] claims = Simulate(Heavy, 1000, [0]);
        var likelihood = new MixtureLikelihood(claims.Select(Observation.Of), "claims", new(), default);
        var poor = new MixedExponentialSeverity([0.7, 0.29, 0.01], [9_000, 80_000, 2e6]);
        double gradient = LargestGradient(claims, poor, likelihood.Range.Minimum, 1e8);

        gradient.Should().BeGreaterThan(1);
        likelihood.Check(poor, bits: 0, precision: 1e-6).Bound.Should().BeGreaterThan(gradient);
        likelihood.Check(poor, bits: 4, precision: 1e-6).Bound.Should().BeInRange(gradient, 1.011 * gradient);
    }

    [Fact]
    public void The_quadrature_keeps_four_moments_and_never_understates_a_sum_of_exponentials()
    {
        double[] sizes = [.. Heavy.Sample(500, seed: 1), 64, 64, 3e9, 5e9, 6e9];
        var quadrature = new SizeQuadrature(bits: 0);
        Array.ForEach(sizes, size => quadrature.Add(size, 2));
        var nodes = quadrature.Nodes().ToList();

        nodes.Count.Should().BeLessThan(70);
        foreach (int order in (int[])[0, 1, 2, 3, 4])
        {
            nodes.Sum(node => node.Weight * Math.Pow(node.Size, order))
                .ShouldBeNear(2 * sizes.Sum(size => Math.Pow(size, order)), 1e-12);
        }

        foreach (double rate in GeometricGrid.Between(1e-7, 1, 50))
        {
            nodes.Sum(node => node.Weight * Math.Exp(-rate * node.Size))
                .Should().BeGreaterThan(2 * sizes.Sum(size => Math.Exp(-rate * size)) * (1 - 1e-13));
        }
    }

    [DataFact]
    public void The_liability_claims_reach_the_reference_likelihood()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Repository.File("tests/reference/fits.json")));
        JsonElement reference = file.RootElement.GetProperty("lossalaefull.csv").GetProperty("fits").EnumerateArray().Last();
        var expected = (MixedExponentialSeverity)SeverityJson.Parse(reference.GetProperty("model").GetRawText());
        Claim[] claims = [.. CsvRow.Read(Repository.DataFile("lossalaefull.csv"))
            .Select(row => new Claim(row["Loss"], row["Censored"] == 1 ? row["Loss"] : Unlimited))];

        var fit = MixedExponentialFit.From(claims);

        (fit.LogLikelihood - reference.GetProperty("logLikelihood").GetDouble()).Should().BeInRange(0, 1e-4);
        fit.Severity.Means.Should().Equal(expected.Means, (actual, mean) => RelativeError.Of(actual, mean) < 2e-3);
        LargestGradient(claims, fit).Should().BeLessThan(fit.LikelihoodGap!.Value);
        fit.Notes.Should().BeEmpty();
    }

    [Fact]
    public void Claims_too_alike_for_a_mixture_give_the_exponential_with_the_total_over_the_uncensored_count()
    {
        var fit = MixedExponentialFit.From([new(80), new(100) { Weight = 2 }, new(120, 120), new(0) { Weight = 3 }]);

        fit.Severity.Means.Single().ShouldBeNear(400.0 / 3, 1e-7);
        fit.LogLikelihood.ShouldBeNear(-3 * (Math.Log(400.0 / 3) + 1), 1e-12);
        (fit.ClaimCount, fit.ReachesMinimumMean, fit.ReachesMaximumMean).Should().Be((4, false, false));
        fit.Notes.Should().Equal("Claims with no payment are set aside: 3.");
        fit.ToString()
            .Should().Contain("133.33  1.000000000\nLog-likelihood: -17.6786\nLikelihood gap: at most").And.EndWith("3.");
    }

    [Theory]
    [InlineData(1e-60)]
    [InlineData(0.013)]
    [InlineData(1e60)]
    public void The_fit_is_the_same_in_any_currency_unit(double unit)
    {
        Claim[] claims = Simulate(Heavy, 1000, [0]);

        var fit = MixedExponentialFit.From(claims);
        var scaled = MixedExponentialFit.From(claims.Select(claim => claim.Scaled(unit)), new() { MaximumMean = 1e8 * unit });

        scaled.Severity.Means.Should().Equal(fit.Severity.Means, (mean, other) => RelativeError.Of(mean / unit, other) < 1e-6);
        (scaled.LogLikelihood + (claims.Count(claim => !claim.IsCensored) * Math.Log(unit)))
            .ShouldBeNear(fit.LogLikelihood, 1e-11);
    }

    [Fact]
    public void A_weight_counts_as_that_many_claims()
    {
        Claim[] claims = Simulate(Heavy, 200, [0]);

        MixedExponentialFit.From(claims.Select((claim, i) => claim with { Weight = i < 50 ? 2 : 1 })).LogLikelihood
            .ShouldBeNear(MixedExponentialFit.From([.. claims, .. claims[..50]]).LogLikelihood, 1e-9);
    }

    [Fact]
    public void With_attachments_the_first_order_conditions_hold_and_no_more_is_claimed()
    {
        Claim[] claims = Simulate(Heavy, 3000, [0, 5_000, 50_000]);

        var fit = MixedExponentialFit.From(claims);

        fit.LikelihoodGap.Should().BeNull();
        LargestGradient(claims, fit).Should().BeLessThan(1e-3);
        fit.LogLikelihood.ShouldBeNear(LogLikelihood(claims, fit.Severity), 1e-12);
        fit.Severity.LimitedExpectedValue(1e5).ShouldBeNear(Heavy.LimitedExpectedValue(1e5), 0.06);
        fit.Notes[0].Should().Contain("not proved");
        fit.ToString().Should().Contain("Largest gradient");
    }

    [Fact]
    public void One_attachment_for_all_claims_gives_the_likelihood_of_the_payments_alone()
    {
        Claim[] claims = Simulate(Heavy, 500, [2_000]);
        var options = new MixedExponentialOptions { MinimumMean = 500 };

        var fit = MixedExponentialFit.From(claims, options);

        var payments = claims.Select(claim => new Claim(claim.Payment, claim.Limit));
        fit.LogLikelihood.ShouldBeNear(MixedExponentialFit.From(payments, options).LogLikelihood, 1e-10);
        fit.LogLikelihood.ShouldBeNear(LogLikelihood(claims, fit.Severity), 1e-12);
        fit.Notes.Should().Contain(note => note.StartsWith("No claim attaches below 2,000", StringComparison.Ordinal));
    }

    [Fact]
    public void The_smallest_mean_rises_to_keep_the_ground_up_weights_in_range() =>
        MixedExponentialFit.From([new(1, Unlimited, 1e6), new(5e5, Unlimited, 1e6)]).MinimumMean.Should().Be(5_000);

    [Fact]
    public void A_mean_on_a_bound_is_exactly_that_bound_and_is_noted()
    {
        var fit = MixedExponentialFit.From([new(1), new(2), new(3e6)], new() { MinimumMean = 10, MaximumMean = 1_000 });

        fit.Severity.Means.Should().Equal(10, 1_000);
        (fit.ReachesMinimumMean, fit.ReachesMaximumMean).Should().Be((true, true));
        fit.Notes.Should().HaveCount(2);
        fit.LogLikelihood.ShouldBeNear(LogLikelihood([new(1), new(2), new(3e6)], fit.Severity), 1e-13);
    }

    [Fact]
    public void Claims_all_above_the_largest_mean_give_that_mean() =>
        MixedExponentialFit.From([new(2e8), new(9e8)]).Severity.Means.Should().Equal(1e8);

    [Fact]
    public void Groups_that_hold_a_mixtures_own_probabilities_give_it_back()
    {
        var truth = new MixedExponentialSeverity([0.8, 0.19, 0.01], [2_000, 30_000, 600_000]);
        double[] bounds = [0, 500, 1e3, 2.5e3, 5e3, 1e4, 2.5e4, 5e4, 1e5, 2.5e5, 5e5, 1e6, Unlimited];
        ClaimGroup[] groups = [.. bounds.Zip(
            bounds[1..], (lower, upper) => new ClaimGroup(lower, upper, 1e4 * truth.ProbabilityBetween(lower, upper)))];

        var fit = MixedExponentialFit.FromGroups([.. groups, new(0, 0, 7)]);
        var curveFit = MixedExponentialFit.FromSurvival(
            new(bounds[1..^1], bounds[1..^1].Select(truth.Survival), SurvivalInterpolation.Step));

        fit.LogLikelihood.ShouldBeNear(groups.Sum(group => group.Count * Math.Log(group.Count / 1e4)), 1e-10);
        curveFit.LogLikelihood.ShouldBeNear(fit.LogLikelihood / 1e4, 1e-9);
        fit.Severity.LimitedExpectedValue(1e6).ShouldBeNear(truth.LimitedExpectedValue(1e6), 1e-4);
        curveFit.Severity.LimitedExpectedValue(1e6).ShouldBeNear(truth.LimitedExpectedValue(1e6), 1e-4);
        fit.MinimumMean.Should().Be(50);
        fit.Notes.Should().Equal("Claims with no payment are set aside: 7.");
    }

    [Fact]
    public void A_group_that_reaches_its_policy_limit_is_censored_above_its_attachment()
    {
        // One in four passes 100 more than the attachment, and an exponential has no memory.
        var fit = MixedExponentialFit.FromGroups(
            [new(0, 100, 30) { Limit = 500, Attachment = 50 }, new(100, 500, 10) { Limit = 500, Attachment = 50 }]);

        (fit.Severity.Survival(150) / fit.Severity.Survival(50)).ShouldBeNear(0.25, 1e-6);
    }

    [Fact]
    public void What_has_no_fit_says_why()
    {
        FluentActions.Invoking(() => MixedExponentialFit.From([new(0)]))
            .Should().Throw<ArgumentException>().WithParameterName("claims");
        FluentActions.Invoking(() => MixedExponentialFit.FromGroups([]))
            .Should().Throw<ArgumentException>().WithParameterName("groups");
        FluentActions.Invoking(() => MixedExponentialFit.From(null!)).Should().Throw<ArgumentNullException>();
        FluentActions.Invoking(() => MixedExponentialFit.FromSurvival(null!)).Should().Throw<ArgumentNullException>();
        FluentActions.Invoking(() => MixedExponentialFit.From([new(5)], new() { MinimumMean = 2e8 }))
            .Should().Throw<ArgumentException>().WithParameterName("options");
        FluentActions.Invoking(() => MixedExponentialFit.From([new(5, 5)]))
            .Should().Throw<CalculationException>().WithMessage("*censored*");
        FluentActions.Invoking(() => MixedExponentialFit.From([new(2e14)]))
            .Should().Throw<CalculationException>().WithMessage("*MaximumMean*");
        FluentActions.Invoking(() => MixedExponentialFit.From([new(5), new(9) { Weight = 1e15 }]))
            .Should().Throw<CalculationException>().WithMessage("*raise Tolerance*");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(Unlimited)]
    public void Options_out_of_range_are_refused(double value)
    {
        FluentActions.Invoking(() => new MixedExponentialOptions { MinimumMean = value })
            .Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new MixedExponentialOptions { MaximumMean = value })
            .Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new MixedExponentialOptions { Tolerance = value })
            .Should().Throw<ArgumentOutOfRangeException>();
    }

    [Theory]
    [InlineData(1e-300, 1)]
    [InlineData(1e-30, 1e-100)]
    [InlineData(1e13, 1e-6)]
    public void An_extreme_claim_among_ordinary_ones_has_the_right_likelihood(double payment, double weight)
    {
        Claim[] claims = [new(100), new(5_000), new(payment) { Weight = weight }];

        var fit = MixedExponentialFit.From(claims);

        fit.LogLikelihood.ShouldBeNear(LogLikelihood(claims, fit.Severity), 1e-11);
    }

    [Fact]
    public void A_lazy_sequence_is_read_once()
    {
        int reads = 0;

        MixedExponentialFit.From(Enumerable.Range(1, 10).Select(_ => new Claim(++reads))).ClaimCount.Should().Be(10);

        reads.Should().Be(10);
    }

    // An exponential has no memory, so with one mean allowed the likelihood is that of the payments.
    [Fact]
    public void Each_claim_is_conditioned_on_its_own_attachment()
    {
        var fit = MixedExponentialFit.From(
            [new(30, Unlimited, 50), new(70, Unlimited, 200), new(100, 100, 400)],
            new() { MinimumMean = 100, MaximumMean = 100 });

        fit.LogLikelihood.ShouldBeNear(-2 - (2 * Math.Log(100)), 1e-13);
        fit.LikelihoodGap.Should().BeNull();
        fit.Notes.Should().ContainMatch("*not proved*");
    }

    [Fact]
    public void Groups_curves_and_refits_keep_to_the_bounds_on_the_means()
    {
        var options = new MixedExponentialOptions { MinimumMean = 70, MaximumMean = 70 };

        var fit = MixedExponentialFit.FromGroups([new(0, 10, 5), new(10, 900, 5)], options);

        fit.Severity.Means.Should().Equal(70);
        MixedExponentialFit.FromSurvival(new([10], [0.5], SurvivalInterpolation.Step), options).Severity.Means.Should().Equal(70);
        MixedExponentialFit.Refit([Observation.Of(new Claim(5))], fit, 1e-6, default).Means.Should().Equal(70);
    }

    // For groups the gradient toward a mean is the sum of count times its chance over the mixture's, less the total count.
    [Fact]
    public void The_bound_holds_for_groups_and_a_mixture_that_is_not_the_best()
    {
        ClaimGroup[] groups = [new(0, 100, 50), new(100, 1e3, 30), new(1e3, 1e4, 15), new(1e4, 1e6, 5)];
        var likelihood = new MixtureLikelihood(Observation.Of(groups), "groups", new(), default);
        var poor = new MixedExponentialSeverity([0.7, 0.3], [50, 9_000]);

        double gradient = GeometricGrid.Between(likelihood.Range.Minimum, 1e8, 600).Max(mean => groups.Sum(group =>
            group.Count * (Math.Exp(-group.Lower / mean) - Math.Exp(-group.Upper / mean))
            / poor.ProbabilityBetween(group.Lower, group.Upper))) - 100;

        likelihood.Check(poor, bits: 4, precision: 1e-6).Bound.Should().BeInRange(gradient, 1.011 * gradient);
    }

    [Fact]
    public void Cancellation_stops_the_fit() =>
        FluentActions.Invoking(() => MixedExponentialFit.From([new(5)], cancellationToken: new(canceled: true)))
            .Should().Throw<OperationCanceledException>();

    private static Claim[] Simulate(Severity severity, int count, double[] attachments) =>
    [
        .. severity.Sample(10 * count, seed: 7)
            .Select((size, i) => (Size: size, Limit: i % 2 == 0 ? 2e5 : 5e6, Attachment: attachments[i % attachments.Length]))
            .Where(draw => draw.Size > draw.Attachment)
            .Select(draw => new Claim(Math.Min(draw.Size - draw.Attachment, draw.Limit), draw.Limit, draw.Attachment))
            .Take(count),
    ];

    private static double LogLikelihood(Claim[] claims, Severity severity) => claims.Sum(claim =>
        claim.Weight * ((claim.IsCensored ? severity.LogSurvival(claim.Size) : severity.LogDensity(claim.Size))
            - severity.LogSurvival(claim.Attachment)));

    private static double LargestGradient(Claim[] claims, MixedExponentialFit fit) =>
        LargestGradient(claims, fit.Severity, fit.MinimumMean, fit.MaximumMean);

    private static double LargestGradient(Claim[] claims, MixedExponentialSeverity severity, double minimum, double maximum)
    {
        double[] fitted =
            [.. claims.Select(claim => claim.IsCensored ? severity.Survival(claim.Size) : severity.Density(claim.Size))];
        double[] entering = [.. claims.Select(claim => severity.Survival(claim.Attachment))];
        return GeometricGrid.Between(minimum, maximum, 600).Concat(severity.Means).Max(mean => claims.Select((claim, i) =>
            (Math.Exp(-claim.Size / mean) / (claim.IsCensored ? 1 : mean) / fitted[i])
            - (Math.Exp(-claim.Attachment / mean) / entering[i])).Sum());
    }
}
