using IncreasedLimits.Factors;

namespace IncreasedLimits.Tests.Trend;

/// <summary>The curves and assertions that the trend and scaling tests share.</summary>
internal static class TrendCases
{
    public const double Unlimited = double.PositiveInfinity;

    public static LognormalSeverity Miccolis { get; } = new(8.9146, 1.7826);

    public static LognormalSeverity RosenbergHalpert { get; } = new(8, 2);

    public static PublishedTable Table { get; } = new(100, [100, 200, 400, 1000], [1, 1.5, 2, 2.6]);

    public static void Rejects(string parameter, Func<object> call, string message = "*") =>
        call.Should().Throw<ArgumentException>().WithMessage(message).Which.ParamName.Should().Be(parameter);

    public static void HasNoResult(Func<object> call, string message) =>
        call.Should().Throw<CalculationException>().WithMessage(message);

    public static InvalidOperationException Unknown(CsvRow row) => new($"No test reads the row {row}.");

    /// <summary>A caller's own curve, with only the one member that it must write.</summary>
    public sealed class OwnCurve(Func<double, double> value) : ILimitedExpectedValue
    {
        public double LimitedExpectedValue(double limit) => value(limit);
    }
}
