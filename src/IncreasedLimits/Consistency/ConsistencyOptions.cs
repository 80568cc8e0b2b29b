using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>The rule of the consistency test. Ties pass under every rule.</summary>
public sealed record ConsistencyOptions
{
    /// <summary>
    /// The earlier rate that each is compared with. The default is <see cref="RateComparison.SmallestEarlier"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public RateComparison Comparison { get; init => field = Guard.Defined(value, nameof(Comparison)); }

    /// <summary>
    /// The decimals, from 0 to 15, to which the factors were rounded. A breach then counts only if moving each factor by half a
    /// unit of the last decimal cannot remove it. If null, the default, the factors are taken as they stand.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public int? RoundedToDecimals
    {
        get;
        init => field = value is int decimals ? Guard.InRange(decimals, 0, 15, nameof(RoundedToDecimals)) : null;
    }
}
