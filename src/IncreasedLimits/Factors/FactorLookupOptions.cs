using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>The rules of a rating manual for finding and rounding a factor.</summary>
public sealed record FactorLookupOptions
{
    /// <inheritdoc cref="FactorCurveOptions.Interpolation"/>
    public FactorInterpolation Interpolation { get => Curve.Interpolation; init => Curve = Curve with { Interpolation = value }; }

    /// <summary>The rule below the first limit. The default is <see cref="Extrapolation.None"/>.</summary>
    /// <exception cref="ArgumentException">The rule is null or <see cref="Extrapolation.Flat"/>.</exception>
    public Extrapolation Below { get => Curve.Below; init => Curve = Curve with { Below = value }; }

    /// <inheritdoc cref="FactorCurveOptions.Above"/>
    public Extrapolation Above { get => Curve.Above; init => Curve = Curve with { Above = value }; }

    /// <summary>
    /// The decimals to round to, from 0 to 10. If null, the default, the table's own factors come back as they are and others
    /// have 15 significant digits.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public int? Decimals
    {
        get;
        init => field = value is int decimals ? Guard.InRange(decimals, 0, DecimalRounding.MostDecimals, nameof(Decimals)) : null;
    }

    /// <summary>How to round. The default, <see cref="MidpointRounding.AwayFromZero"/>, takes 1.005 to 1.01.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public MidpointRounding Rounding
    {
        get;
        init => field = Guard.Defined(value, nameof(Rounding));
    } = MidpointRounding.AwayFromZero;

    internal FactorCurveOptions Curve { get; private init; } = new();
}
