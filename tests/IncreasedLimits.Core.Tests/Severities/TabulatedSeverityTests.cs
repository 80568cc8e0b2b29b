namespace IncreasedLimits.Tests.Severities;

public class TabulatedSeverityTests
{
    [Fact]
    public void The_moments_of_a_list_of_losses_are_its_averages()
    {
        double[] losses = [250, 0, 40, 250, 9000, 1200.5];
        var severity = TabulatedSeverity.FromLosses(losses);

        foreach (Layer layer in new Layer[] { new(0, 250), new(40, 1000), new(100, 1), Layer.Above(250), new(9000, 5) })
        {
            foreach (int order in new[] { 1, 2, 3 })
            {
                severity.LayerMoment(layer, order)
                    .ShouldBeNear(losses.Average(loss => Math.Pow(layer.Payment(loss), order)), 1e-14);
            }
        }
    }

    [Fact]
    public void A_quantile_on_a_step_is_that_step()
    {
        var severity = TabulatedSeverity.FromLosses(Enumerable.Range(1, 100).Select(i => (double)i));

        Enumerable.Range(1, 100).Select(i => severity.Quantile(i / 100.0)).Should().Equal(severity.Sizes);
        severity.Quantile(0).Should().Be(1);
        severity.Quantile(0.505).Should().Be(51);
    }

    [Fact]
    public void A_straight_line_is_the_uniform_distribution()
    {
        var uniform = new TabulatedSeverity([1e6, 1e6 + 12], [1, 0], SurvivalInterpolation.Linear);

        uniform.Mean.ShouldBeNear(1e6 + 6, 1e-15);
        uniform.Variance.ShouldBeNear(12, 1e-10);
        uniform.Skewness.Should().BeApproximately(0, 1e-9);
    }

    [Fact]
    public void Beyond_its_reach_a_table_says_how_far_it_goes()
    {
        var severity = new TabulatedSeverity([100, 4000], [0.5, 0.1], SurvivalInterpolation.Step);

        severity.Reach.Should().Be(4000);
        severity.LimitedExpectedValue(4000).Should().Be(100 + (0.5 * 3900));
        severity.Invoking(it => it.LimitedExpectedValue(4001))
            .Should().Throw<ArgumentOutOfRangeException>().WithMessage("*only to 4,000*4,001*");
        severity.Invoking(it => it.LayerMoment(new Layer(3000, 1001), 2)).Should().Throw<ArgumentOutOfRangeException>();
        severity.Invoking(it => it.Survival(5000)).Should().Throw<ArgumentOutOfRangeException>();
        severity.Invoking(it => it.Mean).Should().Throw<CalculationException>().WithMessage("*only to 4,000*");
        severity.Invoking(it => it.Quantile(0.95)).Should().Throw<CalculationException>().WithMessage("*only to 4,000*");
    }
}
