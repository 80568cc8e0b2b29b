namespace IncreasedLimits.Tests.Severities;

public class FamilyTests
{
    public static TheoryData<string> Families => Examples.OfFamilies;

    [Fact]
    public void The_cases_on_which_other_libraries_fail_are_right()
    {
        new ShiftedParetoSeverity(1, 1e4).LimitedExpectedValue(1e6).ShouldBeNear(46151.2051684126, 1e-14);
        new ParetoSeverity(1 + 1e-12, 1e4).LimitedExpectedValue(1e6).ShouldBeNear(56051.70186, 1e-10);
        new ParetoSeverity(2, 1000).LimitedExpectedValue(500).Should().Be(500);
        new GammaSeverity(200, 5).LimitedExpectedValue(1000).ShouldBeNear(971.802272314, 1e-12);
        new LognormalSeverity(7, 1).LayerExpectedValue(new Layer(1e7, 1e7)).ShouldBeNear(4.5713e-14, 2e-5);
        new OwnSeverity(new LognormalSeverity(7, 1)).LimitedExpectedValue(1e9).ShouldBeNear(Math.Exp(7.5), 1e-13);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Scaling_stays_in_the_family(string name) =>
        Examples.Named(name).Scaled(1.25).Should().BeOfType(Examples.Named(name).GetType());

    [Fact]
    public void Venters_two_models_come_from_their_mean_and_CV()
    {
        var lognormal = LognormalSeverity.FromMeanAndCV(5000, 4);
        var pareto = ShiftedParetoSeverity.FromMeanAndCV(5000, 4);

        lognormal.Mu.Should().BeApproximately(7.10059, 5e-6);
        lognormal.Sigma.Should().BeApproximately(1.68322, 5e-6);
        pareto.Shape.ShouldBeNear(32.0 / 15, 1e-15);
        pareto.Scale.ShouldBeNear(17_000.0 / 3, 1e-15);
    }

    [Fact]
    public void Rosenberg_and_Halperts_beta_gives_their_survival() =>
        TransformedParetoSeverity.FromBeta(shape: 2, power: 0.5, beta: 300).Survival(1e4)
            .ShouldBeNear(Math.Pow(300.0 / (100 + 300), 2), 1e-14);

    [Theory]
    [InlineData(0.499)]
    [InlineData(0.501)]
    public void Rounded_weights_are_divided_by_their_sum(double second)
    {
        var severity = new MixedExponentialSeverity([0.5, second], [10, 1000]);

        severity.Weights.Sum().ShouldBeNear(1, 1e-15);
        severity.Mean.ShouldBeNear((5 + (1000 * second)) / (0.5 + second), 1e-14);
    }

    [Fact]
    public void A_severity_keeps_its_own_copy_of_its_lists()
    {
        double[] weights = [0.5, 0.5], means = [10, 30];
        var severity = new MixedExponentialSeverity(weights, means);

        (weights[0], means[0]) = (0, 99);

        severity.Mean.Should().Be(20);
        severity.Means.Should().NotBeAssignableTo<double[]>();
    }

    [Fact]
    public void Logs_and_the_mean_excess_hold_where_the_survival_underflows()
    {
        var mixed = new MixedExponentialSeverity([0.75, 0.25], [10, 1000]);

        mixed.LogSurvival(1e7).ShouldBeNear(Math.Log(0.25) - 1e4, 1e-15);
        mixed.LogDensity(1e7).ShouldBeNear(Math.Log(0.25 / 1000) - 1e4, 1e-15);
        mixed.MeanExcess(1e7).ShouldBeNear(1000, 1e-15);
        new MixtureSeverity([0.5, 0.5], [mixed, new ExponentialSeverity(5)]).MeanExcess(1e6).ShouldBeNear(1000, 1e-11);

        // At shape 2 the survival is (1 + y) e^-y; at Weibull shape 0.5 the mean excess is 2 scale (1 + y).
        new GammaSeverity(2, 10).MeanExcess(1e7).ShouldBeNear(10 * (2 + 1e6) / (1 + 1e6), 1e-14);
        new WeibullSeverity(0.5, 10).MeanExcess(1e9).ShouldBeNear(20 * (1 + 1e4), 1e-13);
    }
}
