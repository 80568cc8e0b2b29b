using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>The loadings, the basic total limit and the accuracy of a <see cref="CompoundFactorTable"/>.</summary>
public sealed record CompoundTableOptions
{
    /// <summary>
    /// The expenses and the risk load; null for none. ALAE inside the limit and parameter risk are not supported.
    /// </summary>
    public Loadings? Loadings { get; init; }

    /// <summary>
    /// The aggregate or accident limit that goes with the basic limit: above 0. The default, infinity, is none.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double BasicTotalLimit
    {
        get;
        init => field = Guard.PositiveOrUnlimited(value, nameof(BasicTotalLimit));
    } = double.PositiveInfinity;

    /// <summary>The tolerance of each limited value and factor, and the largest grid; null for the defaults.</summary>
    public AggregateOptions? Accuracy { get; init; }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
