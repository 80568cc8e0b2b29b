using IncreasedLimits.Numerics;

namespace IncreasedLimits.Claims;

/// <summary>
/// Walks up through every size at which an individual claim ends, is censored or attaches, and carries the product-limit
/// estimate along (Kaplan and Meier, 1958). A claim censored at a size is at risk there; one that attaches there is not.
/// </summary>
internal sealed class RiskSet
{
    /// <summary>A weight at risk is a difference of sums, and counts as nobody below this share of them.</summary>
    public const double Rounding = 1e-14;

    private readonly ClaimSample sample;
    private readonly double turnover;
    private int exact;
    private int censored;
    private int attached;
    private CompensatedSum remaining;
    private CompensatedSum area;

    public RiskSet(ClaimSample sample)
    {
        this.sample = sample;
        if (sample.LowestAttachment == 0)
        {
            // Term by term, so that the same weights later cancel exactly.
            Enter(sample.Exact, 1);
            Enter(sample.Censored, 1);
            Enter(sample.Attachments, -1);
        }

        turnover = sample.Attachments.Count > 0 ? sample.ClaimCount : 0;
    }

    public double Size { get; private set; }

    /// <summary>The size before this one; 0 at the first.</summary>
    public double Previous { get; private set; }

    /// <summary>The weight at risk above the previous size, up to and including this one.</summary>
    public double AtRisk { get; private set; }

    /// <summary>The weight of the uncensored claims of exactly this size.</summary>
    public double Ending { get; private set; }

    /// <summary>The estimate just below this size.</summary>
    public double SurvivalBefore { get; private set; } = 1;

    public double Survival { get; private set; } = 1;

    /// <summary>The estimate's limited expected value at this size.</summary>
    public double Area => area.Value;

    /// <summary>Whether the estimate ends at or before this size although some claims lie higher.</summary>
    public bool IsBroken { get; private set; }

    public bool IsLast => exact == sample.Exact.Count && censored == sample.Censored.Count;

    /// <summary>The estimate's survival and limited expected value at a size; null beyond its reach.</summary>
    public static (double Survival, double Area)? At(ClaimSample sample, double size)
    {
        var walk = new RiskSet(sample);
        double before = 0;
        while (!walk.IsBroken && walk.MoveNext())
        {
            if (walk.Size >= size)
            {
                double survival = walk.Size == size ? walk.Survival : walk.SurvivalBefore;
                return (survival, before + (walk.SurvivalBefore * (size - walk.Previous)));
            }

            before = walk.Area;
        }

        return walk.Survival == 0 ? (0, walk.Area) : null;
    }

    /// <summary>
    /// Greenwood's variances of the log of the survival and of the limited value at a size, and their covariance.
    /// </summary>
    public static (double LogSurvival, double Area, double Both) Errors(ClaimSample sample, double size, double areaAtSize)
    {
        double logSurvival = 0, area = 0, both = 0;
        var walk = new RiskSet(sample);
        while (!walk.IsBroken && walk.MoveNext() && walk.Size <= size)
        {
            if (walk.Ending > 0 && walk.Survival > 0)
            {
                double variance = walk.Ending / walk.AtRisk * (walk.SurvivalBefore / walk.Survival) / walk.AtRisk;
                double rest = areaAtSize - walk.Area;
                logSurvival += variance;
                both += variance * rest;
                area += variance * rest * rest;
            }
        }

        return (logSurvival, area, both);
    }

    public bool MoveNext()
    {
        if (IsLast)
        {
            return false;
        }

        Previous = Size;
        Size = Math.Min(Next(sample.Exact, exact), Math.Min(Next(sample.Censored, censored), Next(sample.Attachments, attached)));
        AtRisk = Remaining();
        Ending = Take(sample.Exact, ref exact);
        double capped = Take(sample.Censored, ref censored);
        remaining.Add(-Ending);
        remaining.Add(-capped);
        double passing = (IsLast ? 0 : Remaining()) + capped;
        remaining.Add(Take(sample.Attachments, ref attached));

        area.Add(Survival * (Size - Previous));
        SurvivalBefore = Survival;
        IsBroken |= !IsLast && (Remaining() == 0 || (Ending > 0 && passing == 0));
        if (Ending > 0 && !(IsBroken && passing == 0))
        {
            Survival *= passing / (passing + Ending);
        }

        return true;
    }

    private static double Next(WeightedSizes points, int index) =>
        index < points.Count ? points.Sizes[index] : double.PositiveInfinity;

    private double Remaining() => remaining.Value > Rounding * turnover ? remaining.Value : 0;

    private double Take(WeightedSizes points, ref int index) => Next(points, index) == Size ? points.Weights[index++] : 0;

    private void Enter(WeightedSizes points, int sign)
    {
        foreach (double weight in points.Weights)
        {
            remaining.Add(sign * weight);
        }
    }
}
