using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The bounds on the means of a mixed exponential fit, and how close to the best fit it must be.</summary>
public sealed record MixedExponentialOptions
{
    /// <summary>
    /// The smallest mean allowed: from 1e-100 to 1e100. By default it is the smallest payment, or a tenth of the smallest
    /// positive bound of groups or intervals.
    /// </summary>
    public double? MinimumMean
    {
        get;
        init => field = value is { } mean ? Guard.Scale(mean, nameof(MinimumMean)) : null;
    }

    /// <summary>The largest mean allowed: from 1e-100 to 1e100, by default 100,000,000.</summary>
    public double MaximumMean
    {
        get;
        init => field = Guard.Scale(value, nameof(MaximumMean));
    } = 1e8;

    /// <summary>The most log-likelihood that the fit may leave ungained: finite and above 0, by default 0.001.</summary>
    public double Tolerance
    {
        get;
        init => field = Guard.Positive(value, nameof(Tolerance));
    } = 1e-3;

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
