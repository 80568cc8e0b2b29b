using IncreasedLimits.Support;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Scaling;

/// <summary>
/// Venter's (1982) state adjustment of excess layer factors under one limit for bodily injury and property damage together. It
/// allows for the state's scale in each, and for its mix of the two.
/// </summary>
/// <remarks>
/// Combined losses at any limit are taken to be a constant times (bodily injury losses + weight * property damage losses). An
/// argument out of its range throws <see cref="ArgumentOutOfRangeException"/>. A layer with no countrywide bodily injury losses,
/// or infinite ones, throws <see cref="CalculationException"/>.
/// </remarks>
public sealed class CombinedLimitAdjustment
{
    private const double LargestRatio = 1e50;

    /// <summary>Creates the mix.</summary>
    /// <param name="countrywideMix">Venter's r: property damage over bodily injury losses at the basic limit; 0 to 1e50.</param>
    /// <param name="stateMix">His r*, the same ratio in the state: from 0 to 1e50.</param>
    /// <param name="propertyDamageWeight">His v / u, which is 0.91 under the single limit rule: from 0 to 1e50.</param>
    public CombinedLimitAdjustment(double countrywideMix, double stateMix, double propertyDamageWeight)
    {
        CountrywideMix = Guard.InRange(countrywideMix, 0, LargestRatio);
        StateMix = Guard.InRange(stateMix, 0, LargestRatio);
        PropertyDamageWeight = Guard.InRange(propertyDamageWeight, 0, LargestRatio);
    }

    /// <summary>Property damage losses over bodily injury losses at the basic limit, countrywide.</summary>
    public double CountrywideMix { get; }

    /// <summary>Property damage losses over bodily injury losses at the basic limit, in the state.</summary>
    public double StateMix { get; }

    /// <summary>
    /// What a unit of property damage loss counts for under the single limit, where bodily injury counts for 1.
    /// </summary>
    public double PropertyDamageWeight { get; }

    /// <summary>
    /// Venter's q for one layer: the property damage excess layer factor over the bodily injury one, countrywide.
    /// </summary>
    /// <param name="bodilyInjury">The countrywide bodily injury curve.</param>
    /// <param name="propertyDamage">The countrywide property damage curve.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="layer">The layer.</param>
    public static double LayerFactorRatio(
        ILimitedExpectedValue bodilyInjury, ILimitedExpectedValue propertyDamage, double basicLimit, Layer layer)
    {
        ArgumentNullException.ThrowIfNull(bodilyInjury);
        ArgumentNullException.ThrowIfNull(propertyDamage);
        Guard.Positive(basicLimit);
        Blame.On(nameof(bodilyInjury), () => RatioTerms.Positive(bodilyInjury, layer));
        return RatioTerms.Ratio(
            LayerFactor(propertyDamage, basicLimit, layer, nameof(propertyDamage)),
            LayerFactor(bodilyInjury, basicLimit, layer, nameof(bodilyInjury)));
    }

    /// <summary>Venter's t_C: the state's combined excess layer factor over the countrywide one.</summary>
    /// <param name="bodilyInjuryAdjustment">His t_B, the same ratio for bodily injury alone: from 0 to 1e50.</param>
    /// <param name="propertyDamageAdjustment">His t_P, that for property damage alone: from 0 to 1e50.</param>
    /// <param name="layerFactorRatio">His q: a layer's own <see cref="LayerFactorRatio"/>, or one for all; 0 to 1e50.</param>
    public double Adjustment(double bodilyInjuryAdjustment, double propertyDamageAdjustment, double layerFactorRatio) =>
        Combined(StateMix, Guard.InRange(bodilyInjuryAdjustment, 0, LargestRatio),
            Guard.InRange(propertyDamageAdjustment, 0, LargestRatio) * Guard.InRange(layerFactorRatio, 0, LargestRatio))
        / Combined(CountrywideMix, 1, layerFactorRatio);

    /// <summary>The exact adjustment of one layer, from the state's own excess layer factors for each kind of loss.</summary>
    /// <param name="bodilyInjury">The state's bodily injury scale.</param>
    /// <param name="propertyDamage">The state's property damage scale, on the same basic limit.</param>
    /// <param name="layer">The layer. Here it is enough that either kind has countrywide losses in it.</param>
    /// <exception cref="ArgumentException">The basic limits differ.</exception>
    public double LayerAdjustment(ScaleAdjustment bodilyInjury, ScaleAdjustment propertyDamage, Layer layer)
    {
        double basicLimit = SharedBasicLimit(bodilyInjury, propertyDamage);
        double Of(double mix, ILimitedExpectedValue injury, ILimitedExpectedValue damage) => Combined(
            mix,
            LayerFactor(injury, basicLimit, layer, nameof(bodilyInjury)),
            LayerFactor(damage, basicLimit, layer, nameof(propertyDamage)));
        return Of(CountrywideMix, bodilyInjury.CountrywideCurve, propertyDamage.CountrywideCurve) is > 0 and double countrywide
            ? RatioTerms.Ratio(Of(StateMix, bodilyInjury.StateCurve, propertyDamage.StateCurve), countrywide)
            : throw new CalculationException(
                $"There is no ratio, because the countrywide expected loss in the layer {layer} is 0.");
    }

    /// <summary>
    /// One adjustment for all of some layers, from each kind's single adjustment and the q midway between the smallest and the
    /// largest. Its errors are against <see cref="LayerAdjustment"/>, so they include all three approximations.
    /// </summary>
    /// <param name="bodilyInjury">The state's bodily injury scale.</param>
    /// <param name="propertyDamage">The state's property damage scale, on the same basic limit.</param>
    /// <param name="layers">At least one. Each must have countrywide losses of both kinds.</param>
    /// <exception cref="ArgumentException">The basic limits differ, or there is no layer.</exception>
    public SingleLayerAdjustment SingleAdjustment(
        ScaleAdjustment bodilyInjury, ScaleAdjustment propertyDamage, IEnumerable<Layer> layers)
    {
        double basicLimit = SharedBasicLimit(bodilyInjury, propertyDamage);
        Layer[] chosen = SingleLayerAdjustment.Checked(layers);
        double selected = Midway(Ratios(bodilyInjury.CountrywideCurve, propertyDamage.CountrywideCurve, basicLimit, chosen));
        double injury = bodilyInjury.SingleAdjustment(chosen).Factor, damage = propertyDamage.SingleAdjustment(chosen).Factor;
        double factor = Blame.OnNothing(() => Adjustment(injury, damage, selected));
        return new(
            basicLimit, selected, factor, chosen, chosen.Select(layer => LayerAdjustment(bodilyInjury, propertyDamage, layer)));
    }

    /// <summary>
    /// One adjustment for all of some layers when each kind's adjustment is given, as in Venter's appendix 2. It takes the q
    /// midway between the smallest and the largest, and its errors are against each layer's own q.
    /// </summary>
    /// <param name="bodilyInjury">The countrywide bodily injury curve.</param>
    /// <param name="propertyDamage">The countrywide property damage curve.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="layers">At least one.</param>
    /// <param name="bodilyInjuryAdjustment">Venter's t_B: from 0 to 1e50.</param>
    /// <param name="propertyDamageAdjustment">His t_P: from 0 to 1e50.</param>
    /// <exception cref="ArgumentException">There is no layer.</exception>
    public SingleLayerAdjustment SingleAdjustment(
        ILimitedExpectedValue bodilyInjury,
        ILimitedExpectedValue propertyDamage,
        double basicLimit,
        IEnumerable<Layer> layers,
        double bodilyInjuryAdjustment,
        double propertyDamageAdjustment)
    {
        double At(double ratio) => Adjustment(bodilyInjuryAdjustment, propertyDamageAdjustment, ratio);
        Layer[] chosen = SingleLayerAdjustment.Checked(layers);
        double[] ratios = Ratios(bodilyInjury, propertyDamage, basicLimit, chosen);
        Blame.OnNothing(() => Guard.InRange(ratios.Max(), 0, LargestRatio, "A layer's factor ratio"));
        double selected = Midway(ratios);
        return new(basicLimit, selected, At(selected), chosen, ratios.Select(At));
    }

    /// <summary>The two mixes and the weight, as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Countrywide mix", "State mix", "Property damage weight"],
        [[Text.Number(CountrywideMix), Text.Number(StateMix), Text.Number(PropertyDamageWeight)]]);

    private static double LayerFactor(ILimitedExpectedValue curve, double basicLimit, Layer layer, string name) =>
        Blame.On(name, () => RatioTerms.Ratio(RatioTerms.Finite(curve, layer), RatioTerms.Positive(curve, basicLimit)));

    private static double[] Ratios(
        ILimitedExpectedValue injury, ILimitedExpectedValue damage, double basicLimit, Layer[] layers) =>
        [.. layers.Select(layer => LayerFactorRatio(injury, damage, basicLimit, layer))];

    private static double Midway(double[] ratios) => (ratios.Min() + ratios.Max()) / 2;

    private static double SharedBasicLimit(ScaleAdjustment bodilyInjury, ScaleAdjustment propertyDamage)
    {
        ArgumentNullException.ThrowIfNull(bodilyInjury);
        ArgumentNullException.ThrowIfNull(propertyDamage);
        return bodilyInjury.BasicLimit == propertyDamage.BasicLimit
            ? bodilyInjury.BasicLimit
            : throw new ArgumentException(
                $"The basic limits must be the same, but are {Text.Amount(bodilyInjury.BasicLimit)} for bodily injury "
                + $"and {Text.Amount(propertyDamage.BasicLimit)} for property damage.",
                nameof(propertyDamage));
    }

    /// <summary>The combined excess layer factor: the two kinds' own, weighted by their basic limits losses.</summary>
    private double Combined(double mix, double injuryFactor, double damageFactor) =>
        (injuryFactor + (mix * PropertyDamageWeight * damageFactor)) / (1 + (mix * PropertyDamageWeight));
}
