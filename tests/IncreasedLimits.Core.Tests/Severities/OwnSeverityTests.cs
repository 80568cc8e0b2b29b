namespace IncreasedLimits.Tests.Severities;

/// <summary>The numerics behind a caller's own class, on survival functions made to trip them.</summary>
public class OwnSeverityTests
{
    [Fact]
    public void Jumps_that_were_not_listed_are_found()
    {
        double[] losses = [3, 17.5, 250, 251, 4e4, 9e6];
        var steps = new OwnSeverity(x => losses.Count(loss => loss > x) / 6.0, _ => 0);

        steps.Mean.ShouldBeNear(losses.Average(), 1e-11);
        steps.LimitedMoment(1e5, 2).ShouldBeNear(losses.Average(loss => Math.Pow(Math.Min(loss, 1e5), 2)), 1e-11);
        steps.Quantile(0.6).Should().Be(251);
        steps.Quantile(1).Should().Be(9e6);
    }

    [Fact]
    public void A_rare_and_distant_component_is_not_missed()
    {
        var severity = new OwnSeverity(x => ((1 - 1e-15) * Math.Exp(-x)) + (1e-15 * Math.Exp(-x / 1e18)), _ => 0);

        severity.Mean.ShouldBeNear(1001, 1e-12);
    }

    [Theory]
    [InlineData(1.1, 1, 1e5)]
    [InlineData(1, 1, double.PositiveInfinity)]
    [InlineData(2.01, 2, 2e8 / 1.01 / 0.01)]
    [InlineData(2.99, 3, double.PositiveInfinity)]
    public void A_power_tail_is_finished_in_closed_form(double shape, int order, double moment) =>
        new OwnSeverity(x => Math.Pow(1 + (x / 1e4), -shape), _ => 0).Moment(order).ShouldBeNear(moment, 1e-11);

    [Fact]
    public void A_moment_too_close_to_diverging_is_refused() =>
        new OwnSeverity(new ShiftedParetoSeverity(1 + 1e-9, 1e4)).Invoking(it => it.Mean)
            .Should().Throw<CalculationException>().WithMessage("*too close to diverging*");

    [Fact]
    public void A_survival_that_underflows_too_soon_is_refused() =>
        new OwnSeverity(new LognormalSeverity(-100, 13)).Invoking(it => it.Moment(3))
            .Should().Throw<CalculationException>().WithMessage("*underflows*");

    [Fact]
    public void A_noisy_survival_is_refused() =>
        new OwnSeverity(x => (float)Math.Exp(-x), _ => 0).Invoking(it => it.LimitedExpectedValue(2))
            .Should().Throw<CalculationException>().WithMessage("*too rough*");

    [Fact]
    public void One_minus_a_cdf_is_priced_only_where_it_still_has_its_digits()
    {
        var lognormal = new LognormalSeverity(9, 1.5);
        var careless = new OwnSeverity(x => 1 - lognormal.Cdf(x), lognormal.Density);

        careless.LimitedExpectedValue(1e8).ShouldBeNear(lognormal.LimitedExpectedValue(1e8), 1e-11);
        foreach (Layer layer in new Layer[] { new(1e9, 1e9), new(1e10, 1e10), Layer.Above(0) })
        {
            careless.Invoking(it => it.LayerMoment(layer, 2)).Should().Throw<CalculationException>().WithMessage("*1 - cdf*");
        }
    }

    [Fact]
    public void One_minus_a_cdf_that_really_ends_is_priced_to_its_end_and_beyond()
    {
        var uniform = new OwnSeverity(x => 1 - Math.Min(x / 3000, 1), x => x <= 3000 ? 1.0 / 3000 : 0);

        uniform.Moment(3).ShouldBeNear(27e9 / 4, 1e-12);
        uniform.LayerExpectedValue(Layer.Above(2990)).ShouldBeNear(50.0 / 3000, 1e-12);
        uniform.LayerExpectedValue(Layer.Above(4000)).Should().Be(0);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-0.1)]
    [InlineData(1.1)]
    public void A_survival_that_is_no_probability_is_reported(double value) =>
        new OwnSeverity(_ => value, _ => 0).Invoking(it => it.LimitedExpectedValue(10))
            .Should().Throw<CalculationException>().WithMessage("OwnSeverity gives the survival*");
}
