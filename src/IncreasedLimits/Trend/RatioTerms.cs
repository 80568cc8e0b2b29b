using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>Reads a curve, which may be a caller's own, where a ratio needs a value that it can use.</summary>
internal static class RatioTerms
{
    /// <summary>A limited expected value that is finite and above 0.</summary>
    public static double Positive(ILimitedExpectedValue curve, double limit) =>
        CurveValues.Read(curve, limit) is var value && value is > 0 and < double.PositiveInfinity
            ? value
            : throw Unusable($"at the limit {Text.Amount(limit)}", value);

    /// <summary>A layer's expected loss that is finite and large enough to have its full precision.</summary>
    public static double Positive(ILimitedExpectedValue curve, Layer layer) =>
        Finite(curve, layer) is var value && double.IsNormal(value) ? value : throw Unusable($"in the layer {layer}", value);

    /// <summary>A layer's expected loss that is finite and 0 or more.</summary>
    public static double Finite(ILimitedExpectedValue curve, Layer layer) =>
        CurveValues.Read(curve, layer) is var value && value is >= 0 and < double.PositiveInfinity
            ? value
            : throw Unusable($"in the layer {layer}", value);

    /// <summary>The ratio of two values that have passed the checks above.</summary>
    public static double Ratio(double numerator, double denominator) =>
        numerator / denominator is < double.PositiveInfinity and double ratio
            ? ratio
            : throw new CalculationException(
                $"The ratio of {Text.Number(numerator)} to {Text.Number(denominator)} is beyond the range of a double.");

    private static CalculationException Unusable(string where, double value) =>
        new($"There is no ratio, because the curve's expected loss {where} is {Text.Number(value)}.");
}
