using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The rule that chooses where the Pareto tail starts and the sizes at which it is matched.</summary>
internal static class TailChoice
{
    /// <summary>A survival that this many claims stand behind has a standard error of about 7%.</summary>
    private const double StableCount = 200;

    private const double FewestMatched = 5;

    /// <summary>The tail above a given point, which must be one of the sizes.</summary>
    /// <exception cref="CalculationException">Too few claims lie above the point.</exception>
    public static ParetoTail Above(double point, LagSurvival survival, TabulatedSeverity curve) =>
        MatchFrom(survival.Sizes.Count(size => size < point), survival, curve, span: 1)
        ?? throw new CalculationException(
            $"Too few claims lie above the truncation point of {Text.Amount(point)} to match a tail: choose a lower one.");

    /// <summary>
    /// The tail above the highest size that 200 claims pass, or a quarter of a smaller book, and that leaves a span of four to
    /// one for matching, or failing that of two to one. Null if there is none.
    /// </summary>
    public static ParetoTail? Default(LagSurvival survival, TabulatedSeverity curve)
    {
        double enough = Math.Min(StableCount, survival.ClaimCount / 4);
        return (from span in (double[])[4, 2]
                from start in Enumerable.Range(0, survival.Sizes.Count).Reverse()
                where survival.Survivors[start] >= enough && curve.Survivals[start] <= 0.5
                select MatchFrom(start, survival, curve, span)).FirstOrDefault(tail => tail is not null);
    }

    /// <summary>
    /// The far size is the last that a twentieth as many claims pass, and at least five. The near size is half way.
    /// </summary>
    private static ParetoTail? MatchFrom(int start, LagSurvival survival, TabulatedSeverity curve, double span)
    {
        IReadOnlyList<double> sizes = survival.Sizes;
        int far = start;
        while (far + 1 < sizes.Count
            && curve.Survivals[far + 1] > 0
            && survival.Survivors[far + 1] >= Math.Max(FewestMatched, survival.Survivors[start] / 20))
        {
            far++;
        }

        return far >= start + 2 && sizes[far] >= span * sizes[start] && curve.Survivals[far] < curve.Survivals[start]
            ? ParetoTail.Match(curve, sizes[start], sizes[(start + far) / 2], sizes[far])
            : null;
    }
}
