using System.Globalization;
using System.Text.RegularExpressions;
using IncreasedLimits.Aggregates;
using static IncreasedLimits.Tests.Aggregates.AggregateDistributionTests;

namespace IncreasedLimits.Tests.Aggregates;

/// <summary>What an aggregate distribution refuses, and what it then says.</summary>
public class AggregateRefusalTests
{
    [Fact]
    public void Extreme_amounts_and_counts_give_a_value_in_range_or_a_refusal()
    {
        var options = new AggregateOptions { MaximumGridSize = 1 << 13, Tolerance = 1e-3 };
        ClaimCount[] counts =
            [ClaimCount.Poisson(1e-100), ClaimCount.NegativeBinomial(2, 1e6), ClaimCount.Fixed(3), ClaimCount.Poisson(1e12)];
        Severity[] severities = [Lognormal, OneOrTwo, new ParetoSeverity(0.5, 1)];
        foreach (AggregateDistribution sum in
            from severity in severities
            from count in counts
            from limit in new[] { 1e-200, 1e3, Unlimited }
            select new AggregateDistribution(severity, count, new Layer(0, limit), options))
        {
            foreach (double x in new[] { 0, double.Epsilon, 1e-300, 1, 1e30, double.MaxValue, Unlimited })
            {
                (Func<Estimate> Call, double Most)[] calls =
                [
                    (() => sum.Cdf(x), 1),
                    (() => sum.LimitedExpectedValue(x), Math.Min(x, sum.Mean * 1.001) + 1e-250),
                    (() => sum.LimitedVariance(x), (x * x) + 1e-250),
                    (() => sum.LayerExpectedValue(new Layer(1, x)), x),
                ];
                foreach ((Func<Estimate> call, double most) in calls)
                {
                    Estimate estimate = default;
                    if (Record.Exception(() => estimate = call()) is { } failure)
                    {
                        failure.Should().BeOfType<CalculationException>($"{sum} at {x}: {failure}");
                        (call == calls[1].Call && sum.ClaimCount == counts[2] && x is 0 or 1).Should().BeFalse($"{sum} at {x}");
                        continue;
                    }

                    (estimate.Value >= 0 && estimate.Value <= most && estimate.Error <= (1e-3 * estimate.Value) + 1e-250)
                        .Should().BeTrue($"{sum} at {x} gives {estimate}");
                }
            }
        }
    }

    [Theory]
    [InlineData(false, 1 << 13)]
    [InlineData(true, 1 << 13)]
    [InlineData(true, 1 << 19)]
    public void A_refusal_names_a_tolerance_that_is_then_met(bool empirical, int gridSize)
    {
        Severity severity = empirical ? TabulatedSeverity.FromLosses(Lognormal.Sample(200, seed: 1)) : Lognormal;
        Estimate At(double tolerance) =>
            new AggregateDistribution(
                severity, Book.ClaimCount, Book.ClaimLayer, new() { Tolerance = tolerance, MaximumGridSize = gridSize })
                .StopLoss(3e6);

        string message = Assert.Throws<CalculationException>(() => At(1e-10)).Message;
        message.Should().StartWith(
            "The stop-loss value at 3,000,000 cannot be computed to a tolerance of 1e-10 on a grid of at most");
        double offered = double.Parse(
            Regex.Match(message, @"A tolerance of (\S+) could be met").Groups[1].Value, CultureInfo.InvariantCulture);
        At(offered).RelativeError.Should().BeInRange(offered / 100, offered);
    }

    [Fact]
    public void Far_too_many_claims_are_refused_unless_a_bound_settles_the_answer()
    {
        var sum =
            new AggregateDistribution(Lognormal, ClaimCount.Poisson(1e12), new Layer(0, 1e6), new() { MaximumGridSize = 1024 });
        sum.Invoking(s => s.StopLoss(s.Mean)).Should().Throw<CalculationException>().WithMessage("*No tolerance could be met.");
        sum.LimitedExpectedValue(1e9).ShouldHold(1e9);
    }

    [Fact]
    public void A_tail_value_that_cannot_meet_the_tolerance_is_refused() =>
        new AggregateDistribution(
            Lognormal, ClaimCount.Poisson(2), new Layer(0, 1e5), new() { Tolerance = 1e-10, MaximumGridSize = 1 << 12 })
            .Invoking(sum => sum.TailValueAtRisk(0.9)).Should().Throw<CalculationException>().WithMessage("The tail value*");

    [Fact]
    public void A_quantile_that_cannot_meet_the_tolerance_is_refused() =>
        new AggregateDistribution(
            Lognormal, ClaimCount.Poisson(2), new Layer(0, 1e5), new() { Tolerance = 1e-10, MaximumGridSize = 1 << 12 })
            .Invoking(sum => sum.Quantile(0.9)).Should().Throw<CalculationException>().WithMessage("The quantile at 0.9*");

    [Fact]
    public void Arguments_out_of_range_are_named()
    {
        (string Name, Func<object> Call)[] calls =
        [
            ("severity", () => new AggregateDistribution(null!, Book.ClaimCount)),
            ("claimCount", () => new AggregateDistribution(Lognormal, null!)),
            ("x", () => Book.Cdf(double.NaN)),
            ("x", () => Book.Survival(-1)),
            ("limit", () => Book.LimitedExpectedValue(-1)),
            ("limit", () => Book.LimitedVariance(double.NaN)),
            ("attachment", () => Book.StopLoss(Unlimited)),
            ("probability", () => Book.Quantile(0)),
            ("probability", () => Book.TailValueAtRisk(1)),
            ("step", () => Book.ToGrid(0)),
            ("premiumRatios", () => Book.PriceReinstatements([-1], 0)),
            ("aggregateDeductible", () => Book.PriceReinstatements([1], Unlimited)),
            ("Tolerance", () => new AggregateOptions { Tolerance = 0.9e-10 }),
            ("Tolerance", () => new AggregateOptions { Tolerance = 0.11 }),
            ("MaximumGridSize", () => new AggregateOptions { MaximumGridSize = 1023 }),
            ("MaximumGridSize", () => new AggregateOptions { MaximumGridSize = (1 << 26) + 1 }),
        ];
        foreach ((string name, Func<object> call) in calls)
        {
            call.Should().Throw<ArgumentException>().WithParameterName(name);
        }

        Assert.Throws<InvalidOperationException>(
            () => new AggregateDistribution(Lognormal, Book.ClaimCount).PriceReinstatements([1], 0));
    }
}
