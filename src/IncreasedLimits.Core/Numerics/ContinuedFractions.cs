using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// Continued fractions for one-off parameters, which do not repay the set-up of a <see cref="StieltjesFraction"/>. The forward
/// recurrence needs no division in its loop. Two neighbouring convergents differ by the
/// product of the numerators over the two denominators.
/// </summary>
internal static class ContinuedFractions
{
    private const double Tolerance = 1e-16;

    // The convergents are brought back near 1 this often, long before they could overflow.
    private const int RescaleEvery = 16;

    /// <summary>
    /// y^(1 - a) e^y Gamma(a, y), for y above a: Legendre's fraction (DLMF 8.9.2, contracted), from a given level down.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T UpperGamma<T>(double a, T y, int level = 0)
        where T : struct, ILanes<T>
    {
        T inverse = 1 / y;
        T excess = y - a;
        T top = 1, bottom = (excess + ((2 * level) + 1)) * inverse, lastTop = 0, lastBottom = 1, gap = 1;
        for (int n = level + 1; T.AnyLess(T.Abs(top * lastBottom) * Tolerance, T.Abs(gap)); n++)
        {
            T numerator = inverse * inverse * (n * (a - n));
            T denominator = (excess + ((2 * n) + 1)) * inverse;
            (top, lastTop) = (T.MultiplyAdd(denominator, top, numerator * lastTop), top);
            (bottom, lastBottom) = (T.MultiplyAdd(denominator, bottom, numerator * lastBottom), bottom);
            gap *= numerator;
            if (n % RescaleEvery == 0)
            {
                T shrink = 1 / bottom;
                (top, bottom, lastTop, lastBottom) = (top * shrink, 1, lastTop * shrink, lastBottom * shrink);
                gap *= shrink * shrink;
            }
        }

        return top / bottom;
    }
}
