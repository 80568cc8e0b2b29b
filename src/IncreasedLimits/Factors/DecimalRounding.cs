using System.Runtime.CompilerServices;

namespace IncreasedLimits.Factors;

/// <summary>
/// Rounds a double as the decimal that it stands for: 1.005 is a midpoint, though in binary it lies just below.
/// </summary>
internal static class DecimalRounding
{
    public const int MostDecimals = 10;

    /// <summary>Above this many units, the slack is no longer small beside one of them.</summary>
    public const double MostUnits = 1e13;

    // Twice the rounding error of a typed factor, an interpolation and the scaling together.
    private const double Slack = 2e-15;

    /// <summary>The whole number for a factor of 0 or more that is measured in units of its last decimal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Whole(double units, MidpointRounding rounding)
    {
        double slack = units * Slack;
        double nearest = Math.Floor(units + 0.5 + slack);
        return rounding switch
        {
            MidpointRounding.AwayFromZero => nearest,
            MidpointRounding.ToEven => nearest - units >= 0.5 - slack ? 2 * Math.Floor(nearest / 2) : nearest,
            MidpointRounding.ToPositiveInfinity => Math.Ceiling(units - slack),
            _ => Math.Floor(units + slack),
        };
    }
}
