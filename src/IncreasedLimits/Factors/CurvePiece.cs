using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Factors;

/// <summary>A stretch of a factor curve: a power of the limit, or a parabola, of which a straight line is a case.</summary>
internal readonly struct CurvePiece
{
    // The limit at which the factor is known exactly: the start, but the end for a power curve from 0.
    private readonly double anchor;
    private readonly double factor;

    // Rounding must not carry a piece past the factor at which the next one starts.
    private readonly double ceiling;
    private readonly double startRate;
    private readonly double endRate;

    // Half the second derivative of a parabola.
    private readonly double bend;

    private CurvePiece(double start, double end, double factor, double ceiling, double startRate, double endRate, double exponent)
    {
        (Start, End, Exponent, anchor) = (start, end, exponent, start == 0 && exponent != 0 ? end : start);
        (this.factor, this.ceiling, this.startRate, this.endRate) = (factor, Math.Max(factor, ceiling), startRate, endRate);
        bend = startRate == endRate ? 0 : (endRate - startRate) / (end - start) / 2;
    }

    public double Start { get; }

    public double End { get; }

    /// <summary>The power of the limit, or 0 for a parabola.</summary>
    public double Exponent { get; }

    public bool IsStraight => Exponent == 0 && startRate == endRate;

    public static CurvePiece Line(double start, double end, double factor, double ceiling, double rate) =>
        new(start, end, factor, ceiling, rate, rate, 0);

    public static CurvePiece Parabola(
        double start, double end, double factor, double ceiling, double startRate, double endRate) =>
        new(start, end, factor, ceiling, startRate, endRate, 0);

    /// <summary>The factor is that at the start, or at the end if the start is 0. An exponent of 0 gives a level line.</summary>
    public static CurvePiece Power(double start, double end, double factor, double ceiling, double exponent) =>
        new(start, end, factor, ceiling, 0, 0, exponent);

    /// <summary>The factor at a finite limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FactorAt(double limit)
    {
        double offset = limit - Start;
        double value = Exponent == 0 ? factor + (offset * (startRate + (bend * offset))) : PowerAt(limit);
        return value > ceiling ? ceiling : value;
    }

    /// <summary>The slope at a finite limit above 0.</summary>
    public double RateAt(double limit) => Exponent == 0 ? RateBeforeEnd(End - limit) : Exponent * PowerAt(limit) / limit;

    /// <summary>The rise of the factor over a width, which may be infinite, from a limit above 0.</summary>
    public double Rise(double limit, double width)
    {
        if (Exponent == 0)
        {
            double rate = RateBeforeEnd(IsStraight ? 0 : End - limit - (width / 2));
            return rate == 0 ? 0 : rate * width;
        }

        double growth = Exponent * Elementary.Log1PRatio(width, limit);
        return growth > 1 ? PowerAt(limit + width) - PowerAt(limit) : PowerAt(limit) * Elementary.ExpM1(growth);
    }

    // Measured from the end, where the rate is smallest, so that nothing cancels as it nears 0.
    private double RateBeforeEnd(double distance) => IsStraight ? endRate : endRate - (2 * bend * distance);

    // A steep power would magnify the rounding of the ratio, and a far limit would overflow it.
    private double PowerAt(double limit) =>
        factor * (Math.Abs(Exponent) <= 1 && double.IsNormal(limit / anchor)
            ? Math.Pow(limit / anchor, Exponent)
            : Math.Exp(Exponent * Elementary.LogRatio(limit, anchor)));
}
