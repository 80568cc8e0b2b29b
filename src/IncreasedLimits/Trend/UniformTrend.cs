using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>Trend that multiplies every claim by the same factor (Miccolis, 1977, equations 17 to 19).</summary>
/// <remarks>
/// A factor is from 1e-100 to 1e100, and is 1.09 for claims 9% larger. One that is out of range, or that takes a family's
/// parameters out of theirs, throws <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public static class UniformTrend
{
    /// <summary>The severity after trend. A built-in family stays in its family.</summary>
    /// <param name="severity">The severity before trend.</param>
    /// <param name="factor">What multiplies every claim over the whole period.</param>
    public static Severity Trended(this Severity severity, double factor)
    {
        ArgumentNullException.ThrowIfNull(severity);
        return severity.Scaled(Guard.Scale(factor));
    }

    /// <summary>The severity after some years of trend.</summary>
    /// <param name="severity">The severity before trend.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="years">Finite. It may have a fraction, and is negative to trend back in time.</param>
    public static Severity Trended(this Severity severity, double annualFactor, double years) =>
        TrendFactor.Applied(annualFactor, years, severity.Trended);

    /// <summary>The severity trended from one date to another, with 365.25 days to the year.</summary>
    /// <param name="severity">The severity at the first date.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="from">The date whose cost level the severity is at.</param>
    /// <param name="to">The date to bring it to.</param>
    public static Severity Trended(this Severity severity, double annualFactor, DateOnly from, DateOnly to) =>
        severity.Trended(annualFactor, TrendFactor.YearsBetween(from, to));

    /// <summary>The curve after trend: at a limit it is the factor times the old curve at the limit over the factor.</summary>
    /// <param name="curve">The curve before trend. If it is a <see cref="Severity"/>, so is the result.</param>
    /// <param name="factor">What multiplies every claim over the whole period.</param>
    public static ILimitedExpectedValue Trended(this ILimitedExpectedValue curve, double factor)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return ScaledCurve.Of(curve, Guard.Scale(factor));
    }

    /// <summary>The curve after some years of trend.</summary>
    /// <param name="curve">The curve before trend.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="years">Finite. It may have a fraction, and is negative to trend back in time.</param>
    public static ILimitedExpectedValue Trended(this ILimitedExpectedValue curve, double annualFactor, double years) =>
        TrendFactor.Applied(annualFactor, years, curve.Trended);

    /// <summary>The curve trended from one date to another, with 365.25 days to the year.</summary>
    /// <param name="curve">The curve at the first date.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="from">The date whose cost level the curve is at.</param>
    /// <param name="to">The date to bring it to.</param>
    public static ILimitedExpectedValue Trended(
        this ILimitedExpectedValue curve, double annualFactor, DateOnly from, DateOnly to) =>
        curve.Trended(annualFactor, TrendFactor.YearsBetween(from, to));

    /// <summary>The leveraged effect of trend on a layer whose bounds stay fixed.</summary>
    /// <param name="curve">The curve before trend.</param>
    /// <param name="factor">What multiplies every claim.</param>
    /// <param name="layer">
    /// Any layer: one that attaches at 0 for limited losses, and <see cref="Layer.Above"/> for unlimited excess losses.
    /// </param>
    /// <exception cref="CalculationException">The layer's expected loss before trend is 0 or infinite.</exception>
    public static LayerTrend TrendInLayer(this ILimitedExpectedValue curve, double factor, Layer layer) =>
        curve.TrendInLayer(factor, layer, indexFactor: 1);

    /// <summary>The effect of trend on a layer whose bounds move with an index.</summary>
    /// <param name="curve">The curve before trend.</param>
    /// <param name="factor">What multiplies every claim.</param>
    /// <param name="layer">The layer before indexing.</param>
    /// <param name="indexFactor">
    /// What multiplies its attachment and width. At the trend factor it takes all leverage away.
    /// </param>
    /// <exception cref="CalculationException">The layer's expected loss before trend is 0 or infinite.</exception>
    public static LayerTrend TrendInLayer(this ILimitedExpectedValue curve, double factor, Layer layer, double indexFactor)
    {
        ArgumentNullException.ThrowIfNull(curve);
        Layer unscaled = ScaledCurve.Unscaled(layer, Guard.Scale(factor) / Guard.Scale(indexFactor));
        double before = RatioTerms.Positive(curve, layer);
        return new(layer, layer.Indexed(indexFactor), factor, before, factor * RatioTerms.Finite(curve, unscaled));
    }

    /// <summary>The layer with its attachment and width multiplied by an index.</summary>
    /// <param name="layer">The layer before indexing.</param>
    /// <param name="indexFactor">From 1e-100 to 1e100, and such that a finite bound stays finite.</param>
    public static Layer Indexed(this Layer layer, double indexFactor)
    {
        double attachment = layer.Attachment * Guard.Scale(indexFactor), width = layer.Width * indexFactor;
        return double.IsFinite(attachment) && double.IsFinite(width) == double.IsFinite(layer.Width)
            ? new(attachment, width)
            : throw Guard.OutOfRange(nameof(indexFactor), indexFactor, $"such that the bounds of {layer} stay within a double");
    }
}
