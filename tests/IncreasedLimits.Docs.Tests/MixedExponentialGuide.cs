using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Docs.Tests;

public class MixedExponentialGuide
{
    [Fact]
    public void A_fit_comes_with_its_proof()
    {
        #region mixed-exponential-fit
        double[] losses = new ShiftedParetoSeverity(shape: 1.3, scale: 10_000).Sample(count: 5_000, seed: 1);
        Claim[] claims = [.. losses.Select(loss => new Claim(payment: Math.Min(loss, 1_000_000), limit: 1_000_000))];

        var fit = MixedExponentialFit.From(claims);

        Console.WriteLine(fit);                  // means, weights, log-likelihood and notes
        double? gap = fit.LikelihoodGap;         // no mixture can gain more than this
        double value = fit.Severity.LimitedExpectedValue(500_000);
        #endregion

        gap.Should().BeLessThan(1e-3);
        value.ShouldBeNear(losses.Average(loss => Math.Min(loss, 500_000)), 0.01);
    }

    [Fact]
    public void An_approximation_reports_its_error()
    {
        #region mixed-exponential-approximation
        var approximation = MixedExponentialApproximation.From(new ShiftedParetoSeverity(shape: 1.2, scale: 10_000));

        MixedExponentialSeverity mixture = approximation.Severity;
        double error = approximation.LimitedExpectedValueError;   // relative; below 0.00001 here
        #endregion

        error.Should().BeLessThan(1e-5);
        mixture.LimitedExpectedValue(1e6).ShouldBeNear(5e4 * (1 - Math.Pow(101, -0.2)), 1e-5);
    }
}
