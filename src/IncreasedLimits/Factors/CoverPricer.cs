using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Factors;

/// <summary>Prices limits and layers from one curve under one set of loadings.</summary>
internal sealed class CoverPricer
{
    private readonly Loadings loadings;

    // Null where no risk is loaded, and where no risk is shared with a book.
    private readonly Severity? severity;
    private readonly BookVariance? book;

    public CoverPricer(ILimitedExpectedValue curve, Loadings loadings)
    {
        Curve = curve;
        this.loadings = Loadings.Checked(loadings);
        CurveValues.CheckUnits(curve, loadings.AlaeAmount);
        if (loadings.LoadsRisk)
        {
            severity = CurveValues.AsSeverity(curve, "A risk load needs second moments");
            book = loadings.ParameterRisk is { } risk ? new(severity, risk, loadings.LossLayer) : null;
        }
    }

    public ILimitedExpectedValue Curve { get; }

    public CostParts Price(Layer cover) => Price(cover, CurveValues.InLayer(Curve, loadings.LossLayer(cover)));

    /// <summary>Prices many limits with one call of the curve's span overload.</summary>
    public CostParts[] Price(double[] limits)
    {
        double[] lossLimits = [.. limits.Select(limit => loadings.LossLayer(new Layer(0, limit)).Width)];
        double[] means = new double[limits.Length];
        Curve.LimitedExpectedValue(lossLimits, means);
        return [.. limits.Select((limit, i) => Price(new Layer(0, limit), means[i]))];
    }

    private CostParts Price(Layer cover, double mean)
    {
        CurveValues.Finite(mean, cover);
        Layer loss = loadings.LossLayer(cover);
        (double process, double parameter) = book?.Added(loss, loadings.Dispersion)
            ?? (severity is null ? 0 : LayerVariance.PerClaim(severity, loss, mean, loadings.Dispersion), 0);
        return loadings.Cost(cover, mean, process, parameter);
    }
}
