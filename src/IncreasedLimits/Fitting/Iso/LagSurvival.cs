using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Empirical survival curves by payment lag, on common intervals (Palmer, 2006, section 8).</summary>
/// <remarks>
/// Where a lag has no claim at risk in an interval, it takes the conditional survival of the nearest lag that has, or of the two
/// nearest together. The curves end before the first interval in which no lag has a claim at risk.
/// </remarks>
public sealed class LagSurvival
{
    private LagSurvival(IntervalCounts[] counts)
    {
        IReadOnlyList<SurvivalInterval>[] intervals = Array.ConvertAll(counts, lag => lag.ToIntervals());
        Sizes = [.. counts[0].UpperBounds.TakeWhile((_, i) => intervals.Any(lag => lag[i].AtRisk > 0))];
        if (Sizes.Count == 0)
        {
            throw new CalculationException(
                "The survival is unknown from the start: no ground-up claim with a lag could pass "
                + $"{Text.Amount(counts[0].UpperBounds[0])}.");
        }

        Survivors = [.. Sizes.Select((_, i) => intervals.Sum(lag => lag[i].Survivors))];
        Lags = [.. counts.Select((lag, k) =>
            new LagCurve(k + 1, k == counts.Length - 1, lag.ClaimCount, intervals[k], Survivals(intervals, k)))];
        ClaimCount = counts.Sum(lag => lag.ClaimCount);
        Notes = [.. Remarks()];
    }

    /// <summary>The upper bounds of the intervals, as far as the curves reach.</summary>
    public IReadOnlyList<double> Sizes { get; }

    /// <summary>The weight of the claims of all lags that are seen to pass each size.</summary>
    public IReadOnlyList<double> Survivors { get; }

    /// <summary>A curve for each lag from 1 on. The last pools all later lags.</summary>
    public IReadOnlyList<LagCurve> Lags { get; }

    /// <summary>The weight of the claims with a lag and a payment.</summary>
    public double ClaimCount { get; }

    /// <summary>What a reader of the curves should know, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Counts claims by lag and interval, in one pass.</summary>
    /// <param name="claims">Already trended. One with no payment, or with dates missing or out of order, is passed over.</param>
    /// <param name="upperBounds">Finite, above 0 and increasing. The first interval starts at 0.</param>
    /// <param name="pooledLag">This lag and all later ones make one curve: from 1 to 100.</param>
    /// <exception cref="ArgumentException">The bounds or the lag are out of range.</exception>
    /// <exception cref="CalculationException">No claim is at risk in the first interval.</exception>
    public static LagSurvival From(IEnumerable<Claim> claims, IEnumerable<double> upperBounds, int pooledLag)
    {
        ArgumentNullException.ThrowIfNull(claims);
        ArgumentNullException.ThrowIfNull(upperBounds);
        double[] bounds = [.. upperBounds];
        IntervalCounts[] counts =
            [.. Enumerable.Range(0, Guard.InRange(pooledLag, 1, 100)).Select(_ => new IntervalCounts(bounds))];
        foreach (Claim claim in claims)
        {
            if (claim.PaymentLag is >= 1 and int lag)
            {
                counts[Math.Min(lag, pooledLag) - 1].Add(claim);
            }
        }

        return new(counts);
    }

    /// <summary>The average of the curves with the lag weights, in straight lines between the sizes.</summary>
    /// <param name="ratios">Gives the weights.</param>
    public TabulatedSeverity Weighted(LagRatios ratios)
    {
        ArgumentNullException.ThrowIfNull(ratios);
        IReadOnlyList<double> weights = ratios.Weights(Lags.Count);
        double total = weights.Sum();
        return new(
            Sizes,
            Sizes.Select((_, i) => Lags.Zip(weights, (lag, weight) => weight * lag.Survivals[i]).Sum() / total),
            SurvivalInterpolation.Linear);
    }

    /// <summary>The survivals as an aligned table, with a column for each lag, then the notes.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        Text.Table(
            ["Size", .. Lags.Select(lag => $"Lag {lag.Label}")],
            Sizes.Select((size, i) => (string[])[Text.Fixed(size, 2), .. Lags.Select(lag => Text.Fixed(lag.Survivals[i], 6))])),
        .. Notes,
    ]);

    private double[] Survivals(IReadOnlyList<SurvivalInterval>[] intervals, int lag)
    {
        double[] survivals = new double[Sizes.Count];
        for (int i = 0; i < survivals.Length; i++)
        {
            double atRisk = intervals[lag][i].AtRisk, survivors = intervals[lag][i].Survivors;
            for (int distance = 1; atRisk == 0; distance++)
            {
                foreach (int other in (ReadOnlySpan<int>)[lag - distance, lag + distance])
                {
                    SurvivalInterval? near = intervals.ElementAtOrDefault(other)?[i];
                    (atRisk, survivors) = (atRisk + (near?.AtRisk ?? 0), survivors + (near?.Survivors ?? 0));
                }
            }

            survivals[i] = (i == 0 ? 1 : survivals[i - 1]) * (survivors / atRisk);
        }

        return survivals;
    }

    private IEnumerable<string> Remarks()
    {
        foreach (LagCurve lag in Lags.Where(lag => lag.BorrowedIntervalCount > 0))
        {
            yield return $"Lag {lag.Label} has no claim at risk in {Text.Amount(lag.BorrowedIntervalCount)} of the intervals, "
                + "and takes their conditional survival from the nearest lags.";
        }

        if (Lags.Any(lag => lag.Intervals.Skip(Sizes.Count).Any(interval => interval.AtRisk > 0)))
        {
            yield return $"No claim is at risk just above {Text.Fixed(Sizes[^1], 2)}, so the curves end there and the claims of "
                + "higher attachments are not used.";
        }
    }
}
