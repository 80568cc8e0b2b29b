using IncreasedLimits.Aggregates;
using static IncreasedLimits.Tests.Aggregates.AggregateDistributionTests;

namespace IncreasedLimits.Tests.Aggregates;

/// <summary>The distribution on a step that the caller chose.</summary>
public class AggregateGridTests
{
    [Fact]
    public void A_fixed_step_gives_the_probabilities_of_panjers_recursion()
    {
        const double Step = 25_000;
        double[] survivals =
            [1, .. Enumerable.Range(0, 40).Select(i => Lognormal.LayerExpectedValue(new Layer(i * Step, Step)) / Step), 0];
        double[] masses = [.. survivals.Zip(survivals.Skip(1), (above, beyond) => above - beyond)];
        AggregateGrid grid = Book.ToGrid(Step);
        List<double> expected = [Math.Exp(-50 * survivals[1])];
        for (int k = 1; k < grid.Probabilities.Count; k++)
        {
            expected.Add(Enumerable.Range(1, Math.Min(k, 40)).Sum(j => 50.0 * j / k * masses[j] * expected[k - j]));
        }

        (grid.Start, grid.Step).Should().Be((0, Step));
        grid.Probabilities.Should().Equal(expected, (actual, exact) => actual >= 0 && Math.Abs(actual - exact) < 1e-13);
        expected.Sum().Should().BeApproximately(1, 1e-12);
        grid.Cdf(2.5 * Step).Should().BeApproximately(expected.Take(3).Sum(), 1e-13);
        grid.Cdf(Unlimited).Should().Be(1);
        grid.AddedVariance.ShouldBeNear(
            expected.Select((chance, k) => chance * Math.Pow((k * Step) - Book.Mean, 2)).Sum() - Book.Variance, 1e-7);
        Book.Invoking(book => book.ToGrid(1))
            .Should().Throw<CalculationException>().WithMessage("A step of 1 needs a grid of 16,777,216 *");
    }

    [Fact]
    public void A_fixed_step_keeps_the_mean_when_it_does_not_divide_the_limit()
    {
        var sum = new AggregateDistribution(Lognormal, ClaimCount.Poisson(2e4), new Layer(1000, 123_456));
        AggregateGrid grid = sum.ToGrid(5000);
        grid.Start.Should().BePositive();
        grid.Cdf(0).Should().Be(0);
        grid.Probabilities.Select((chance, k) => chance * (grid.Start + (k * grid.Step))).Sum().ShouldBeNear(sum.Mean, 1e-9);
    }

    [Fact]
    public void A_grids_cdf_counts_its_first_amount_and_is_1_just_past_its_last()
    {
        AggregateGrid grid = new AggregateDistribution(OneOrTwo, ClaimCount.Binomial(2, 0.5)).ToGrid(1);

        grid.Cdf(0).ShouldBeNear(0.25, 1e-14);
        grid.Cdf(grid.Probabilities.Count).Should().Be(1);
    }

    [Fact]
    public void A_rare_point_mass_far_in_a_continuous_tail_is_shared_between_the_nodes_beside_it()
    {
        var severity = new MixtureSeverity(
            [1 - 2e-9, 2e-9], [new ExponentialSeverity(0.1), TabulatedSeverity.FromLosses([30.3, 40.3])]);

        IReadOnlyList<double> chances = new AggregateDistribution(severity, ClaimCount.Fixed(1)).ToGrid(1).Probabilities;

        chances[30].ShouldBeNear(0.7e-9, 1e-6);
        chances[31].ShouldBeNear(0.3e-9, 1e-6);
    }

    // Dispersal puts (e^h - 2 + e^-h) e^-x / h at each node x of an exponential, with h the step.
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(2)]
    public void A_grid_keeps_its_digits_where_limited_values_no_longer_differ(double step) =>
        ClaimGrid.Dispersed(new(new ExponentialSeverity(1), Layer.Above(0), 60), step, 0, accuracy: 1e-8)
            .Masses[(int)Math.Round(50 / step)].ShouldBeNear(((2 * Math.Cosh(step)) - 2) * Math.Exp(-50) / step, 1e-8);

    [Fact]
    public void An_amount_a_rounding_below_a_node_is_at_it() =>
        new AggregateDistribution(TabulatedSeverity.FromLosses([0.1, 0.3]), ClaimCount.Fixed(1)).ToGrid(0.1).Cdf(0.3)
            .ShouldBeNear(1, 1e-14);
}
