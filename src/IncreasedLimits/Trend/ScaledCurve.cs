using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// A curve with every claim multiplied by a factor a: its value at k is a L(k / a) (Miccolis, 1977, equation 17).
/// </summary>
internal sealed class ScaledCurve : ILimitedExpectedValue, IRelativeCurve
{
    private readonly ILimitedExpectedValue curve;
    private readonly double factor;

    private ScaledCurve(ILimitedExpectedValue curve, double factor) => (this.curve, this.factor) = (curve, factor);

    public bool IsRelative => CurveValues.IsRelative(curve);

    public static ILimitedExpectedValue Of(ILimitedExpectedValue curve, double factor) => curve switch
    {
        Severity severity => severity.Scaled(factor),
        ScaledCurve scaled => new ScaledCurve(scaled.curve, Guard.Rescale(scaled.factor, factor)),
        _ => new ScaledCurve(curve, Guard.Scale(factor)),
    };

    /// <summary>The curve before any scaling, whose unit the scaled one has.</summary>
    public static ILimitedExpectedValue Original(ILimitedExpectedValue curve) => (curve as ScaledCurve)?.curve ?? curve;

    /// <summary>The layer that holds, before scaling, the part of each claim that a layer holds after it.</summary>
    public static Layer Unscaled(Layer layer, double factor) =>
        new(Unscaled(layer.Attachment, factor), Unscaled(layer.Width, factor));

    public static double Unscaled(double amount, double factor) =>
        amount / factor is double quotient && (double.IsNormal(quotient) || quotient == amount)
            ? quotient
            : throw new CalculationException(
                $"{Text.Number(amount)} over the factor {Text.Number(factor)} is beyond the range of a double.");

    public double LimitedExpectedValue(double limit) =>
        Scale(Unscaled(Guard.Amount(limit), factor), static (curve, size) => curve.LimitedExpectedValue(size));

    public double LayerExpectedValue(Layer layer) =>
        Scale(Unscaled(layer, factor), static (curve, unscaled) => curve.LayerExpectedValue(unscaled));

    public override string ToString() => $"scaled(factor: {Text.Number(factor)}, curve: {curve})";

    // The curve's own error speaks of an amount that the caller never gave, so say where that amount comes from.
    private double Scale<T>(T unscaled, Func<ILimitedExpectedValue, T, double> value)
    {
        try
        {
            return factor * CurveValues.Number(value(curve, unscaled));
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new ArgumentOutOfRangeException(
                error.ParamName, $"{Text.Reason(error)} These are amounts before the factor {Text.Number(factor)} is applied.");
        }
    }
}
