using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// Exponentials and logarithms. .NET's ExpM1 and LogP1 are the naive formulas, 11% off at 1e-15, and one underflowing lane
/// makes its vector Exp twenty times slower. The polynomials come from scripts/coefficients.py.
/// </summary>
internal static class Elementary
{
    public const double TwoTo52 = 4503599627370496;
    public const double SmallestNormal = 2.2250738585072014e-308;

    // The high part has 32 bits, so its product with an exponent is exact with or without a fused multiply-add.
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    /// <summary>e^x - 1 for any x.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 1 ? ExpM1(new OneLane(x)).Value : Math.Exp(x) - 1;

    /// <summary>ln(1 + x) for any x.</summary>
    public static double Log1P(double x) => x is > -0.5 and < 1 ? Log1P(new OneLane(x)).Value : Math.Log(1 + x);

    /// <summary>ln(1 + e^x), without overflow.</summary>
    public static double Log1PExp(double x) => Math.Max(x, 0) + Log1P(Math.Exp(-Math.Abs(x)));

    /// <summary>ln(e^left + e^right), without overflow.</summary>
    public static double LogAdd(double left, double right) =>
        Math.Max(left, right) is double larger && double.IsInfinity(larger)
            ? larger
            : larger + Log1P(Math.Exp(-Math.Abs(left - right)));

    /// <summary>ln(x / scale), accurate when the two are close and when their ratio is beyond a double.</summary>
    public static double LogRatio(double x, double scale) => (x / scale) switch
    {
        > 0.5 and < 2 => Log1P((x - scale) / scale),
        > SmallestNormal and < double.PositiveInfinity and double ratio => Math.Log(ratio),
        _ => Math.Log(x) - Math.Log(scale),
    };

    /// <summary>ln(1 + x / scale), also when the ratio is beyond a double.</summary>
    public static double Log1PRatio(double x, double scale) => x / scale < 1e300 ? Log1P(x / scale) : LogRatio(x, scale);

    /// <summary>x^order for an order from 1 to 3.</summary>
    public static double Power(double x, int order) => order == 1 ? x : order == 2 ? x * x : x * x * x;

    /// <summary>x^order for an order from 1 to 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(T x, int order)
        where T : struct, ILanes<T> => order == 1 ? x : order == 2 ? x * x : x * x * x;

    /// <summary>e^logWeight * scale^order * value, where a part may be beyond a double although the product is not.</summary>
    public static double Product(double logWeight, double scale, int order, double value) =>
        Math.Abs(logWeight) < 300 && scale is > 1e-50 and < 1e50
            ? Math.Exp(logWeight) * Power(scale, order) * value
            : Math.Exp(logWeight + (order * Math.Log(scale)) + Math.Log(value));

    /// <summary>e^x. The argument is clamped to -708 to 709, so the result is never 0 or infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ILanes<T>
    {
        T fraction = ReducedExpM1(x, out T power);
        return T.MultiplyAdd(fraction, power, power);
    }

    /// <summary>e^x - 1, with the argument clamped as in <see cref="Exp"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpM1<T>(T x)
        where T : struct, ILanes<T>
    {
        T fraction = ReducedExpM1(x, out T power);
        return T.MultiplyAdd(fraction, power, power - 1);
    }

    /// <summary>ln x, for x from 1e-307 to 1e307.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : struct, ILanes<T>
    {
        T exponent = SplitExponent(x, out T inversePower);
        return ReducedLog(T.MultiplyAdd(x, inversePower, -1), exponent);
    }

    /// <summary>ln(1 + x), for x from -0.5 to 1e307.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1P<T>(T x)
        where T : struct, ILanes<T>
    {
        // (1 + x) / 2^k - 1, arranged so that 1 + x is never rounded.
        T exponent = SplitExponent(x + 1, out T inversePower);
        return ReducedLog(T.MultiplyAdd(x, inversePower, inversePower - 1), exponent);
    }

    /// <summary>Writes x as k ln 2 + r with |r| at most ln 2 / 2, and gives e^r - 1 and 2^k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ReducedExpM1<T>(T x, out T power)
        where T : struct, ILanes<T>
    {
        // Adding this rounds to an integer and leaves the biased exponent in the low bits.
        const double Rounder = (1.5 * TwoTo52) + 1023;

        x = T.Min(T.Max(x, -708), 709);
        T bits = T.MultiplyAdd(x, 1.4426950408889634, Rounder);
        power = T.FromExponentBits(bits);
        T k = bits - Rounder;
        T r = T.MultiplyAdd(k, -Ln2Low, T.MultiplyAdd(k, -Ln2High, x));

        // Even and odd powers run as two chains, which halves the wait for each result.
        T square = r * r;
        T odd = T.MultiplyAdd(2.5100375832561234e-08, square, 2.7557268480310024e-06);
        T even = T.MultiplyAdd(2.7620075879983367e-07, square, 2.4801521322368692e-05);
        odd = T.MultiplyAdd(odd, square, 0.00019841269863040545);
        even = T.MultiplyAdd(even, square, 0.0013888888917196719);
        odd = T.MultiplyAdd(odd, square, 0.008333333333330065);
        even = T.MultiplyAdd(even, square, 0.041666666666624164);
        odd = T.MultiplyAdd(odd, square, 0.16666666666666669);
        even = T.MultiplyAdd(even, square, 0.5000000000000001);
        return T.MultiplyAdd(T.MultiplyAdd(odd, r, even), square, r);
    }

    /// <summary>The k for which x / 2^k lies between the square roots of a half and of two, and 2^-k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SplitExponent<T>(T x, out T inversePower)
        where T : struct, ILanes<T>
    {
        T bits = T.ExponentBits(x * 1.4142135623730951);
        inversePower = T.FromExponentBits((2 * TwoTo52) + 2046 - bits);
        return bits - (TwoTo52 + 1023);
    }

    /// <summary>k ln 2 + ln(1 + f), by ln(1 + f) = 2 atanh(f / (2 + f)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ReducedLog<T>(T f, T k)
        where T : struct, ILanes<T>
    {
        T s = f / (f + 2);
        T z = s * s;
        T square = z * z;
        T even = T.MultiplyAdd(0.14616449685043406, square, 0.18182889125261723);
        T odd = T.MultiplyAdd(0.15331721600556042, square, 0.2222221113479508);
        even = T.MultiplyAdd(even, square, 0.28571428625975487);
        odd = T.MultiplyAdd(odd, square, 0.39999999999899505);
        even = T.MultiplyAdd(even, square, 0.666666666666667);
        return T.MultiplyAdd(k, 0.6931471805599453, T.MultiplyAdd(s * z, T.MultiplyAdd(odd, z, even), s + s));
    }
}
