using System.Numerics;

namespace IncreasedLimits.Core.Tests.ClaimCounts;

public class ClaimCountTests
{
    private static readonly Dictionary<string, ClaimCount> Counts = new ClaimCount[]
    {
        ClaimCount.Poisson(0.001),
        ClaimCount.Poisson(12),
        ClaimCount.NegativeBinomial(1.2, 0.1),
        ClaimCount.NegativeBinomial(0.8, 3),
        ClaimCount.Binomial(9, 0.3),
        ClaimCount.Binomial(5, 0.999),
        ClaimCount.Fixed(3),
        ClaimCount.FromProbabilities([0.1, 0.6, 0, 0.3, 0]),
        ClaimCount.FromProbabilities([0.2, 0.7, 0.1]).ZeroTruncated(),
        ClaimCount.Poisson(1e-9).ZeroTruncated(),
        ClaimCount.Poisson(0.5).ZeroTruncated(),
        ClaimCount.Poisson(4).ZeroTruncated(),
        ClaimCount.NegativeBinomial(0.02, 100).ZeroTruncated(),
        ClaimCount.Binomial(4, 0.1).ZeroTruncated(),
    }.ToDictionary(count => count.ToString());

    public static TheoryData<string> Names => [.. Counts.Keys];

    // From mpmath at 40 digits.
    [Theory]
    [InlineData(0.001, 0, 2, 4.9950024991668752e-7)]
    [InlineData(750, 0, 700, 0.0027405745042643533)]
    [InlineData(1e5, 0, 100500, 0.00036129428960869193)]
    [InlineData(1.2, 0.1, 3, 0.087122860119749243)]
    [InlineData(1e5, 0.02, 90000, 2.3931300981497672e-5)]
    [InlineData(3, 5, 40, 0.00049387360102704848)]
    [InlineData(50, 1e-12, 45, 0.045826241433741282)]
    [InlineData(750, 1e-300, 700, 0.0027405745042643533)]
    [InlineData(10, -0.025, 12, 0.1057213647558446)]
    public void Probabilities_match_high_precision_values(double mean, double contagion, int claims, double expected)
    {
        var count = ClaimCount.FromContagion(mean, contagion);
        count.Probability(claims).ShouldBeNear(expected, 1e-12);
        count.Variance.ShouldBeNear(mean + (contagion * mean * mean), 1e-15);
        count.Contagion.Should().Be(contagion);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Moments_and_range_are_those_of_the_probabilities(string name)
    {
        ClaimCount count = Counts[name];
        Sum(count, _ => 1).ShouldBeNear(1, 1e-13);
        count.Mean.ShouldBeNear(Sum(count, k => k), 1e-13);
        count.Variance.ShouldBeNear(Sum(count, k => Math.Pow(k - count.Mean, 2)), 1e-11);
        count.ThirdCentralMoment.ShouldBeNear(Sum(count, k => Math.Pow(k - count.Mean, 3)), 1e-10);
        (count.Mean + (count.Contagion * count.Mean * count.Mean)).Should().BeApproximately(count.Variance, 1e-13);
        count.Minimum.Should().Be(Enumerable.Range(0, 9).First(k => count.Probability(k) > 0));
        count.Maximum.Should().Be(
            count.Probability(20) > 0 ? double.PositiveInfinity : Enumerable.Range(0, 20).Last(k => count.Probability(k) > 0));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_generating_function_is_the_power_series_of_the_probabilities(string name)
    {
        ClaimCount count = Counts[name];
        foreach (double z in new[] { 0, 1e-30, 0.4, 1, 1.1 })
        {
            count.GeneratingFunction(z).ShouldBeNear(Sum(count, k => Math.Pow(z, k)), 1e-12);
        }

        Complex[] points = [.. Enumerable.Range(0, 67).Select(i => Complex.FromPolarCoordinates(1 - (i / 70.0), i))];
        Complex[] values = [.. points];
        count.Generate(values);
        foreach ((Complex z, Complex value) in points.Zip(values))
        {
            value.Real.Should().BeApproximately(Sum(count, k => Complex.Pow(z, k).Real), 1e-13);
            value.Imaginary.Should().BeApproximately(Sum(count, k => Complex.Pow(z, k).Imaginary), 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Tilting_and_thinning_reweight_the_probabilities(string name)
    {
        ClaimCount count = Counts[name];
        foreach (double t in new[] { -30, -1, 0.1 })
        {
            count.Tilted(t).Probability(3).ShouldBeNear(count.Probability(3) * Math.Exp((3 * t) - count.Cumulant(t)), 1e-11);
        }

        Math.Exp(count.LogCoefficient(2, 0.3, 0.5))
            .ShouldBeNear(Sum(count, k => k * (k - 1) / 2.0 * 0.25 * Math.Pow(0.3, k - 2)), 1e-12);
        Math.Exp(count.LogCoefficient(0, 0.3, 0.5)).ShouldBeNear(count.GeneratingFunction(0.3), 1e-12);
        Math.Exp(count.LogCoefficient(2, 0.3, 0)).Should().Be(0);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Zero_truncation_shares_out_the_chance_of_no_claim(string name)
    {
        ClaimCount count = Counts[name], truncated = count.ZeroTruncated();
        truncated.Probability(0).Should().Be(0);
        truncated.Probability(3).ShouldBeNear(count.Probability(3) / Sum(count, k => Math.Sign(k)), 1e-12);
    }

    [Fact]
    public void A_negative_binomial_generating_function_diverges_beyond_its_radius()
    {
        ClaimCount.NegativeBinomial(1, 1).GeneratingFunction(1.5).ShouldBeNear(2, 1e-14);
        ClaimCount.NegativeBinomial(1, 1).GeneratingFunction(2.5).Should().Be(double.PositiveInfinity);
        ClaimCount.NegativeBinomial(1, 1).ZeroTruncated().GeneratingFunction(2.5).Should().Be(double.PositiveInfinity);
    }

    [Fact]
    public void A_count_prints_its_kind() =>
        Counts.Keys.Should().Contain(
        [
            "poisson(mean: 12)", "negativeBinomial(mean: 1.2, contagion: 0.1)", "binomial(trials: 9, probability: 0.3)",
            "fixed(count: 3)", "tabulated(mean: 1.5, up to 3 claims)", "zeroTruncated(poisson(mean: 4))",
        ]);

    [Fact]
    public void Arguments_out_of_range_are_named()
    {
        (string Name, Func<object> Call)[] calls =
        [
            ("mean", () => ClaimCount.Poisson(0)),
            ("mean", () => ClaimCount.Poisson(double.NaN)),
            ("mean", () => ClaimCount.Poisson(double.PositiveInfinity)),
            ("mean", () => ClaimCount.FromContagion(-1, -0.5)),
            ("contagion", () => ClaimCount.NegativeBinomial(1, -0.1)),
            ("contagion", () => ClaimCount.FromContagion(1, double.NaN)),
            ("contagion", () => ClaimCount.FromContagion(1, -0.3)),
            ("contagion", () => ClaimCount.FromContagion(3, -0.5)),
            ("trials", () => ClaimCount.Binomial(0, 0.5)),
            ("probability", () => ClaimCount.Binomial(2, 0)),
            ("probability", () => ClaimCount.Binomial(2, 1.1)),
            ("count", () => ClaimCount.Fixed(0)),
            ("count", () => ClaimCount.Fixed(1).Probability(-1)),
            ("z", () => ClaimCount.Fixed(1).GeneratingFunction(-1)),
            ("probabilities", () => ClaimCount.FromProbabilities([1, 0])),
            ("probabilities", () => ClaimCount.FromProbabilities([0.5, 0.4])),
            ("probabilities", () => ClaimCount.FromProbabilities([])),
        ];
        foreach ((string name, Func<object> call) in calls)
        {
            call.Should().Throw<ArgumentException>().WithParameterName(name);
        }
    }

    private static double Sum(ClaimCount count, Func<int, double> value) =>
        Enumerable.Range(0, 250).Sum(k => count.Probability(k) * value(k));
}
