using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The empirical survival of the claims paid in one lag, or in the pooled late lags.</summary>
public sealed class LagCurve
{
    internal LagCurve(int lag, bool isPooled, double claimCount, IReadOnlyList<SurvivalInterval> intervals, double[] survivals)
    {
        (Lag, IsPooled, ClaimCount, Intervals) = (lag, isPooled, claimCount, intervals);
        Survivals = survivals.AsReadOnly();
        BorrowedIntervalCount = survivals.Where((_, i) => intervals[i].AtRisk == 0 && (i == 0 || survivals[i - 1] > 0)).Count();
    }

    /// <summary>The payment year minus the accident year, plus 1.</summary>
    public int Lag { get; }

    /// <summary>Whether all later lags are in this curve too.</summary>
    public bool IsPooled { get; }

    /// <summary>The weight of the lag's claims with a payment.</summary>
    public double ClaimCount { get; }

    /// <summary>The lag's own counts in every interval.</summary>
    public IReadOnlyList<SurvivalInterval> Intervals { get; }

    /// <summary>The survival at each of <see cref="LagSurvival.Sizes"/>.</summary>
    public IReadOnlyList<double> Survivals { get; }

    /// <summary>How many intervals took their conditional survival from the nearest lags, for want of claims at risk.</summary>
    public int BorrowedIntervalCount { get; }

    internal string Label => Text.Amount(Lag) + (IsPooled ? "+" : "");

    /// <summary>The lag and its claims, such as "Lag 5+: 4,138 claims".</summary>
    public override string ToString() => $"Lag {Label}: {Text.Amount(ClaimCount)} claims";
}
