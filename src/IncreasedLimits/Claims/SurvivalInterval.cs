using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>One size interval of <see cref="IntervalCounts"/>: the claims that enter it and those that pass it.</summary>
public sealed class SurvivalInterval
{
    internal SurvivalInterval(double lower, double upper, double atRisk, double survivors, double? survivalAtLower)
    {
        Lower = lower;
        Upper = upper;
        AtRisk = atRisk;
        Survivors = survivors;
        Survival = survivalAtLower * ConditionalSurvival;
    }

    /// <summary>The lower bound, not included.</summary>
    public double Lower { get; }

    /// <summary>The upper bound, included.</summary>
    public double Upper { get; }

    /// <summary>
    /// The weight of the claims above the lower bound whose policies could show any size in the interval and beyond.
    /// </summary>
    public double AtRisk { get; }

    /// <summary>The weight of those at risk that are above the upper bound.</summary>
    public double Survivors { get; }

    /// <summary>The survivors over those at risk; null if no claim is at risk.</summary>
    public double? ConditionalSurvival => AtRisk > 0 ? Survivors / AtRisk : null;

    /// <summary>P(X &gt; upper), the product of the conditional survivals so far; null if one of them is.</summary>
    public double? Survival { get; }

    /// <summary>The bounds and the counts, such as "10,000 to 20,000: 3 of 6 survive".</summary>
    public override string ToString() =>
        $"{Text.Amount(Lower)} to {Text.Amount(Upper)}: {Text.Amount(Survivors)} of {Text.Amount(AtRisk)} survive";
}
