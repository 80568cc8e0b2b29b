using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Choices for intervals by the bootstrap.</summary>
public sealed record BootstrapOptions
{
    /// <summary>
    /// The share of the time that an interval should cover the true factor: from 0.5 to 0.9999; 0.9 by default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double ConfidenceLevel { get; init => field = IntervalOptions.CheckLevel(value); } = 0.9;

    /// <summary>How many times the claims are resampled: from 2 to 1,000,000; 999 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public int ResampleCount { get; init => field = Guard.InRange(value, 2, 1_000_000, nameof(ResampleCount)); } = 999;

    /// <summary>Any number; 0 by default. The same seed and claims, in the same order, give the same intervals.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// The most threads to use, from 1 to 1,024; null for as many as the machine has. It never changes the result.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public int? ThreadCount
    {
        get;
        init => field = value is int count ? Guard.InRange(count, 1, 1024, nameof(ThreadCount)) : null;
    }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
