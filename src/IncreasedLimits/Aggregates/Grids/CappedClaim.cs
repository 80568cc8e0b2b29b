using IncreasedLimits.Layers;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// What a layer pays on one claim, as far as it matters to sums up to a horizon. A payment above the horizon takes the sum past
/// it whatever its size, so all such payments can stand at one cap. That gives every claim a finite range, even with an infinite
/// mean.
/// </summary>
internal sealed class CappedClaim
{
    /// <summary>A survival at or below this is taken to be 0.</summary>
    public const double Impossible = 1e-300;

    // Two roundings: sizes this close are one size.
    public const double Nearby = 4.5e-16;

    private readonly Layer layer;
    private readonly double cutMean;

    /// <summary>The layer must be able to pay, and the horizon must be finite and above 0.</summary>
    public CappedClaim(Severity severity, Layer layer, double horizon)
    {
        (Severity, this.layer) = (severity, layer);
        IsWhole = horizon >= layer.Width * (1 - (4 * Nearby));
        Cut = IsWhole ? layer.Width : horizon;
        double top = Attachment + Cut;
        if (severity.Survival(top) <= Impossible)
        {
            top = MonotoneSearch.First(size => severity.Survival(size) <= Impossible, Attachment, top);
            (Cut, IsWhole) = (top - Attachment, true);
        }

        if (Cut is < 1e-290 or > 1e290)
        {
            throw new CalculationException(
                $"A grid cannot be laid over payments up to {Text.Number(Cut)}: use another unit of money.");
        }

        double end = IsWhole ? Math.Max(top * (1 - Nearby), Attachment) : top * (1 + Nearby);
        CapProbability = severity.Survival(end);
        ZeroProbability = severity.Cdf(Attachment);
        Smallest = ZeroProbability > 0 ? 0
            : CapProbability < 1 || severity.Cdf(end) > 0 ? Math.Clamp(severity.Quantile(0) - Attachment, 0, Cut)
            : IsWhole ? Cut : Cut * (1 + (16 * Nearby));
        cutMean = severity.LayerExpectedValue(new Layer(Attachment, Cut));

        double level = severity.Survival(Attachment);
        IsDiscrete = true;
        foreach (double size in severity.Breakpoints.SkipWhile(size => size <= Attachment).TakeWhile(size => size <= end))
        {
            double before = Math.Min(severity.Survival(size * (1 - Nearby)), level);
            double after = severity.Survival(Math.Min(size * (1 + Nearby), end));
            if (Falls(before, after))
            {
                IsDiscrete &= !Falls(level, before);
                Atoms.Add((size - Attachment, before - after));
                level = after;
            }
        }

        IsDiscrete &= !Falls(level, CapProbability);
    }

    public Severity Severity { get; }

    public double Attachment => layer.Attachment;

    /// <summary>The payment up to which the distribution is kept as it is.</summary>
    public double Cut { get; }

    /// <summary>Whether the cut is the largest payment, so that nothing has been changed.</summary>
    public bool IsWhole { get; }

    /// <summary>The chance of a payment above the cut, or at it if that is the largest.</summary>
    public double CapProbability { get; }

    public double ZeroProbability { get; }

    /// <summary>No payment is below this. It is just above the cut if every payment is.</summary>
    public double Smallest { get; }

    /// <summary>The point masses other than at 0 and the cap, in increasing order.</summary>
    public List<(double Payment, double Probability)> Atoms { get; } = [];

    /// <summary>Whether there is nothing but point masses.</summary>
    public bool IsDiscrete { get; }

    /// <summary>Whether the only point masses are at 0 and the cap, which every grid can hold exactly.</summary>
    public bool IsSmooth => Atoms.Count == 0 && !IsDiscrete;

    public double Mean(double cap) => cutMean + (CapProbability * (cap - Cut));

    /// <summary>The variance of the sum of a number of these claims.</summary>
    public double SumVariance(ClaimCount count, double cap)
    {
        double dispersion = count.Dispersion;
        double raised = CapProbability * (cap - Cut) * (cap + Cut + (dispersion * (Mean(cap) + cutMean)));
        return count.Mean * (LayerVariance.PerClaim(Severity, new Layer(Attachment, Cut), cutMean, dispersion) + raised);
    }

    /// <summary>The mean of the true payment less that of this one.</summary>
    public Estimate OmittedMean(double cap) =>
        IsWhole
            ? default
            : Estimate.Rounded(Severity.LayerExpectedValue(new Layer(Attachment + Cut, layer.Width - Cut)))
                .Minus(Estimate.Rounded(CapProbability * (cap - Cut)));

    /// <summary>
    /// The largest step that holds every point mass; null if there is none with at most so many steps to the cut.
    /// </summary>
    public double? CommonStep(int mostSteps)
    {
        double span = IsWhole || Atoms.Count == 0 ? Cut : Atoms[^1].Payment;
        double most = mostSteps * (span / Cut), steps = 1;
        foreach ((double payment, _) in Atoms)
        {
            double position = payment / span * steps;
            steps *= Denominator(position, 2 * Nearby * (position + (2 * Attachment / span * steps)), most / steps);
            if (steps > most)
            {
                return null;
            }
        }

        return span / steps;
    }

    // A continuous survival falls by less than this over a few roundings of the size.
    private static bool Falls(double from, double to) => from - to > 1e-11 * from;

    /// <summary>The denominator of the first convergent of a continued fraction that is within a slack of the number.</summary>
    private static double Denominator(double number, double slack, double most)
    {
        double previous = 0, current = 1, rest = number - Math.Floor(number);
        while (current <= most && Math.Abs((number * current) - Math.Round(number * current)) > slack * current)
        {
            double quotient = Math.Floor(1 / rest);
            (previous, current, rest) = (current, (quotient * current) + previous, (1 / rest) - quotient);
        }

        return current;
    }
}
