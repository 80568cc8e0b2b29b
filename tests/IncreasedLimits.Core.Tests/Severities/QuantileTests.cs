namespace IncreasedLimits.Tests.Severities;

/// <summary>Quantiles on steps, across gaps, and on data that stop short.</summary>
public class QuantileTests
{
    private static readonly TabulatedSeverity Uniform = new([1000], [0], SurvivalInterpolation.Linear);

    [Theory]
    [InlineData(10)]
    [InlineData(10_000)]
    public void A_probability_on_a_step_gives_that_step_through_every_wrapper(int count)
    {
        var steps = TabulatedSeverity.FromLosses(Enumerable.Range(1, count).Select(i => (double)i));
        Severity[] severities = [steps, steps.TruncatedAbove(1e6), new MixtureSeverity([0.3, 0.7], [steps, steps])];

        foreach (int step in Enumerable.Range(1, 9).SelectMany(i => new[] { i, count - i }))
        {
            severities.Select(severity => severity.Quantile((double)step / count)).Should().AllBeEquivalentTo(step);
            severities.Select(severity => severity.InverseSurvival((double)step / count))
                .Should().AllBeEquivalentTo(count - step);
        }
    }

    [Fact]
    public void A_probability_that_ends_before_a_gap_does_not_cross_it() =>
        new SplicedSeverity(Uniform, new ParetoSeverity(2, 5000), 1000, 0.1).Quantile(0.9).Should().Be(1000);

    [Fact]
    public void Wrappers_of_a_table_that_stops_short_search_only_within_its_reach()
    {
        var table = new TabulatedSeverity([100, 1000, 1e5], [0.6, 0.2, 0.05], SurvivalInterpolation.Step);

        table.Quantile(0.95).Should().Be(1e5);
        table.TruncatedBelow(500).Quantile(0.3).Should().Be(1000);
        new MixtureSeverity([0.5, 0.5], [new ScaledSeverity(table, 2), Uniform]).Quantile(0.85).Should().Be(2000);
        new MixtureSeverity([1], [new SplicedSeverity(Uniform, table, 500)]).Quantile(0.7).Should().Be(1000);
        table.TruncatedBelow(500).Invoking(it => it.Quantile(0.99))
            .Should().Throw<CalculationException>().WithMessage("*100,000*");
    }

    [Fact]
    public void The_lower_tail_keeps_its_digits()
    {
        var logLogistic =
            new OwnSeverity(x => 1 / (1 + Math.Pow(x, 12)), x => 12 * Math.Pow(x, 11) / Math.Pow(1 + Math.Pow(x, 12), 2));

        Uniform.Quantile(1e-17).ShouldBeNear(1e-14, 1e-14);
        logLogistic.Quantile(0).Should().BeInRange(0, 1e-25);
    }
}
