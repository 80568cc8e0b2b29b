using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// One trend for the basic limits severity and another for the part of every factor above 1 (Miccolis, 1977, equations 21 to 25).
/// </summary>
/// <remarks>
/// Miccolis advises against this method: it implies that small claims trend fastest, as <see cref="TrendedSize"/> shows. It is
/// here to reproduce work that used it. Prefer <see cref="UniformTrend"/> or <see cref="SizeTrend"/>.
/// </remarks>
public sealed class SeparateTrend
{
    /// <summary>Creates the trend. Every excess layer's expected loss is multiplied by the product of the two factors.</summary>
    /// <param name="basicLimitsFactor">His t_b, which multiplies the basic limits severity: from 1e-100 to 1e100.</param>
    /// <param name="excessFactor">His t_i, which multiplies each increased limits factor less 1: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">A factor is out of its range.</exception>
    public SeparateTrend(double basicLimitsFactor, double excessFactor) =>
        (BasicLimitsFactor, ExcessFactor) = (Guard.Scale(basicLimitsFactor), Guard.Scale(excessFactor));

    /// <summary>What multiplies the basic limits severity.</summary>
    public double BasicLimitsFactor { get; }

    /// <summary>What multiplies each increased limits factor less 1.</summary>
    public double ExcessFactor { get; }

    private double LayerFactor => BasicLimitsFactor * ExcessFactor;

    /// <summary>The table after trend: each factor I becomes 1 + <see cref="ExcessFactor"/> (I - 1).</summary>
    /// <param name="table">A table that starts at its basic limit.</param>
    /// <exception cref="ArgumentException">The table has a limit below its basic limit.</exception>
    public PublishedTable ApplyTo(PublishedTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return TableTrend.WithExcessTimes(table, ExcessFactor);
    }

    /// <summary>
    /// The curve after trend. The method says nothing about sizes between 0 and the basic limit, so the curve refuses them.
    /// </summary>
    /// <param name="curve">The curve before trend.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The basic limit is out of its range.</exception>
    /// <exception cref="CalculationException">The curve is a severity, and no severity has the trended values.</exception>
    public ILimitedExpectedValue ApplyTo(ILimitedExpectedValue curve, double basicLimit)
    {
        ArgumentNullException.ThrowIfNull(curve);
        double basic = BasicLimitsFactor * RatioTerms.Positive(curve, Guard.Positive(basicLimit));

        // A limited value is at most its limit, and at least the limit times the share of claims that reach it.
        return curve is Severity severity
            && (basic > basicLimit || basic * (1 + 1e-14) < LayerFactor * severity.Survival(basicLimit) * basicLimit)
            ? throw new CalculationException(
                $"No distribution has a basic limits severity of {Text.Amount(basic)} at the limit {Text.Amount(basicLimit)} "
                + $"and {Text.Number(LayerFactor * severity.Survival(basicLimit))} of its claims above it, "
                + "as this trend implies.")
            : new TrendedCurve(curve, basicLimit, basic, this);
    }

    /// <summary>
    /// The size that the method implies a claim grows to: the one whose survival before trend is the claim's own over the
    /// product of the two factors (equation 25). It has that meaning where the result is at or above the basic limit.
    /// </summary>
    /// <param name="severity">The severity before trend. For a table, use <see cref="FactorCurve.ImpliedSeverity"/>.</param>
    /// <param name="size">The claim's size before trend: finite and above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is out of its range.</exception>
    /// <exception cref="CalculationException">No claim exceeds the size, or no size has the survival that is needed.</exception>
    public double TrendedSize(Severity severity, double size)
    {
        ArgumentNullException.ThrowIfNull(severity);
        double logSurvival = Blame.On(nameof(size), () => severity.LogSurvival(Guard.Positive(size))) - Math.Log(LayerFactor);
        double trended = logSurvival is > 0 or double.NegativeInfinity ? double.NaN
            : logSurvival > -0.5 ? severity.Quantile(-Elementary.ExpM1(logSurvival))
            : logSurvival > -600 ? severity.InverseSurvival(Math.Exp(logSurvival))
            : MonotoneSearch.First(x => severity.LogSurvival(x) <= logSurvival);
        return double.IsFinite(trended)
            ? trended
            : throw new CalculationException(
                $"The method gives a claim of {Text.Amount(size)} no trended size: it needs a finite size whose survival is "
                + $"{Text.Number(Math.Exp(logSurvival))}, and a survival of 0 or above 1 names none.");
    }

    /// <summary>The trend by size that the method implies: <see cref="TrendedSize"/> over the size.</summary>
    /// <inheritdoc cref="TrendedSize"/>
    public double FactorAt(Severity severity, double size) => RatioTerms.Ratio(TrendedSize(severity, size), size);

    /// <summary>The two factors.</summary>
    public override string ToString() =>
        $"separate trend(basic limits: {Text.Number(BasicLimitsFactor)}, excess: {Text.Number(ExcessFactor)})";

    private sealed class TrendedCurve(ILimitedExpectedValue curve, double basicLimit, double basic, SeparateTrend trend)
        : ILimitedExpectedValue, IRelativeCurve
    {
        public bool IsRelative => CurveValues.IsRelative(curve);

        public double LimitedExpectedValue(double limit) =>
            Known(Guard.Amount(limit), nameof(limit)) == 0 ? 0 : basic + Excess(Layer.Between(basicLimit, limit), nameof(limit));

        public double LayerExpectedValue(Layer layer) =>
            Known(layer.Attachment, nameof(layer)) == 0
                ? Blame.On(nameof(layer), () => LimitedExpectedValue(Known(layer.Width, nameof(layer))))
            : Excess(layer, nameof(layer));

        public override string ToString() => $"{trend} above {Text.Amount(basicLimit)} of {curve}";

        private double Excess(Layer layer, string name) =>
            trend.LayerFactor * CurveValues.Number(Blame.On(name, () => curve.LayerExpectedValue(layer)));

        private double Known(double size, string name) =>
            size == 0 || size >= basicLimit
                ? size
                : throw Guard.OutOfRange(
                    name, size, $"0 or at least the basic limit, {Text.Amount(basicLimit)}, under separate trend");
    }
}
