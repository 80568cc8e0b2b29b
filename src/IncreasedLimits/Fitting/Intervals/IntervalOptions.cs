using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Choices for intervals by the delta method.</summary>
public sealed record IntervalOptions
{
    /// <summary>
    /// The share of the time that an interval should cover the true factor: from 0.5 to 0.9999; 0.9 by default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double ConfidenceLevel { get; init => field = CheckLevel(value); } = 0.9;

    /// <summary>The expenses and risk load in the factors, taken as known; null for none.</summary>
    public Loadings? Loadings { get; init; }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);

    internal static double CheckLevel(double level) => Guard.InRange(level, 0.5, 0.9999, nameof(ConfidenceLevel));
}
