using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>Reads a curve for pricing. A caller's own curve may return anything, and none of that may become a price.</summary>
internal static class CurveValues
{
    /// <summary>
    /// The expected loss in a layer: 0 or more, perhaps infinite. An empty layer may lie beyond the curve's reach.
    /// </summary>
    public static double InLayer(ILimitedExpectedValue curve, Layer layer) =>
        layer.Width == 0 ? 0 : Checked(Read(curve, layer), layer);

    /// <summary>The expected loss in a layer: finite, 0 or more.</summary>
    public static double FiniteInLayer(ILimitedExpectedValue curve, Layer layer) => Finite(InLayer(curve, layer), layer);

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

    /// <summary>The curve as a severity, for a use that limited expected values cannot serve.</summary>
    public static Severity AsSeverity(ILimitedExpectedValue curve, string need) =>
        curve as Severity ?? throw new ArgumentException(
            $"{need}, so curve must be a Severity, but a {curve.GetType().Name} has only limited expected values.",
            nameof(curve));

    /// <summary>"at the limit 1,000,000", "at the unlimited limit" or "in the layer 4,000,000 xs 1,000,000".</summary>
    public static string Place(Layer layer) =>
        layer.Attachment > 0 ? $"in the layer {layer}"
        : double.IsFinite(layer.Width) ? $"at the limit {Text.Amount(layer.Width)}"
        : "at the unlimited limit";

    public static bool IsRelative(ILimitedExpectedValue curve) => curve is IRelativeCurve { IsRelative: true };

    /// <summary>Refuses to add an amount of ALAE to values that are not money.</summary>
    public static void CheckUnits(ILimitedExpectedValue curve, double alaeAmount)
    {
        if (alaeAmount > 0 && IsRelative(curve))
        {
            throw new ArgumentException(
                "An ALAE amount is money, but the curve comes from a table of factors and has no currency. "
                + "Give its BasicLimitSeverity, or state ALAE as a ratio.",
                nameof(curve));
        }
    }

    /// <summary>The curve's value as it stands. If the curve does not reach the layer, the error names the curve.</summary>
    public static double Read(ILimitedExpectedValue curve, Layer layer)
    {
        try
        {
            return curve.LayerExpectedValue(layer);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(nameof(curve), error);
        }
    }

    /// <inheritdoc cref="Read(ILimitedExpectedValue, Layer)"/>
    public static double Read(ILimitedExpectedValue curve, double limit) =>
        Blame.On(nameof(curve), () => curve.LimitedExpectedValue(limit));

    /// <summary>A value that is passed on as it stands, even if an inconsistent curve makes it negative.</summary>
    public static double Number(double value) =>
        double.IsNaN(value) ? throw new CalculationException("The curve gives the expected loss NaN, which cannot be.") : value;

    private static double Checked(double value, Layer layer) =>
        value >= 0 && (double.IsFinite(value) || double.IsPositiveInfinity(layer.Top))
            ? value
            : throw new CalculationException(
                $"The curve gives the expected loss {Text.Number(value)} {Place(layer)}, which cannot be.");
}
