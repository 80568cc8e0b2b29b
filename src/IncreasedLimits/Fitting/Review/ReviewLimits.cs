using System.Globalization;

namespace IncreasedLimits.Fitting;

/// <summary>The basic limit and the limits of a review that was given none.</summary>
internal static class ReviewLimits
{
    /// <summary>100,000, raised by powers of ten to exceed a typical claim, and lowered to at most half the largest.</summary>
    public static double Basic(double typicalSize, double largestSize) =>
        Round(1, Math.Min(Math.Max(5, (int)Math.Ceiling(Math.Log10(typicalSize))), (int)Math.Floor(Math.Log10(largestSize / 2))));

    /// <summary>
    /// The basic limit and two to eight round amounts above it, which end with the first that covers the largest claim.
    /// </summary>
    public static double[] From(double basicLimit, double largestSize)
    {
        // Policies are sold at 250,000 but at 2,000,000.
        double[] ladder = [.. Enumerable.Range((int)Math.Floor(Math.Log10(basicLimit)), 4)
            .SelectMany(power => (double[])[Round(1, power), Round(power == 6 ? 2 : 2.5, power), Round(5, power)])
            .Where(limit => limit > basicLimit && double.IsFinite(limit))
            .Distinct()];
        return [basicLimit, .. ladder.Take(Math.Clamp(ladder.Count(limit => limit < largestSize) + 1, 2, 8))];
    }

    // Through text, so that the limit is the double that prints as the round number.
    private static double Round(double digits, int power) =>
        double.Parse(FormattableString.Invariant($"{digits}e{power}"), CultureInfo.InvariantCulture);
}
