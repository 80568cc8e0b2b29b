using System.Text.Json;
using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using static IncreasedLimits.Fitting.SeverityFamily;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Fitting;

public class SeverityFitTests
{
    internal static readonly FitOptions Truncation = new() { TruncationPoint = 10_000 };

    public static TheoryData<SeverityFamily> Families => [.. Enum.GetValues<SeverityFamily>()];

    [DataFact]
    public void Real_claims_match_the_reference()
    {
        var ranking = FamilyRanking.From(Liability());

        ranking.Best.Family.Should().Be(Lognormal);
        foreach (JsonElement expected in LiabilityReference("fits").EnumerateArray())
        {
            Severity model = SeverityJson.Parse(expected.GetProperty("model").GetRawText());
            SeverityFit fit = ranking.Fits.Single(each => each.Severity.GetType() == model.GetType());

            fit.Status.Should().Be(FitStatus.Converged);
            fit.LogLikelihood.Should()
                .BeApproximately(expected.GetProperty("logLikelihood").GetDouble(), fit.Family == MixedExponential ? 1e-4 : 1e-8);

            // The reference mixture has its means on a grid.
            fit.Severity.LimitedExpectedValue(1e6)
                .ShouldBeNear(model.LimitedExpectedValue(1e6), fit.Family == MixedExponential ? 1e-4 : 1e-6);
        }
    }

    // By Newton's method in mpmath at 30 digits.
    [Theory]
    [InlineData(Gamma, 0.674411281025, 31605.189535, 0.280727851006, 17700.0010907, -109.221472907)]
    [InlineData(ShiftedPareto, 1.56865424965, 17320.1897479, 1.66412457717, 28195.4837091, -109.020178075)]
    [InlineData(Lognormal, 9.1397867783, 1.42232067242, 0.460136009553, 0.338448308897, -108.623412629)]
    [InlineData(Weibull, 0.754224771406, 17978.7018958, 0.199161152871, 8101.72919, -109.06858436)]
    public void Estimates_and_standard_errors_match_high_precision_values(
        SeverityFamily family, double first, double second, double firstError, double secondError, double logLikelihood)
    {
        var fit = SeverityFit.From(Small, family);

        fit.Parameters[0].Value.ShouldBeNear(first, 1e-10);
        fit.Parameters[1].Value.ShouldBeNear(second, 1e-10);
        fit.Parameters[0].StandardError!.Value.ShouldBeNear(firstError, 1e-8);
        fit.Parameters[1].StandardError!.Value.ShouldBeNear(secondError, 1e-8);
        fit.LogLikelihood.ShouldBeNear(logLikelihood, 1e-11);
        fit.Aic.ShouldBeNear(4 - (2 * logLikelihood), 1e-11);
        fit.Bic.ShouldBeNear((2 * Math.Log(13)) - (2 * logLikelihood), 1e-11);
    }

    [Fact]
    public void The_exponential_and_the_Pareto_have_their_closed_forms()
    {
        FittedParameter mean = SeverityFit.From(Small, Exponential).Parameters.Single();
        var pareto = SeverityFit.From(Small, Pareto);
        double shape = 10 / Small.Sum(claim => Math.Log(claim.Size / Math.Max(claim.Attachment, 1200)));

        mean.Value.ShouldBeNear(Small.Sum(claim => claim.Payment) / 10, 1e-13);
        mean.StandardError!.Value.ShouldBeNear(mean.Value / Math.Sqrt(10), 1e-9);
        pareto.Parameters[0].Value.ShouldBeNear(shape, 1e-13);
        pareto.Parameters[0].StandardError!.Value.ShouldBeNear(shape / Math.Sqrt(10), 1e-9);
        (pareto.Parameters[1].Value, pareto.Parameters[1].StandardError, pareto.ParameterCount).Should().Be((1200, null, 2));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Known_parameters_are_recovered_under_limits_attachments_weights_and_grouping(SeverityFamily family)
    {
        Severity truth = Truth(family);
        Claim[] claims = Simulate(truth, 2000, seed: 11, 0, 0, 4000, 10_000);

        // Weights that depend on the policy alone change no parameter, and weights below 1 only widen the fit's errors.
        Claim[] weighted = [.. claims.Select(claim => claim with { Weight = claim.Attachment > 0 ? 0.5 : 1 })];
        SeverityFit[] fits =
            [SeverityFit.From(weighted, family, Truncation), SeverityFit.FromGroups(Group(weighted), family, Truncation)];

        using var known = JsonDocument.Parse(SeverityJson.Serialize(truth));
        foreach (SeverityFit fit in fits)
        {
            foreach (FactorInterval row in FactorIntervals.DeltaMethod(fit, 25_000, [100_000, 500_000]).Rows)
            {
                row.Factor.Should().BeApproximately(
                    truth.LimitedExpectedValue(row.Limit) / truth.LimitedExpectedValue(25_000), 3 * row.StandardError);
                row.StandardError.Should().BeLessThan(0.08 * row.Factor);
            }

            if (family != MixedExponential)
            {
                fit.Status.Should().Be(FitStatus.Converged);
                foreach (FittedParameter parameter in fit.Parameters)
                {
                    double value = known.RootElement.GetProperty(parameter.Name).GetDouble();
                    parameter.Value.Should().BeApproximately(value, 3 * parameter.StandardError ?? 0.002 * value, parameter.Name);
                }
            }

            fit.GoodnessOfFit.PValue.Should().BeGreaterThan(0.01);
            fit.GoodnessOfFit.Distance.Should().BeInRange(1e-4, 0.04);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_fit_is_the_same_in_any_currency_unit(SeverityFamily family)
    {
        Claim[] claims = Simulate(new LognormalSeverity(9, 1.7), 300, seed: 5, 0, 0, 5000);
        var fit = SeverityFit.From(claims, family);

        foreach (double unit in new[] { 1e-9, 1.37e12 })
        {
            var options = new FitOptions { MixedExponential = new() { MaximumMean = 1e8 * unit } };
            var other = SeverityFit.From(claims.Select(claim => claim.Scaled(unit)), family, options);

            double tolerance = family == MixedExponential ? 1e-4 : 1e-10;
            other.Severity.LimitedExpectedValue(1e6 * unit)
                .ShouldBeNear(unit * fit.Severity.LimitedExpectedValue(1e6), tolerance);
            (other.LogLikelihood + ((fit.ClaimCount - fit.CensoredCount) * Math.Log(unit)))
                .Should().BeApproximately(fit.LogLikelihood, 100 * tolerance);
        }
    }

    [Fact]
    public void A_weight_counts_as_that_many_claims_and_zero_payments_are_set_aside()
    {
        var weighted =
            SeverityFit.From([.. Small.Select(claim => claim with { Weight = 4 }), new Claim(0) { Weight = 3 }], Gamma);

        weighted.Parameters[0].Value.ShouldBeNear(0.674411281025, 1e-10);
        weighted.Parameters[0].StandardError!.Value.ShouldBeNear(0.280727851006 / 2, 1e-8);
        weighted.LogLikelihood.ShouldBeNear(4 * -109.221472907, 1e-11);
        (weighted.ClaimCount, weighted.CensoredCount, weighted.ZeroPaymentCount).Should().Be((52, 12, 3));
        weighted.Notes.Should().Equal("Claims with no payment are set aside: 3.");
    }

    [Fact]
    public void Condensing_many_claims_leaves_the_maximum_where_it_is()
    {
        double[] sizes = new LognormalSeverity(9, 2).Sample(20_000, seed: 6);
        double mu = sizes.Average(Math.Log), sigma = Math.Sqrt(sizes.Average(size => Math.Pow(Math.Log(size) - mu, 2)));
        Claim[] claims = [.. sizes.Select(size => new Claim(size))];

        var lognormal = (LognormalSeverity)SeverityFit.From(claims, Lognormal).Severity;
        var weibull = (WeibullSeverity)SeverityFit.From(claims, Weibull).Severity;

        lognormal.Mu.ShouldBeNear(mu, 1e-13);
        lognormal.Sigma.ShouldBeNear(sigma, 1e-12);
        sizes.Average(size => Math.Pow(size / weibull.Scale, weibull.Shape)).ShouldBeNear(1, 1e-10);
        SeverityFit.From(claims, Exponential).Severity.Mean.ShouldBeNear(sizes.Average(), 1e-9);
    }

    [Fact]
    public void The_comparison_is_with_the_product_limit_estimate_as_far_as_that_reaches()
    {
        var fit =
            SeverityFit.From([new Claim(100, 900, 1000), new Claim(300, 900, 1000), new Claim(900, 900, 1000)], Exponential);
        IReadOnlyList<LimitComparison> rows = fit.CompareWithClaims([0, 1500, 1900, 2000]);

        rows.Select(row => row.Empirical is double value ? Math.Round(value, 6) : (double?)null)
            .Should().Equal(0, 1300, 1433.333333, null);
        rows[1].Fitted.ShouldBeNear(1000 + (650 * (1 - Math.Exp(-500 / 650.0))), 1e-12);
        rows.Select(row => row.RelativeDifference)
            .Should().Equal(0, (rows[1].Fitted / rows[1].Empirical) - 1, (rows[2].Fitted / rows[2].Empirical) - 1, null);
        rows[3].ToString().Should().EndWith("unknown");
        fit.Notes.Should().ContainSingle().Which.Should().Contain("below 1,000");
        SeverityFit.From(Small, Gamma).Comparison.Select(row => row.Limit).Should().Equal(2500, 5000, 10_000, 25_000, 50_000);
    }

    [Fact]
    public void The_text_shows_the_evidence()
    {
        var fit = SeverityFit.From(Small, ShiftedPareto);

        fit.ToString().Should().StartWith("shiftedPareto fit to 13 claims, 3 censored: converged")
            .And.Contain("    scale  17,320.2          28,195").And.Contain("Log-likelihood -109.0202, AIC 222.04")
            .And.Contain("6,548.75");
        fit.Parameters[0].ToString().Should().Be("shape: 1.56865 (1.66)");
    }

    [Fact]
    public void Beyond_an_uncensored_largest_claim_the_comparison_is_with_the_mean() =>
        SeverityFit.From([new Claim(1), new Claim(3)], Exponential).CompareWithClaims([10])[0].Empirical.Should().Be(2);

    // So far apart, each claim belongs to one term: the weight is binomial, and each mean that of an exponential.
    [Fact]
    public void Two_distant_terms_of_a_mixture_have_the_errors_of_two_samples()
    {
        var fit = SeverityFit.From(
            [new Claim(1) { Weight = 64 }, new Claim(1e7) { Weight = 36 }], MixedExponential,
            new() { MixedExponential = new() { MinimumMean = 0.01 } });

        (fit.Status, fit.ParameterCount).Should().Be((FitStatus.Converged, 3));
        fit.Parameters.Select(parameter => parameter.StandardError!.Value).Order()
            .Should().Equal([0.048, 0.048, 1 / 8.0, 1e7 / 6], (x, y) => RelativeError.Of(x, y) < 1e-4);
    }

    [Theory]
    [InlineData(Gamma)]
    [InlineData(MixedExponential)]
    public void A_lazy_sequence_is_read_once(SeverityFamily family)
    {
        int reads = 0;

        SeverityFit.From(Enumerable.Range(1, 10).Select(_ => new Claim(++reads)), family);

        reads.Should().Be(10);
    }

    [Fact]
    public void Bad_arguments_are_named_and_the_work_can_be_canceled()
    {
        var fit = SeverityFit.From(Small, Exponential);

        Assert.Throws<ArgumentNullException>("claims", () => SeverityFit.From(null!, Gamma));
        Assert.Throws<ArgumentException>("claims", () => SeverityFit.From([new Claim(0)], Gamma));
        Assert.Throws<ArgumentException>("groups", () => SeverityFit.FromGroups([], Gamma));
        Assert.Throws<ArgumentOutOfRangeException>("family", () => SeverityFit.From(Small, (SeverityFamily)99));
        Assert.Throws<ArgumentOutOfRangeException>("family", () => SeverityFit.FromGroups(Group(Small), (SeverityFamily)99));
        Assert.Throws<ArgumentNullException>("limits", () => fit.CompareWithClaims(null!));
        Assert.Throws<ArgumentOutOfRangeException>("limits", () => fit.CompareWithClaims([-1]));
        Assert.Throws<ArgumentOutOfRangeException>("ParetoThreshold", () => new FitOptions { ParetoThreshold = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("TruncationPoint", () => new FitOptions { TruncationPoint = double.NaN });
        Assert.Throws<OperationCanceledException>(() => SeverityFit.From(Small, Gamma, cancellationToken: new(canceled: true)));
        Assert.Throws<OperationCanceledException>(
            () => SeverityFit.FromGroups(Group(Small), Gamma, cancellationToken: new(canceled: true)));
    }

    internal static Severity Truth(SeverityFamily family) => family switch
    {
        Exponential => new ExponentialSeverity(40_000),
        MixedExponential => new MixedExponentialSeverity([0.8, 0.2], [5000, 100_000]),
        Lognormal => new LognormalSeverity(9, 1.7),
        Weibull => new WeibullSeverity(0.55, 15_000),
        Gamma => new GammaSeverity(0.45, 90_000),
        Pareto => new ParetoSeverity(0.9, 4500),
        ShiftedPareto => new ShiftedParetoSeverity(1.3, 14_000),
        TransformedPareto => new TransformedParetoSeverity(0.7, 1.6, 8000),
        _ => new TruncatedParetoSeverity(10_000, 0.55, 3500, 1.4, 12_000),
    };
}
