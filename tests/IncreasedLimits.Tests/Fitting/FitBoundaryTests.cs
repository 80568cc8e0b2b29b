using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using static IncreasedLimits.Fitting.SeverityFamily;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Fitting;

public class FitBoundaryTests
{
    [Theory]
    [InlineData(ShiftedPareto, Exponential, "an exponential")]
    [InlineData(TransformedPareto, Weibull, "a Weibull")]
    public void A_Pareto_that_runs_off_to_a_light_tail_says_so(SeverityFamily family, SeverityFamily limit, string words)
    {
        Claim[] uniform = [.. Enumerable.Range(1, 200).Select(i => new Claim(100 * i))];
        var fit = SeverityFit.From(uniform, family);
        var limiting = SeverityFit.From(uniform, limit);

        fit.Status.Should().Be(FitStatus.Boundary);
        fit.Notes.Should().ContainSingle().Which.Should().Contain(words);
        fit.LogLikelihood.Should().BeApproximately(limiting.LogLikelihood, 1e-6);
        fit.Severity.LimitedExpectedValue(15_000).ShouldBeNear(limiting.Severity.LimitedExpectedValue(15_000), 1e-8);
        fit.Parameters[0].StandardError.Should().BeNull();
        fit.ToString().Should().Contain("on a boundary");
        FactorIntervals.DeltaMethod(fit, 5000, [15_000]).Notes.Should().ContainSingle().Which.Should().Contain("too narrow");
    }

    [Theory]
    [InlineData(Lognormal, "a Pareto")]
    [InlineData(Weibull, "a Pareto")]
    [InlineData(Gamma, "shape of 0")]
    [InlineData(ShiftedPareto, "single-parameter Pareto")]
    public void Excess_claims_heavier_than_the_family_allows_are_on_a_boundary(SeverityFamily family, string words)
    {
        // The log of the size over the attachment has a falling hazard, which is heavier than any Pareto.
        var logs = new WeibullSeverity(0.7, 0.6);
        Claim[] claims =
            [.. Enumerable.Range(1, 99).Select(i => new Claim(1e4 * (Math.Exp(logs.Quantile(i / 100.0)) - 1), Unlimited, 1e4))];

        var fit = SeverityFit.From(claims, family);

        fit.Status.Should().Be(FitStatus.Boundary);
        fit.Notes[0].Should().Contain(words);
    }

    [Fact]
    public void A_transformed_Pareto_fitted_to_many_Pareto_claims_runs_off_to_the_Pareto()
    {
        Claim[] claims = [.. Enumerable.Range(0, 2500).Select(i => new Claim(1000 * Math.Pow(1 - (i / 2500.0), -1 / 1.5)))];

        var fit = SeverityFit.From(claims, TransformedPareto);

        fit.Status.Should().Be(FitStatus.Boundary);
        fit.Notes[0].Should().Contain("power grows");
        (fit.Parameters[0].Value * fit.Parameters[1].Value).ShouldBeNear(1.5, 0.005);
    }

    [Fact]
    public void A_spread_too_small_for_the_family_ends_at_its_range()
    {
        var fit = SeverityFit.From([new Claim(1e6), new Claim(1e6 + 1), new Claim(1e6 + 3)], Gamma);

        fit.Status.Should().Be(FitStatus.Boundary);
        fit.Notes.Should().ContainSingle().Which.Should().Contain("end of its range");
    }

    [Fact]
    public void A_mixture_with_a_mean_at_its_bound_is_on_a_boundary()
    {
        var fit = SeverityFit.From(Small, MixedExponential, new() { MixedExponential = new() { MaximumMean = 10_000 } });

        fit.Status.Should().Be(FitStatus.Boundary);
        fit.Parameters[^1].StandardError.Should().BeNull();
    }

    [Theory]
    [MemberData(nameof(SeverityFitTests.Families), MemberType = typeof(SeverityFitTests))]
    public void If_every_claim_is_censored_there_is_no_fit(SeverityFamily family) =>
        Assert.Throws<CalculationException>(() => SeverityFit.From([new Claim(10, 10), new Claim(20, 20)], family))
            .Message.Should().Contain("censored");

    [Theory]
    [InlineData(Lognormal)]
    [InlineData(Weibull)]
    [InlineData(Gamma)]
    [InlineData(Pareto)]
    [InlineData(TransformedPareto)]
    public void One_distinct_value_has_no_maximum_in_a_family_with_a_shape(SeverityFamily family)
    {
        Assert.Throws<CalculationException>(() => SeverityFit.From([new Claim(500), new Claim(500), new Claim(500, 500)], family))
            .Message.Should().Contain("one distinct value, 500");
        Assert.Throws<CalculationException>(() => SeverityFit.FromGroups([new(0, 500, 5), new(500, 900, 5)], family));
    }

    [Fact]
    public void One_value_with_a_larger_censored_claim_has_a_maximum() =>
        SeverityFit.From([new Claim(500), new Claim(900, 900)], Lognormal).Status.Should().Be(FitStatus.Converged);

    [Fact]
    public void Claims_all_in_the_first_band_are_not_passed_off_as_an_exponential() =>
        SeverityFit.FromGroups([new(0, 500, 5)], Exponential).Status.Should().NotBe(FitStatus.Converged);

    [Fact]
    public void More_parameters_than_the_groups_determine_is_not_converged()
    {
        var fit = SeverityFit.FromGroups([new(0, 1000, 50), new(1000, 5000, 35), new(5000, Unlimited, 15)], TransformedPareto);

        fit.Status.Should().Be(FitStatus.NotConverged);
        fit.Parameters.Should().OnlyContain(parameter => parameter.StandardError == null);
        fit.ToString().Should().Contain("not converged").And.Contain("do not determine");
        Assert.Throws<CalculationException>(() => FactorIntervals.DeltaMethod(fit, 1000, [5000]));
    }

    [Theory]
    [InlineData(1200, "smallest claim")]
    [InlineData(88_000, "too high")]
    public void A_truncation_point_at_an_end_of_the_claims_is_refused(double point, string words) =>
        Assert.Throws<CalculationException>(() => SeverityFit.From(Small, TruncatedPareto, new() { TruncationPoint = point }))
            .Message.Should().Contain(words);

    [Fact]
    public void A_point_that_the_claims_cannot_be_split_at_is_refused()
    {
        var inside = new FitOptions { TruncationPoint = 3000, ParetoThreshold = 3000 };

        Assert.Throws<CalculationException>(() => SeverityFit.FromGroups(Group(Small), TruncatedPareto, inside))
            .Message.Should().Contain("inside");
        Assert.Throws<CalculationException>(() => SeverityFit.FromGroups(Group(Small), Pareto, inside))
            .Message.Should().Contain("inside");
        Assert.Throws<CalculationException>(() => SeverityFit.From(Small, Pareto, new() { ParetoThreshold = 1e5 }));
        Assert.Throws<CalculationException>(() => SeverityFit.From([new Claim(5)], Pareto, new() { ParetoThreshold = 5 }));
        Assert.Throws<CalculationException>(() => SeverityFit.From([new Claim(5), new Claim(6)], TruncatedPareto));
    }

    [Fact]
    public void Three_closed_bands_show_a_spread() =>
        SeverityFit.FromGroups([new(0, 10, 5), new(10, 20, 5), new(20, 30, 5)], Lognormal).Status
            .Should().Be(FitStatus.Converged);

    [Theory]
    [InlineData(1e-300, 1e-290)]
    [InlineData(1e-300, 1e100)]
    [InlineData(1e-40, 1e40)]
    [InlineData(1e99, 1e100)]
    [InlineData(1, 1 + 1e-14)]
    public void Extreme_claims_give_a_fit_without_NaN_or_a_calculation_exception(double low, double high)
    {
        Claim[] claims =
            [new(low), new(Math.Sqrt(low) * Math.Sqrt(high), Unlimited, low), new((low + high) / 2), new(high), new(high, high)];

        foreach (SeverityFamily family in Enum.GetValues<SeverityFamily>().Where(family => family != MixedExponential))
        {
            string text = "";
            Exception? error = Record.Exception(() => text = SeverityFit.From(claims, family).ToString());

            Assert.True(error is null or CalculationException, $"{family}: {error}");
            text.Should().NotContain("NaN");
        }
    }
}
