using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// Brings values of a sum of claims within their tolerance. A value that is part of another takes a share of the tolerance, and
/// needs only to be accurate beside what it is added to.
/// </summary>
internal sealed record SumSolver(Severity Severity, ClaimCount ClaimCount, Layer ClaimLayer, AggregateOptions Options)
{
    private const double Negligible = 1e-250;

    // A bound is taken in place of a grid only if it leaves no more than rounding, so that the cells of a table run smoothly.
    private const double BoundMargin = 1e-12;

    // A layer this narrow, as a share of its top, is priced from the survival at its two ends.
    private const double ThinLayer = 1e-5;

    public double PaymentProbability { get; } = ClaimLayer.Width > 0 ? Severity.Survival(ClaimLayer.Attachment) : 0;

    public bool NeverPays => PaymentProbability <= CappedClaim.Impossible;

    public double Mean => ClaimCount.Mean * Severity.LayerExpectedValue(ClaimLayer);

    public Estimate StopLoss(double attachment, double share, double beside) =>
        NeverPays ? default
        : attachment == 0 || double.IsPositiveInfinity(Mean) ? Estimate.Rounded(Mean)
        : Solve("stop-loss value", attachment, reading => reading.StopLoss, share, beside);

    public Estimate LayerExpectedValue(Layer layer, double share, double beside)
    {
        if (layer.Width == 0 || NeverPays)
        {
            return default;
        }

        if (double.IsPositiveInfinity(layer.Top))
        {
            return StopLoss(layer.Attachment, share, beside);
        }

        if (layer.Attachment == 0)
        {
            return Solve("limited expected value", layer.Width, reading => reading.Limited, share, beside);
        }

        double tolerance = share * Options.Tolerance;
        if (layer.Width < ThinLayer * layer.Top)
        {
            Estimate most = Solve("survival", layer.Attachment, reading => reading.Survival, share / 4);
            Estimate least = Solve("survival", layer.Top, reading => reading.Survival, share / 4);
            Estimate average = most.Plus(least).Plus(new Estimate(0, Math.Abs(most.Value - least.Value))).Times(0.5);
            if (average.Error <= (tolerance * average.Value) + Negligible)
            {
                return average.Times(layer.Width);
            }
        }

        // No claim can put more than the top into the layer. Capped there, the two stop-loss values are finite, and of the
        // layer's size.
        SumSolver capped = this with { ClaimLayer = new(ClaimLayer.Attachment, Math.Min(ClaimLayer.Width, layer.Top)) };
        TailSolver bottom = capped.SolverAt(layer.Attachment, layer.Attachment), top = capped.SolverAt(layer.Top, layer.Top);
        Estimate atBottom = bottom.Read(layer.Attachment, withMoments: true).StopLoss;
        Estimate atTop = top.Read(layer.Top, withMoments: true).StopLoss;
        while (true)
        {
            // The top is rounded, so the difference belongs to a slightly different width.
            Estimate value =
                atBottom.Minus(atTop).Times(layer.Top > layer.Attachment ? layer.Width / (layer.Top - layer.Attachment) : 1);
            double allowed = (tolerance * Math.Max(value.Value, beside)) + Negligible;
            if (value.Error <= allowed)
            {
                return value.Within(0, layer.Width);
            }

            TailSolver worse = atBottom.Error >= atTop.Error ? bottom : top;
            if (!worse.Refine(value.Error / allowed))
            {
                throw worse.Refusal($"expected loss {CurveValues.Place(layer)}");
            }

            atBottom = worse == bottom ? bottom.Read(layer.Attachment, withMoments: true).StopLoss : atBottom;
            atTop = worse == top ? top.Read(layer.Top, withMoments: true).StopLoss : atTop;
        }
    }

    public TailSolver SolverAt(double amount, double horizon) =>
        new(new(Severity, ClaimLayer, horizon), ClaimCount, amount, Options);

    /// <summary>
    /// Refines until the error is within a share of the tolerance, relative to the value or to one that it is added to.
    /// </summary>
    public Estimate Solve(string what, double amount, Func<TailReading, Estimate> measure, double share = 1, double beside = 0)
    {
        TailSolver solver = SolverAt(amount, amount);
        while (true)
        {
            Estimate estimate = measure(solver.Read(amount, withMoments: true));
            double allowed = (share * Options.Tolerance * Math.Max(estimate.Value, beside)) + Negligible;
            if (estimate.Error <= allowed && (solver.HasGrid || estimate.Error <= (BoundMargin * estimate.Value) + Negligible))
            {
                return estimate;
            }

            if (!solver.Refine(estimate.Error / allowed))
            {
                throw solver.Refusal($"{what} at {Text.Amount(amount)}");
            }
        }
    }
}
