using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>How a table becomes a <see cref="FactorCurve"/>.</summary>
public sealed record FactorCurveOptions
{
    /// <summary>The rule between the table's limits. The default is <see cref="FactorInterpolation.Linear"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public FactorInterpolation Interpolation { get; init => field = Guard.Defined(value, nameof(Interpolation)); }

    /// <summary>
    /// The rule below the first limit, which trend often needs. The default is <see cref="Extrapolation.None"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The rule is null or <see cref="Extrapolation.Flat"/>.</exception>
    public Extrapolation Below
    {
        get;
        init => field = (value ?? throw new ArgumentNullException(nameof(Below))) != Extrapolation.Flat
            ? value
            : throw new ArgumentException("Below cannot be Flat, because a factor falls to 0 with the limit.", nameof(Below));
    } = Extrapolation.None;

    /// <summary>The rule above the last finite limit. The default is <see cref="Extrapolation.None"/>.</summary>
    /// <exception cref="ArgumentNullException">The rule is null.</exception>
    public Extrapolation Above
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Above));
    } = Extrapolation.None;

    /// <summary>
    /// The average claim capped at the basic limit (Miccolis's ABLS), which puts the curve's values in money. If it is null, the
    /// default, they are multiples of that average: enough for any ratio, but not for ALAE as an amount.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1e-100 to 1e100.</exception>
    public double? BasicLimitSeverity
    {
        get;
        init => field = value is double amount ? Guard.Scale(amount, nameof(BasicLimitSeverity)) : null;
    }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
