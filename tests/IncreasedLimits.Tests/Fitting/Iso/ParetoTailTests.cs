using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class ParetoTailTests
{
    private static readonly double[] Sizes = [50, 100, 300, 1_000];

    [Fact]
    public void Two_percentiles_of_a_Pareto_give_it_back()
    {
        var truth = new ShiftedParetoSeverity(1.7, 80);

        var tail = ParetoTail.Match(Curve([.. Sizes.Select(truth.Survival)]), 100, 300, 1_000);

        tail.Shape.ShouldBeNear(1.7, 1e-12);
        tail.Scale.ShouldBeNear(80, 1e-12);
        tail.Survival(1e6).ShouldBeNear(truth.Survival(1e6), 1e-11);
        tail.Survival(double.PositiveInfinity).Should().Be(0);
        tail.ToString().Should().Be("Pareto above 100.00 with shape 1.7000 and scale 80.00, matched at 300.00 and 1,000.00");
    }

    [Fact]
    public void Smoothing_leaves_the_curve_alone_up_to_the_truncation_point()
    {
        TabulatedSeverity smoothed = ParetoTail.Match(Curve(0.9, 0.5, 0.2, 0.05), 100, 300, 1_000).Smoothed(1e5);

        smoothed.Survivals.Take(2).Should().Equal(0.9, 0.5);
        (smoothed.Sizes.Count, smoothed.Reach).Should().Be((38, 1e5));
        smoothed.Survival(1_000).ShouldBeNear(0.05, 1e-9);
    }

    [Fact]
    public void Where_no_Pareto_passes_through_both_the_nearest_is_taken_and_noted()
    {
        var heavy = ParetoTail.Match(Curve(0.9, 0.5, 0.06, 0.05), 100, 300, 1_000);
        var light = ParetoTail.Match(Curve(0.9, 0.5, 0.49, 0.05), 100, 300, 1_000);

        heavy.Scale.Should().Be(0);
        heavy.Shape.ShouldBeNear(1, 1e-14);
        heavy.Notes.Single().Should().Contain("single-parameter");
        light.Survival(1_900).ShouldBeNear(0.005, 1e-3);
        light.Notes.Single().Should().Contain("exponential");
        light.Smoothed(1e9).Survivals[^1].Should().BeInRange(1e-10, 1e-7);
    }

    [Fact]
    public void Smoothing_a_simulated_Pareto_steadies_its_far_tail_without_moving_it()
    {
        var truth = new ShiftedParetoSeverity(1.5, 100);
        (double Raw, double Smooth)[] estimates = [.. Enumerable.Range(0, 100).Select(seed =>
        {
            var curve = TabulatedSeverity.FromLosses(truth.Sample(3_000, seed));
            return (curve.Survival(1e4) / truth.Survival(1e4),
                ParetoTail.Match(curve, 200, 700, 2_500).Survival(1e4) / truth.Survival(1e4));
        })];

        estimates.Average(estimate => estimate.Smooth).Should().BeApproximately(1, 0.1);
        estimates.Sum(estimate => Math.Pow(estimate.Smooth - 1, 2))
            .Should().BeLessThan(0.7 * estimates.Sum(estimate => Math.Pow(estimate.Raw - 1, 2)));
    }

    [Theory]
    [InlineData(0, 300, 1_000, "truncationPoint")]
    [InlineData(100, 100, 1_000, "nearSize")]
    [InlineData(100, 300, 300, "farSize")]
    [InlineData(100, 300, 1_001, "farSize")]
    public void Sizes_out_of_order_or_reach_are_refused(double point, double near, double far, string name) =>
        FluentActions.Invoking(() => ParetoTail.Match(Curve(0.9, 0.5, 0.2, 0.05), point, near, far))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName(name);

    [Fact]
    public void Smoothing_must_go_beyond_the_truncation_point() =>
        ParetoTail.Match(Curve(0.9, 0.5, 0.2, 0.05), 100, 300, 1_000).Invoking(tail => tail.Smoothed(100))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName("largestSize");

    [Theory]
    [InlineData(0.5)]
    [InlineData(0)]
    public void A_survival_that_is_flat_or_ends_has_no_tail(double last) =>
        FluentActions.Invoking(() => ParetoTail.Match(Curve(0.9, 0.5, 0.5, last), 100, 300, 1_000))
            .Should().Throw<CalculationException>();

    private static TabulatedSeverity Curve(params double[] survivals) => new(Sizes, survivals, SurvivalInterpolation.Linear);
}
