using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Choices that some families leave open. Each is ignored by the other families, and none is needed.</summary>
public sealed record FitOptions
{
    /// <summary>
    /// The single-parameter Pareto's threshold, from 1e-100 to 1e100; by default it is estimated. If some uncensored claims are
    /// below it, the fit is to the claims above it alone.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double? ParetoThreshold
    {
        get;
        init => field = value is double size ? Guard.Scale(size, nameof(ParetoThreshold)) : null;
    }

    /// <summary>
    /// The truncated Pareto's truncation point, from 1e-100 to 1e100; by default near the median claim. It should be below the
    /// basic limit.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double? TruncationPoint
    {
        get;
        init => field = value is double size ? Guard.Scale(size, nameof(TruncationPoint)) : null;
    }

    /// <summary>The mixed exponential's bounds and tolerance; null for the defaults.</summary>
    public MixedExponentialOptions? MixedExponential { get; init; }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
