using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The means that a fit may use. The search measures sizes in units of the smallest mean, and a mean by its position, ln(mean /
/// smallest mean), so it never sees the currency.
/// </summary>
internal sealed class MeanRange
{
    private MeanRange(double minimum, double maximum)
    {
        (Minimum, Maximum) = (minimum, maximum);
        Length = Elementary.LogRatio(maximum, minimum);
        SlowestRate = minimum / maximum;
    }

    public double Minimum { get; }

    public double Maximum { get; }

    /// <summary>The position of the largest mean.</summary>
    public double Length { get; }

    public double SlowestRate { get; }

    /// <param name="options">The caller's bounds.</param>
    /// <param name="defaultMinimum">The lower bound if the caller gave none.</param>
    /// <param name="smallestAttachment">Below this size nothing was observed.</param>
    /// <param name="largestSize">The largest size observed.</param>
    public static MeanRange For(
        MixedExponentialOptions options, double defaultMinimum, double smallestAttachment, double largestSize)
    {
        double maximum = options.MaximumMean;
        if (options.MinimumMean > maximum)
        {
            throw new ArgumentException(
                $"MinimumMean must be at most MaximumMean, {Text.Number(maximum)}, but is "
                + $"{Text.Number(options.MinimumMean.Value)}.",
                nameof(options));
        }

        if (largestSize > 1e6 * maximum)
        {
            throw new CalculationException(
                $"A size of {Text.Amount(largestSize)} is over a million times the largest mean allowed, {Text.Amount(maximum)}. "
                + "Raise MaximumMean.");
        }

        // A weight from the ground up is e^(attachment / mean) times the weight above the attachment, and must fit in a double.
        double floor = Math.Max(Math.Max(smallestAttachment / 200, maximum * 1e-40), 1e-100);
        return new(Math.Min(Math.Max(options.MinimumMean ?? defaultMinimum, floor), maximum), maximum);
    }

    public double RateAt(double position) => position == Length ? SlowestRate : Math.Exp(-position);

    public double MeanAt(double position) => position == Length ? Maximum : Math.Min(Minimum * Math.Exp(position), Maximum);

    public double PositionOf(double mean) => Math.Clamp(Elementary.LogRatio(mean, Minimum), 0, Length);
}
