using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Tests.Layers;

/// <summary>The inputs that the tests of layers, risk loads and factor tables share.</summary>
internal static class PricingExamples
{
    public const double Unlimited = double.PositiveInfinity;

    public static readonly Severity Miccolis = new LognormalSeverity(8.9146, 1.7826);
    public static readonly ClaimCount MiccolisCount = ClaimCount.Poisson(0.1);
    public static readonly RiskLoad MiccolisLoad = RiskLoad.Variance(2.559e-6);

    public static readonly double[] PalmerLosses = [50_000, 75_000, 150_000, 250_000, 1_250_000];
    public static readonly Severity Palmer = TabulatedSeverity.FromLosses(PalmerLosses);

    public static readonly Severity InfiniteMean = new ShiftedParetoSeverity(0.9, 10_000);
    public static readonly Severity InfiniteVariance = new ShiftedParetoSeverity(1.5, 10_000);

    public static readonly ParameterRisk SharedRisk = new(new LimitsProfile([new(100_000, 300), new(1_000_000, 50_000, 200)]))
    {
        Scale = UncertainScale.ThreePoint(0.01),
        CountVariance = 0.005,
    };

    public static ILimitedExpectedValue Curve(Func<double, double> limitedExpectedValue) => new OwnCurve(limitedExpectedValue);

    public static void Refuses(string parameter, Func<object> call, string message = "*") =>
        call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);

    public static void HasNoResult(Func<object> call, string message) =>
        call.Should().Throw<CalculationException>().WithMessage(message);

    public static double VarianceOf(IReadOnlyCollection<double> values)
    {
        double mean = values.Average();
        return values.Average(value => (value - mean) * (value - mean));
    }

    private sealed class OwnCurve(Func<double, double> value) : ILimitedExpectedValue
    {
        public double LimitedExpectedValue(double limit) => value(limit);

        public override string ToString() => "a \"house\" curve";
    }
}
