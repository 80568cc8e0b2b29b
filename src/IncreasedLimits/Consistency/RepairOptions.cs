using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>What "nearest" means when a table is repaired or rounded, and which factors may not move.</summary>
public sealed record RepairOptions
{
    /// <summary>
    /// The weight of each limit's squared change, such as the premium written there: one for each limit of the table, finite and
    /// above 0, the largest at most 1e12 times the smallest. If null, the default, each is 1.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A weight is out of its range.</exception>
    public IReadOnlyList<double>? Weights
    {
        get;
        init
        {
            field = value is null ? null : [.. value.Select(weight => Guard.Positive(weight, nameof(Weights)))];
            if (field is { Count: > 0 } && field.Max() / field.Min() > 1e12)
            {
                throw Guard.OutOfRange(
                    nameof(Weights), field.Max(), $"at most 1e12 times the smallest, {Text.Number(field.Min())}");
            }
        }
    }

    /// <summary>
    /// Limits of the table whose factors stay as they are, or in rounding go to their nearest value, halves up. The basic limit
    /// is always pinned.
    /// </summary>
    /// <exception cref="ArgumentException">The list is null, or a limit is not above 0.</exception>
    public IReadOnlyList<double> PinnedLimits
    {
        get;
        init => field = [.. (value ?? throw new ArgumentNullException(nameof(PinnedLimits)))
            .Select(limit => TableColumns.Limit(limit, nameof(PinnedLimits)))];
    } = [];

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
