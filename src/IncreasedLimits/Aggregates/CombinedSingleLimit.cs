using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>The loss of one accident when one limit covers its bodily injury and its property damage together.</summary>
/// <remarks>
/// In an accident that has both, the two are independent. It is a curve, so <see cref="FactorTable"/> prices it. It is immutable.
/// An argument out of its range, or beyond the reach of a severity's data, throws <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public sealed class CombinedSingleLimit : ILimitedExpectedValue
{
    private const double LayerTolerance = 1e-6;

    /// <summary>Creates the curve from the two severities and the mix of accidents.</summary>
    /// <param name="bodilyInjury">The bodily injury loss of an accident that has one, for all its claimants together.</param>
    /// <param name="propertyDamage">The property damage loss of an accident that has one.</param>
    /// <param name="bodilyInjuryOnlyShare">The share of accidents with bodily injury alone: from 0 to 1.</param>
    /// <param name="propertyDamageOnlyShare">The share with property damage alone: from 0 to 1.</param>
    /// <param name="bothShare">
    /// The share with both. A sum of the three within 0.001 of 1 is accepted and they are divided by it.
    /// </param>
    public CombinedSingleLimit(
        Severity bodilyInjury,
        Severity propertyDamage,
        double bodilyInjuryOnlyShare,
        double propertyDamageOnlyShare,
        double bothShare)
    {
        ArgumentNullException.ThrowIfNull(bodilyInjury);
        ArgumentNullException.ThrowIfNull(propertyDamage);
        double sum =
            Guard.Probability(bodilyInjuryOnlyShare) + Guard.Probability(propertyDamageOnlyShare) + Guard.Probability(bothShare);
        if (Math.Abs(sum - 1) > 1e-3 + 1e-15)
        {
            throw new ArgumentOutOfRangeException(
                nameof(bothShare), $"The three shares must sum to 1 within 0.001, but sum to {Text.Number(sum)}.");
        }

        (BodilyInjury, PropertyDamage) = (bodilyInjury, propertyDamage);
        (BodilyInjuryOnlyShare, PropertyDamageOnlyShare, BothShare) =
            (bodilyInjuryOnlyShare / sum, propertyDamageOnlyShare / sum, bothShare / sum);
    }

    /// <summary>The bodily injury loss of an accident that has one.</summary>
    public Severity BodilyInjury { get; }

    /// <summary>The property damage loss of an accident that has one.</summary>
    public Severity PropertyDamage { get; }

    /// <summary>The share of accidents with bodily injury alone.</summary>
    public double BodilyInjuryOnlyShare { get; }

    /// <summary>The share of accidents with property damage alone.</summary>
    public double PropertyDamageOnlyShare { get; }

    /// <summary>The share of accidents with both.</summary>
    public double BothShare { get; }

    /// <summary>The expected loss per accident under a combined single limit, to about ten digits.</summary>
    /// <param name="limit">0 or more; infinity gives the mean.</param>
    public Estimate LimitedExpectedValue(double limit) =>
        Blame.On(nameof(limit), () => LayerExpectedValue(new Layer(0, Guard.Amount(limit))));

    /// <summary>The expected loss per accident in a layer of the combined loss, to 1e-6 of its own size or better.</summary>
    /// <param name="layer">The layer.</param>
    /// <exception cref="CalculationException">The layer is too thin for that accuracy.</exception>
    public Estimate LayerExpectedValue(Layer layer)
    {
        Estimate apart = Estimate.Rounded(Injury(layer) + Damage(layer));
        if (BothShare == 0 || layer.Width == 0 || double.IsPositiveInfinity(apart.Value))
        {
            return apart;
        }

        Estimate value = apart.Plus(Overlap(layer.Attachment).Minus(Overlap(layer.Top)).Times(BothShare)).Within(0, layer.Width);
        return value.Error <= (LayerTolerance * value.Value) + 1e-250
            ? value
            : throw new CalculationException($"The layer {layer} is too thin to price: its expected loss is {value}.");
    }

    /// <summary>Measures the single limit discounts u and v of Venter (1982) over a range of limits.</summary>
    /// <param name="limits">At least one, each finite and above 0, in increasing order.</param>
    /// <exception cref="ArgumentException">A limit is out of range, out of order or repeated.</exception>
    /// <exception cref="CalculationException">There is no bodily injury loss, or no property damage loss.</exception>
    public SingleLimitDiscounts MeasureDiscounts(IEnumerable<double> limits)
    {
        Layer[] layers = [.. TableColumns.Limits(limits).Select(limit => new Layer(0, Guard.Positive(limit, nameof(limits))))];
        return new(Blame.On(nameof(limits), () => Array.ConvertAll(layers, RowOf)));

        SingleLimitRow RowOf(Layer layer) => new(layer.Width, Injury(layer), Damage(layer), LayerExpectedValue(layer).Value);
    }

    /// <summary>The two severities and the shares.</summary>
    public override string ToString() =>
        $"Combined single limit: injury {BodilyInjury}, damage {PropertyDamage}; shares "
        + $"{Text.Amount(BodilyInjuryOnlyShare)} injury only, {Text.Amount(PropertyDamageOnlyShare)} damage only, "
        + $"{Text.Amount(BothShare)} both";

    /// <inheritdoc/>
    double ILimitedExpectedValue.LimitedExpectedValue(double limit) => LimitedExpectedValue(limit).Value;

    /// <inheritdoc/>
    double ILimitedExpectedValue.LayerExpectedValue(Layer layer) => LayerExpectedValue(layer).Value;

    private static double Part(double share, Severity severity, Layer layer) =>
        share == 0 ? 0 : share * severity.LayerExpectedValue(layer);

    private double Injury(Layer layer) => Part(BodilyInjuryOnlyShare + BothShare, BodilyInjury, layer);

    private double Damage(Layer layer) => Part(PropertyDamageOnlyShare + BothShare, PropertyDamage, layer);

    private Estimate Overlap(double limit) =>
        double.IsFinite(limit) ? SurvivalOverlap.Of(BodilyInjury, PropertyDamage, limit) : default;
}
