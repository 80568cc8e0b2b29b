using IncreasedLimits.Numerics;

namespace IncreasedLimits.Layers;

/// <summary>The variance of the loss in a layer. A count's dispersion is its variance over its mean, less 1.</summary>
internal static class LayerVariance
{
    // A variance below this share of the second moment has lost three digits in the subtraction.
    private const double SmallVariance = 1e-3;

    public static double Dispersion(ClaimCount claimCount) => (claimCount.Variance / claimCount.Mean) - 1;

    /// <summary>
    /// The variance of a layer's total loss over the expected number of claims, given its mean per claim (Miccolis, 1977:
    /// equation 28 with its bracket closed, or equation 27 where that would subtract).
    /// </summary>
    public static double PerClaim(Severity severity, Layer layer, double mean, double dispersion) =>
        double.IsPositiveInfinity(mean) ? mean
        : dispersion >= 0 ? severity.LayerMoment(layer, 2) + (dispersion * mean * mean)
        : OfOneClaim(severity, layer, mean) + ((1 + dispersion) * mean * mean);

    private static double OfOneClaim(Severity severity, Layer layer, double mean)
    {
        double second = severity.LayerMoment(layer, 2);
        double variance = double.IsFinite(second) ? second - (mean * mean) : second;
        if (variance >= SmallVariance * second)
        {
            return variance;
        }

        // The payment hardly varies, so take the two sides of its mean apart.
        double center = layer.Attachment + mean, below = center - layer.Attachment;
        return TailIntegral.ShortfallMoment(severity, center, 2, cap: below)
            + severity.LayerMoment(new Layer(center, Math.Max(layer.Width - below, 0)), 2);
    }
}
