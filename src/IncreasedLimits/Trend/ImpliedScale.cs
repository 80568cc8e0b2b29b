using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// The k for which k L(b / k) = t L(b): Venter's (1982) scale from a basic limits severity ratio, and Finger's (1976) total
/// limits trend from a basic limits trend.
/// </summary>
internal static class ImpliedScale
{
    private const double Smallest = 1e-100;
    private const double Largest = 1e100;

    public static double Solve(ILimitedExpectedValue curve, double basicLimit, double ratio)
    {
        double basic = RatioTerms.Positive(curve, basicLimit);
        if (ratio == 1)
        {
            return 1;
        }

        double RatioAt(double scale) => scale * RatioTerms.Positive(curve, ScaledCurve.Unscaled(basicLimit, scale)) / basic;

        // The ratio never falls as the scale rises.
        double scale =
            ScaleSearch.FromOne(scale => RatioAt(scale) >= ratio, rising: ratio > 1, Smallest, Largest, out Exception? beyond);
        string subject = $"No scale gives the basic limits severity ratio {Text.Number(ratio)}";
        if (beyond is not null)
        {
            throw new CalculationException(
                $"{subject} within the curve's range, which ends at the scale {Text.Number(scale)}. "
                + ScaleSearch.Reason(beyond));
        }

        if (scale is <= Smallest or >= Largest)
        {
            string bound = Text.Fixed(RatioAt(scale), 6);
            throw new CalculationException(
                ratio > 1
                    ? $"{subject}: even with every claim at the basic limit, {Text.Amount(basicLimit)}, "
                        + $"the ratio is only {bound}."
                    : $"{subject}: at a scale of 1E-100 the ratio is still higher.");
        }

        // With nearly every claim capped the ratio hardly answers to the scale, and rounding would choose the result.
        double nearer = ratio > 1 ? Math.Max(scale / 1.001, 1) : Math.Min(scale * 1.001, 1);
        double elasticity = Math.Log(RatioAt(scale) / RatioAt(nearer)) / Math.Log(scale / nearer);
        return elasticity > 1e-6 || Math.Abs(scale - 1) < 1e-9
            ? scale
            : throw new CalculationException(
                $"The basic limits severity ratio {Text.Number(ratio)} does not determine a scale: nearly every claim is then "
                + $"capped at {Text.Amount(basicLimit)}, so very different scales give that ratio.");
    }
}
