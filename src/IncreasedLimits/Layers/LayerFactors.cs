using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>Prices layers relative to the basic limit, from any curve.</summary>
public static class LayerFactors
{
    /// <summary>
    /// The expected loss in a layer over that at the basic limit. It is the difference of two unloaded factors, but keeps its
    /// accuracy in a thin or high layer. For a factor with expenses or a risk load, ask a factor table.
    /// </summary>
    /// <param name="curve">The ground-up curve.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="layer">The layer.</param>
    /// <exception cref="ArgumentOutOfRangeException">The basic limit is out of its range.</exception>
    /// <exception cref="CalculationException">The layer's expected loss is infinite, or that at the basic limit is 0.</exception>
    public static double ExcessLayerFactor(this ILimitedExpectedValue curve, double basicLimit, Layer layer)
    {
        ArgumentNullException.ThrowIfNull(curve);
        double basic = CurveValues.Divisor(curve, new Layer(0, Guard.Positive(basicLimit)));
        return CurveValues.FiniteInLayer(curve, layer) / basic is < double.PositiveInfinity and double factor
            ? factor
            : throw new CalculationException($"The factor {CurveValues.Place(layer)} is too large for a double.");
    }
}
