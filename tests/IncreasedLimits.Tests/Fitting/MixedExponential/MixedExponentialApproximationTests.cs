using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class MixedExponentialApproximationTests
{
    [Theory]
    [InlineData("""{"family": "shiftedPareto", "shape": 1.2, "scale": 10000}""", 1e-4)]
    [InlineData("""{"family": "shiftedPareto", "shape": 0.6, "scale": 1000}""", 1e-4)]
    [InlineData("""{"family": "weibull", "shape": 0.6, "scale": 10000}""", 1e-4)]
    [InlineData("""{"family": "lognormal", "mu": 9, "sigma": 1.8}""", 1e-2)]
    public void A_heavy_tail_is_matched_within_the_error_reported(string model, double expected)
    {
        Severity target = SeverityJson.Parse(model);

        var approximation = MixedExponentialApproximation.From(target);

        approximation.LimitedExpectedValueError.Should().BeLessThan(expected);
        GeometricGrid.Between(approximation.SmallestLimit, approximation.LargestLimit, 333)
            .Max(
                limit => RelativeError.Of(approximation.Severity.LimitedExpectedValue(limit), target.LimitedExpectedValue(limit)))
            .ShouldBeNear(approximation.LimitedExpectedValueError, 0.02);
    }

    [Fact]
    public void A_mixed_exponential_comes_back_as_itself()
    {
        var target = new MixedExponentialSeverity([0.9, 0.1], [1_000, 50_000]);

        MixedExponentialApproximation.From(target).Severity.Means
            .Should().Equal(target.Means, (actual, mean) => RelativeError.Of(actual, mean) < 1e-6);
    }

    [Fact]
    public void A_light_tail_shows_a_large_error()
    {
        var target = new GammaSeverity(5, 1_000);

        var approximation = MixedExponentialApproximation.From(target);

        approximation.SurvivalError.Should().BeGreaterThan(0.2);
        approximation.Severity.LimitedExpectedValue(approximation.WorstLimit)
            .ShouldBeNear(
                target.LimitedExpectedValue(approximation.WorstLimit) * (1 - approximation.LimitedExpectedValueError), 1e-12);
        approximation.ToString().Should().Contain("relative error 2.3e-1");
    }

    [Fact]
    public void A_table_is_fitted_only_as_far_as_it_reaches() =>
        MixedExponentialApproximation.From(new TabulatedSeverity([10, 100], [0.5, 0.1], SurvivalInterpolation.Linear))
            .LargestLimit.Should().Be(100);

    [Fact]
    public void An_exponential_is_checked_to_a_survival_of_a_billionth_or_a_tenth_of_the_largest_mean()
    {
        var target = new ExponentialSeverity(100);

        var whole = MixedExponentialApproximation.From(target);

        whole.LargestLimit.ShouldBeNear(100 * Math.Log(1e9), 1e-13);
        whole.SurvivalError.Should().BeLessThan(1e-6);
        MixedExponentialApproximation.From(target, new() { MaximumMean = 5_000 }).LargestLimit.Should().Be(500);
    }

    [Fact]
    public void What_cannot_be_approximated_says_why()
    {
        FluentActions.Invoking(() => MixedExponentialApproximation.From(TabulatedSeverity.FromLosses([0, 5])))
            .Should().Throw<ArgumentException>().WithParameterName("severity");
        FluentActions.Invoking(() => MixedExponentialApproximation.From(new ParetoSeverity(2, 1e9)))
            .Should().Throw<CalculationException>();
    }
}
