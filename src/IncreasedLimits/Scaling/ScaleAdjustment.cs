using IncreasedLimits.Factors;
using IncreasedLimits.Support;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Scaling;

/// <summary>A state or class whose claims are the countrywide ones multiplied by a scale (Venter, 1982).</summary>
/// <remarks>
/// Every figure is of expected loss alone, without expenses or a risk load. An argument out of its range throws
/// <see cref="ArgumentOutOfRangeException"/>. A ratio to an expected loss that is 0 or infinite throws
/// <see cref="CalculationException"/>.
/// </remarks>
public sealed class ScaleAdjustment
{
    private readonly double stateBasicSeverity;

    /// <summary>Creates the adjustment for a known scale.</summary>
    /// <param name="curve">The countrywide curve.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="scale">Venter's k, the state's unlimited mean over the countrywide one: from 1e-100 to 1e100.</param>
    public ScaleAdjustment(ILimitedExpectedValue curve, double basicLimit, double scale)
    {
        ArgumentNullException.ThrowIfNull(curve);
        (CountrywideCurve, BasicLimit, Scale) = (curve, Guard.Positive(basicLimit), Guard.Scale(scale));
        StateCurve = Blame.On(nameof(scale), () => curve.Trended(scale));
        stateBasicSeverity = RatioTerms.Positive(StateCurve, basicLimit);
        SeverityRatio = RatioTerms.Ratio(stateBasicSeverity, RatioTerms.Positive(curve, basicLimit));
        BasicLimitFactor = RatioTerms.Ratio(scale, SeverityRatio);
    }

    /// <summary>The countrywide curve.</summary>
    public ILimitedExpectedValue CountrywideCurve { get; }

    /// <summary>The state's curve. It is a <see cref="Severity"/> if the countrywide one is.</summary>
    public ILimitedExpectedValue StateCurve { get; }

    /// <summary>The basic limit, the same in the state as countrywide.</summary>
    public double BasicLimit { get; }

    /// <summary>Venter's k, which multiplies every claim.</summary>
    public double Scale { get; }

    /// <summary>Venter's t: the state's basic limits severity over the countrywide one.</summary>
    public double SeverityRatio { get; }

    /// <summary>
    /// Venter's I(b; b / k): the countrywide factor for the basic limit over the basic limit divided by the scale.
    /// </summary>
    public double BasicLimitFactor { get; }

    /// <summary>The adjustment whose scale gives an observed ratio of basic limits severities.</summary>
    /// <param name="curve">The countrywide curve.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="severityRatio">The state's basic limits severity over the countrywide one: from 1e-100 to 1e100.</param>
    /// <exception cref="CalculationException">
    /// No scale gives the ratio, for instance because it would take the severity above the basic limit; or the curve does not
    /// reach the limit that the answer needs.
    /// </exception>
    public static ScaleAdjustment FromSeverityRatio(ILimitedExpectedValue curve, double basicLimit, double severityRatio)
    {
        ArgumentNullException.ThrowIfNull(curve);
        double scale = ImpliedScale.Solve(curve, Guard.Positive(basicLimit), Guard.Scale(severityRatio));
        return Blame.OnNothing(() => new ScaleAdjustment(curve, basicLimit, scale));
    }

    /// <summary>The state's exact increased limits factor: the countrywide one for limit / k over basic limit / k.</summary>
    /// <param name="limit">Above 0; infinity for unlimited.</param>
    public double FactorAt(double limit) => RatioTerms.Ratio(
        Blame.On(nameof(limit), () => RatioTerms.Positive(StateCurve, Guard.PositiveOrUnlimited(limit))), stateBasicSeverity);

    /// <summary>The state's exact table. For expenses or a risk load, price <see cref="StateCurve"/> with them.</summary>
    /// <param name="limits">At least one, each above 0, in increasing order.</param>
    /// <exception cref="ArgumentException">A limit is out of range, out of order or repeated.</exception>
    public FactorTable ToFactorTable(IEnumerable<double> limits) => FactorTable.From(StateCurve, BasicLimit, limits);

    /// <summary>
    /// The ratio of Venter's appendix 1: the countrywide loss in the layer divided by k, over that in the layer.
    /// </summary>
    /// <param name="layer">A layer with countrywide losses.</param>
    public double LayerRatio(Layer layer) => Blame.On(nameof(layer), () => RatioTerms.Ratio(
        RatioTerms.Finite(CountrywideCurve, ScaledCurve.Unscaled(layer, Scale)), RatioTerms.Positive(CountrywideCurve, layer)));

    /// <summary>
    /// The state's excess layer factor over the countrywide one, exactly: <see cref="LayerRatio"/> times
    /// <see cref="BasicLimitFactor"/>.
    /// </summary>
    /// <param name="layer">A layer with countrywide losses.</param>
    public double LayerAdjustment(Layer layer) => LayerRatio(layer) * BasicLimitFactor;

    /// <summary>The layer ratio between every two of some limits.</summary>
    /// <param name="limits">From 2 to 1,000 limits, each 0 or more, in increasing order. The last may be infinity.</param>
    /// <exception cref="ArgumentException">The limits are too few or too many, out of order or repeated.</exception>
    public LayerRatioMatrix LayerRatios(IEnumerable<double> limits) =>
        Blame.On(nameof(limits), () => new LayerRatioMatrix(limits, LayerRatio));

    /// <summary>The one adjustment for all of some layers whose largest relative error is least.</summary>
    /// <param name="layers">At least one, such as <see cref="LayerRatioMatrix.Layers"/>.</param>
    /// <exception cref="ArgumentException">There is no layer.</exception>
    public SingleLayerAdjustment SingleAdjustment(IEnumerable<Layer> layers)
    {
        Layer[] chosen = SingleLayerAdjustment.Checked(layers);
        double[] ratios = Blame.On(nameof(layers), () => chosen.Select(LayerRatio).ToArray());

        // At their harmonic mean the smallest and the largest ratio are missed by the same share.
        double selected = 2 / ((1 / ratios.Min()) + (1 / ratios.Max()));
        return new(BasicLimit, selected, selected * BasicLimitFactor, chosen, ratios.Select(ratio => ratio * BasicLimitFactor));
    }

    /// <summary>
    /// The one adjustment that follows from a layer ratio of your choice, with its error in each of some layers.
    /// </summary>
    /// <param name="layers">At least one.</param>
    /// <param name="selectedRatio">Venter's d, which stands for every layer's ratio: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentException">There is no layer.</exception>
    public SingleLayerAdjustment SingleAdjustment(IEnumerable<Layer> layers, double selectedRatio)
    {
        Layer[] chosen = SingleLayerAdjustment.Checked(layers);
        double factor = Guard.Scale(selectedRatio) * BasicLimitFactor;
        return Blame.On(
            nameof(layers),
            () => new SingleLayerAdjustment(BasicLimit, selectedRatio, factor, chosen, chosen.Select(LayerAdjustment)));
    }

    /// <summary>The scale and what it does at the basic limit, as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Basic limit", "Scale", "Severity ratio", "Basic limit factor"],
        [[Text.Amount(BasicLimit), Text.Fixed(Scale, 4), Text.Fixed(SeverityRatio, 4), Text.Fixed(BasicLimitFactor, 4)]]);
}
