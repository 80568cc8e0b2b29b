using System.Globalization;
using System.Numerics;
using IncreasedLimits.Aggregates;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Tests.Aggregates;

/// <summary>Sums that are far wider than one claim, through contagion, a heavy tail or sheer number.</summary>
public class WideSumTests
{
    private static readonly Severity Empirical =
        TabulatedSeverity.FromLosses(Enumerable.Range(1, 200).Select(i => 1000 * Math.Pow(200.0 / i, 0.9)));

    // A geometric count of exponentials of mean 1 is 0, or else exponential with the mean n + 1.
    [Theory]
    [InlineData(50, 0.3)]
    [InlineData(50, 2)]
    [InlineData(1e5, 0.01)]
    [InlineData(1e5, 2)]
    [InlineData(1e5, 25)]
    [InlineData(1e9, 4)]
    public void A_geometric_count_of_exponentials_has_its_closed_form(double mean, double multiple)
    {
        var count = ClaimCount.NegativeBinomial(mean, 1);
        double scale = mean + 1, x = multiple * scale, tail = Math.Exp(-multiple);
        foreach ((ClaimCount each, double positive) in new[] { (count, mean / scale), (count.ZeroTruncated(), 1) })
        {
            var sum = new AggregateDistribution(new ExponentialSeverity(1), each);
            double limited = positive * scale * (1 - tail), square = 2 * positive * scale * scale * (1 - (tail * (1 + multiple)));
            sum.Survival(x).ShouldHold(positive * tail);
            sum.StopLoss(x).ShouldHold(positive * scale * tail);
            sum.LimitedExpectedValue(x).ShouldHold(limited);
            sum.LimitedVariance(x).ShouldHold(square - (limited * limited), truthError: 1e-9);
        }
    }

    [Fact]
    public void A_quantile_too_far_in_the_left_tail_is_refused_for_that_reason() =>
        new AggregateDistribution(new ExponentialSeverity(1), ClaimCount.Fixed(1)).Invoking(sum => sum.Quantile(1e-16))
            .Should().Throw<CalculationException>().WithMessage("*too far in the tail*");

    [Fact]
    public void The_quantile_and_tail_value_of_a_wide_sum_have_their_closed_forms()
    {
        var sum = new AggregateDistribution(new ExponentialSeverity(1), ClaimCount.NegativeBinomial(1e5, 1).ZeroTruncated());
        sum.Quantile(0.99).ShouldHold(100_001 * Math.Log(100));
        sum.TailValueAtRisk(0.99).ShouldHold(100_001 * (1 + Math.Log(100)));
    }

    // From a damped transform in NumPy on two million points, extrapolated, and good to 1e-8.
    [Theory]
    [InlineData(0.1, 16388.6861, 1.5722148457e12)]
    [InlineData(0.5, 13925.191976, 4.1547010914e12)]
    [InlineData(2, 10015.107253, 6.9775174256e12)]
    public void A_loaded_table_of_a_hundred_thousand_claims_with_contagion_meets_the_default_tolerance(
        double contagion, double loss, double variance)
    {
        CompoundFactorRow row = CompoundFactorTable.ForAggregateLimits(
            new WeibullSeverity(0.5, 10_000), ClaimCount.NegativeBinomial(1e5, contagion), 25_000, [123_456.78], [2.1e9],
            new() { Loadings = new Loadings { RiskLoad = RiskLoad.Variance(1e-8) } }).Rows[0];
        row.LimitedExpectedValue.ShouldBeNear(loss, 1e-8);
        row.Cost.ShouldBeNear(loss + (1e-8 * variance), 1e-8);
    }

    // Every claim is 7, so the sum is 7 times the count.
    [Theory]
    [InlineData(-2)]
    [InlineData(3)]
    public void The_steps_of_a_lattice_that_the_series_cannot_see_are_within_its_error(double deviations)
    {
        var count = ClaimCount.NegativeBinomial(1e5, 1e-3);
        int claims = (int)(count.Mean + (deviations * Math.Sqrt(count.Variance)));
        var exact = ExactSum.Of([.. Enumerable.Range(70_000, 70_000).Select(k => (7.0 * k, count.Probability(k)))]);
        var claim = new CappedClaim(TabulatedSeverity.FromLosses([7]), Layer.Above(0), 7);
        foreach (double x in new[] { 7.0 * claims, (7.0 * claims) + 3.5, (7.0 * claims) + 6.9 })
        {
            var plan = GridPlan.Around(ClaimGrid.Dispersed(claim, 7.0 / 4, 0, 1e-9), count, x, deviations > 0);
            TailMoments tail = new TailSeries(plan, count, deviations > 0, 1024).Read(x, withMoments: true);
            Func<double, int, double> truth = deviations > 0 ? exact.Above : exact.Below;
            tail.Probability.ShouldHold(truth(x, 0), 1e-2);
            tail.First.ShouldHold(truth(x, 1), 1e-5);
            tail.Second.ShouldHold(truth(x, 2), 1e-6);
        }
    }

    [Theory]
    [InlineData(0.4, 0.2, 6)]
    [InlineData(3, 0, -6)]
    [InlineData(500, 0.01, 2)]
    public void Gamma_claims_from_an_unbounded_density_to_nearly_one_size(double shape, double contagion, double deviations)
    {
        var sum = new AggregateDistribution(new GammaSeverity(shape, 1), ClaimCount.NegativeBinomial(400, contagion));
        double x = sum.Mean + (deviations * sum.StandardDeviation);
        var exact = ExactSum.Gamma(shape, 1, sum.ClaimCount);
        sum.StopLoss(x).ShouldHold(exact.StopLoss(x), truthError: 1e-10);
        sum.LimitedExpectedValue(x).ShouldHold(exact.Limited(x), truthError: 1e-10);
    }

    // E[(S - x)+] integrates to E[S^2] / 2; the trapezoid rule is exact for its smooth excess over (mean - x)+, but for the kink.
    [Fact]
    public void Stop_loss_values_of_a_hundred_thousand_empirical_claims_add_up_to_the_variance()
    {
        var sum = new AggregateDistribution(Empirical, ClaimCount.Poisson(1e5), Layer.Above(0), new() { Tolerance = 1e-5 });
        double step = sum.StandardDeviation / 2, total = 0;
        for (int i = -16; i <= 16; i++)
        {
            total += step * (sum.StopLoss(sum.Mean + (i * step)).Value + Math.Min(i * step, 0));
        }

        (total - (step * step / 12)).ShouldBeNear(sum.Variance / 2, 1e-7);
    }

    // The tail value is the least of x + E[(S - x)+] / (1 - p), and is flat there, so a rough quantile gives it.
    [Fact]
    public void The_tail_value_of_empirical_claims_does_not_wait_for_the_quantile()
    {
        var count = ClaimCount.NegativeBinomial(1000, 0.5);
        var sum = new AggregateDistribution(Empirical, count);
        double rough =
            new AggregateDistribution(Empirical, count, Layer.Above(0), new() { Tolerance = 1e-3 }).Quantile(0.99).Value;
        sum.TailValueAtRisk(0.99).Value.ShouldBeNear(rough + (100 * sum.StopLoss(rough).Value), 5e-6);
    }

    [Fact]
    public void The_tolerance_that_a_refusal_names_can_be_met()
    {
        Estimate Survival(double tolerance) =>
            new AggregateDistribution(Empirical, ClaimCount.Poisson(1e5), Layer.Above(0), new() { Tolerance = tolerance })
                .Survival(4.8e8);

        string message = Assert.Throws<CalculationException>(() => Survival(1e-8)).Message;
        double named = double.Parse(message.Split(' ')[^4], CultureInfo.InvariantCulture);
        Survival(named).RelativeError.Should().BeInRange(1e-8, named);
    }

    // Above 5, the three claims pay 0, 1 and the square root of 2, so two thirds of them make the same sum from the ground up.
    [Fact]
    public void An_attachment_moves_the_steps_of_a_discrete_claim_in_a_wide_sum()
    {
        var options = new AggregateOptions { Tolerance = 1e-5 };
        var attached = new AggregateDistribution(
            TabulatedSeverity.FromLosses([3, 6, 5 + Math.Sqrt(2)]), ClaimCount.Poisson(3e5), Layer.Above(5), options);
        var groundUp = new AggregateDistribution(
            TabulatedSeverity.FromLosses([1, Math.Sqrt(2)]), ClaimCount.Poisson(2e5), Layer.Above(0), options);
        double x = groundUp.Mean + groundUp.StandardDeviation;

        attached.StopLoss(x).Value.ShouldBeNear(groundUp.StopLoss(x).Value, 2 * options.Tolerance);
    }

    [Theory]
    [InlineData(3, 1e-12)]
    [InlineData(3, 0.1)]
    [InlineData(50, 2)]
    [InlineData(1e5, 1e3)]
    public void The_generating_function_in_vectors_agrees_with_the_one_of_single_points(double mean, double contagion)
    {
        var count = ClaimCount.NegativeBinomial(mean, contagion);
        Complex[] points =
            [.. Enumerable.Range(-60, 130).Select(i => Complex.FromPolarCoordinates(1 - (i * i / 1e4), i / 20.0))];
        Complex[] values = [.. points];
        count.Generate(values);
        values.Zip(points, (value, z) => (value - count.GenerateNearOne(z - 1)).Magnitude).Max().Should().BeLessThan(5e-15);
    }
}
