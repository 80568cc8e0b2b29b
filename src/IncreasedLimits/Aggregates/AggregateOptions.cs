using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>How accurately a sum of claims is computed, and how large a grid it may take.</summary>
/// <remarks>A value out of its range throws <see cref="ArgumentOutOfRangeException"/>.</remarks>
public sealed record AggregateOptions
{
    internal const double LoosestTolerance = 0.1;

    /// <summary>The error allowed, relative to the value that is asked for: from 1e-10 to 0.1. The default is 1e-6.</summary>
    public double Tolerance
    {
        get;
        init => field = Guard.InRange(value, 1e-10, LoosestTolerance, nameof(Tolerance));
    } = 1e-6;

    /// <summary>The most points that one transform may have: from 1,024 to 2^26. The default is 2^22, or 4,194,304.</summary>
    /// <remarks>Grids are powers of two. A calculation takes up to about 50 bytes a point.</remarks>
    public int MaximumGridSize
    {
        get;
        init => field = Guard.InRange(value, 1 << 10, 1 << 26, nameof(MaximumGridSize));
    } = 1 << 22;

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
