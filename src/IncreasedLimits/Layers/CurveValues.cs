using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>Reads a curve for pricing. A caller's own curve may return anything, and none of that may become a price.</summary>
internal static class CurveValues
{
    // A variance below this share of the second moment has lost three digits in the subtraction.
    private const double SmallVariance = 1e-3;

    /// <summary>The expected loss in a layer: 0 or more, perhaps infinite.</summary>
    public static double InLayer(ILimitedExpectedValue curve, Layer layer) => Checked(curve.LayerExpectedValue(layer), layer);

    /// <summary>The expected loss in a layer: finite, 0 or more.</summary>
    public static double FiniteInLayer(ILimitedExpectedValue curve, Layer layer) => Finite(curve.LayerExpectedValue(layer), layer);

    public static double Finite(double value, Layer layer) =>
        double.IsFinite(Checked(value, layer))
            ? value
            : throw new CalculationException(
                $"The expected loss {Place(layer)} is infinite, because the curve has an infinite mean. Give a finite limit.");

    /// <summary>A value that a factor or a share is taken over: finite and above 0.</summary>
    public static double Divisor(ILimitedExpectedValue curve, Layer layer) =>
        FiniteInLayer(curve, layer) is > 0 and double value
            ? value
            : throw new CalculationException($"The expected loss {Place(layer)} is 0, so there is no ratio to it.");

    /// <summary>The variance of what a layer with a known mean pays on one ground-up claim.</summary>
    public static double Variance(Severity severity, Layer layer, double mean)
    {
        double second = severity.LayerMoment(layer, 2);
        double variance = double.IsFinite(second) ? second - (mean * mean) : second;
        if (variance >= SmallVariance * second)
        {
            return variance;
        }

        // The payment hardly varies, so take the two sides of its mean apart. Below a thin layer that cancels even more.
        double center = layer.Attachment + mean;
        double below = TailIntegral.ShortfallMoment(severity, center, 2);
        if (below > second)
        {
            return Math.Max(variance, 0);
        }

        if (layer.Attachment > 0)
        {
            below -= TailIntegral.ShortfallMoment(severity, layer.Attachment, 2)
                + (2 * mean * TailIntegral.ShortfallMoment(severity, layer.Attachment, 1));
        }

        return Math.Max(below, 0) + severity.LayerMoment(new Layer(center, Math.Max(layer.Width - mean, 0)), 2);
    }

    /// <summary>The curve as a severity, for a use that limited expected values cannot serve.</summary>
    public static Severity AsSeverity(ILimitedExpectedValue curve, string need) =>
        curve as Severity ?? throw new ArgumentException(
            $"{need}, so curve must be a Severity, but a {curve.GetType().Name} has only limited expected values.", nameof(curve));

    /// <summary>"at the limit 1,000,000", "at the unlimited limit" or "in the layer 4,000,000 xs 1,000,000".</summary>
    public static string Place(Layer layer) =>
        layer.Attachment > 0 ? $"in the layer {layer}"
        : double.IsFinite(layer.Width) ? $"at the limit {Text.Amount(layer.Width)}"
        : "at the unlimited limit";

    private static double Checked(double value, Layer layer) =>
        value >= 0 && (double.IsFinite(value) || double.IsPositiveInfinity(layer.Top))
            ? value
            : throw new CalculationException($"The curve gives the expected loss {Text.Number(value)} {Place(layer)}, which cannot be.");
}
