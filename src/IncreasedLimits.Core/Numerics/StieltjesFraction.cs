using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// 1 / (1 + d1 z / (1 + d2 z / ...)), cut at the depth that its largest argument needs. The incomplete gamma and beta functions
/// all have this form. With the coefficients and the depth fixed, a level costs two operations and no lane waits for another.
/// </summary>
internal readonly struct StieltjesFraction
{
    // The numerator and the denominator are brought back near 1 this often, long before they could leave the range of a double.
    private const int RescaleEvery = 64;

    // The deepest first, in pairs.
    private readonly double[] coefficients;

    /// <param name="level">The coefficients 2m + 1 and 2m + 2, for m from 0.</param>
    /// <param name="largest">The argument furthest from 0.</param>
    /// <param name="tolerance">The relative error allowed there.</param>
    private StieltjesFraction(Func<int, (double Odd, double Even)> level, double largest, double tolerance)
    {
        // Steed's recurrence gives the change that each further coefficient makes.
        List<double> found = [];
        double value = 1, change = 1, ratio = 1;
        for (int m = 0; m == 0 || Math.Abs(change) > tolerance * Math.Abs(value); m++)
        {
            (double odd, double even) = level(m);
            foreach (double coefficient in (ReadOnlySpan<double>)[odd, even])
            {
                double step = coefficient * largest * ratio;
                ratio = 1 / (1 + step == 0 ? 1e-16 : 1 + step);
                change *= -step * ratio;
                value += change;
                found.Add(coefficient);
            }
        }

        found.Reverse();
        coefficients = [.. found];
    }

    /// <summary>The sum over n from 0 of z^n / ((a + 1) ... (a + n)), which is a z^-a e^z gamma(a, z) (DLMF 8.9.1).</summary>
    public static StieltjesFraction LowerGamma(double a, double largest) => new(
        m => (-(a + m) / (a + (2 * m)) / (a + (2 * m) + 1), (m + 1) / (a + (2 * m) + 1) / (a + (2 * m) + 2)), largest, 1e-16);

    /// <summary>y^(1 - a) e^y Gamma(a, y) at z = 1 / y (DLMF 8.9.2).</summary>
    public static StieltjesFraction UpperGamma(double a, double largest, double tolerance) =>
        new(m => (m + 1 - a, m + 1), largest, tolerance);

    /// <summary>The hypergeometric function F(p, 1; c + 1; z), for c above 0 and z below 1 (DLMF 15.7.1).</summary>
    public static StieltjesFraction Hypergeometric(double p, double c, double largest) => new(
        m => (
            -(c + m) / (c + (2 * m)) * (p + m) / (c + (2 * m) + 1),
            (m + 1) * (p - c - m - 1) / (c + (2 * m) + 1) / (c + (2 * m) + 2)),
        largest,
        1e-16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Evaluate<T>(T z)
        where T : struct, ILanes<T>
    {
        T top = 1, bottom = 1;
        double[] levels = coefficients;
        for (int i = 1; i < levels.Length; i += 2)
        {
            top = T.MultiplyAdd(z * levels[i - 1], top, bottom);
            bottom = T.MultiplyAdd(z * levels[i], bottom, top);
            if ((i & (RescaleEvery - 1)) == RescaleEvery - 1)
            {
                top /= bottom;
                bottom = 1;
            }
        }

        return top / bottom;
    }
}
