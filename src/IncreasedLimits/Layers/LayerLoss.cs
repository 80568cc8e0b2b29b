using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>
/// What a layer pays on one ground-up claim, or on all the claims of a period: how much, how often and how surely.
/// </summary>
public sealed class LayerLoss
{
    // Below this a double starts to lose digits.
    private const double Tiny = 1e-300;

    private LayerLoss(Severity severity, Layer layer, double claimCount, double dispersion)
    {
        ArgumentNullException.ThrowIfNull(severity);
        double mean = CurveValues.InLayer(severity, layer), entering = severity.Survival(layer.Attachment);
        Layer = layer;
        ExpectedClaimCount = claimCount;
        VariancePerClaim = LayerVariance.PerClaim(severity, layer, mean, dispersion);
        MeanPerClaim = mean;
        Frequency = claimCount * entering;

        // A claim exactly at the top uses the layer up, and claims pile up there when they come from capped data.
        ExhaustionFrequency = double.IsPositiveInfinity(layer.Top) ? 0
            : claimCount * severity.Survival(Math.Max(Math.BitDecrement(layer.Top), layer.Attachment));
        SeverityPerPayment = entering > Tiny && (mean > Tiny || layer.Width == 0) ? Math.Min(mean / entering, layer.Width) : null;
    }

    /// <summary>The layer.</summary>
    public Layer Layer { get; }

    /// <summary>The expected number of ground-up claims.</summary>
    public double ExpectedClaimCount { get; }

    /// <summary>The expected total of the layer's payments, its pure premium; infinity if it diverges.</summary>
    public double ExpectedLoss => ExpectedClaimCount * MeanPerClaim;

    /// <summary>The variance of the total of the layer's payments; infinity if it diverges.</summary>
    public double Variance => ExpectedClaimCount * VariancePerClaim;

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The expected number of claims above the attachment. For one claim, it is the probability of a payment.</summary>
    public double Frequency { get; }

    /// <summary>The expected number of claims that use up the whole layer.</summary>
    public double ExhaustionFrequency { get; }

    /// <summary>The expected payment on a claim above the attachment; null if there are none, or too few for a double.</summary>
    public double? SeverityPerPayment { get; }

    internal double MeanPerClaim { get; }

    internal double VariancePerClaim { get; }

    /// <summary>What a layer pays on exactly one ground-up claim.</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="layer">The layer.</param>
    public static LayerLoss From(Severity severity, Layer layer) =>
        Blame.On(nameof(layer), () => new LayerLoss(severity, layer, claimCount: 1, dispersion: -1));

    /// <summary>What a layer pays on a random number of independent claims (Miccolis, 1977, equations 27 and 31).</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="layer">The layer, which applies to each claim.</param>
    /// <param name="claimCount">The number of ground-up claims.</param>
    public static LayerLoss From(Severity severity, Layer layer, ClaimCount claimCount)
    {
        ArgumentNullException.ThrowIfNull(claimCount);
        return Blame.On(
            nameof(layer), () => new LayerLoss(severity, layer, claimCount.Mean, LayerVariance.Dispersion(claimCount)));
    }

    /// <summary>The results as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Layer", "Expected loss", "Standard deviation", "Frequency", "Per payment"],
        [[
            Layer.ToString(),
            Money.Show(ExpectedLoss),
            Money.Show(StandardDeviation),
            Text.Amount(Frequency),
            SeverityPerPayment is double payment ? Money.Show(payment) : "none",
        ]]);
}
