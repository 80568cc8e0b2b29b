using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// A curve with every claim multiplied by a factor a: its value at k is a L(k / a) (Miccolis, 1977, equation 17).
/// </summary>
internal sealed class ScaledCurve : ILimitedExpectedValue
{
    private readonly ILimitedExpectedValue curve;
    private readonly double factor;

    private ScaledCurve(ILimitedExpectedValue curve, double factor) => (this.curve, this.factor) = (curve, factor);

    public static ILimitedExpectedValue Of(ILimitedExpectedValue curve, double factor) => curve switch
    {
        Severity severity => severity.Scaled(factor),
        ScaledCurve scaled => new ScaledCurve(scaled.curve, Guard.Rescale(scaled.factor, factor)),
        _ => new ScaledCurve(curve, Guard.Scale(factor)),
    };

    /// <summary>The layer that holds, before scaling, the part of each claim that a layer holds after it.</summary>
    public static Layer Unscaled(Layer layer, double factor) =>
        new(Unscaled(layer.Attachment, factor), Unscaled(layer.Width, factor));

    public static double Unscaled(double amount, double factor) =>
        amount / factor is double quotient && (double.IsNormal(quotient) || quotient == amount)
            ? quotient
            : throw new CalculationException(
                $"{Text.Number(amount)} over the factor {Text.Number(factor)} is beyond the range of a double.");

    public double LimitedExpectedValue(double limit) =>
        factor * curve.LimitedExpectedValue(Unscaled(Guard.Amount(limit), factor));

    public double LayerExpectedValue(Layer layer) => factor * curve.LayerExpectedValue(Unscaled(layer, factor));

    public override string ToString() => $"scaled(factor: {Text.Number(factor)}, curve: {curve})";
}
