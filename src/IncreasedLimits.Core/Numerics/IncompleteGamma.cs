using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>The regularised incomplete gamma functions P and Q. Math.NET's are 1e-12 off, and its P is 0 below 1e-15.</summary>
internal static class IncompleteGamma
{
    /// <summary>
    /// The sum over n from 1 of y^n / ((a + 1) ... (a + n)). P(a, y) is one plus this, times <see cref="LogTerm"/>'s term.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Series<T>(double a, T y)
        where T : struct, ILanes<T>
    {
        T term = 1, sum = 0;
        double next = a + 1;
        do
        {
            // Two terms a turn: the wait for the running product is the cost, not the arithmetic.
            T first = y * (1 / next);
            T both = first * y * (1 / (next + 1));
            sum = T.MultiplyAdd(term, first + both, sum);
            term *= both;
            next += 2;
        }
        while (T.AnyLess(sum * 1e-17, term));
        return sum;
    }

    /// <summary>ln(y^a e^-y / Gamma(a + 1)) at y = x / scale, without the cancellation that a large a brings.</summary>
    public static double LogTerm(double a, double x, double scale)
    {
        double y = x / scale;
        double logRatio = y is > 1e-290 and < 1e290 ? Elementary.LogRatio(y, a) : Elementary.LogRatio(x, scale) - Math.Log(a);
        return (a * logRatio) - (y - a) + Math.Log(GammaFunction.Peak(a));
    }

    /// <summary>ln P(a, y) and ln Q(a, y) at y = x / scale, each accurate relative to its own size.</summary>
    public static (double Lower, double Upper) Logs(double a, double x, double scale)
    {
        double y = x / scale;
        if (x == 0 || double.IsPositiveInfinity(y))
        {
            return x == 0 ? (double.NegativeInfinity, 0) : (0, double.NegativeInfinity);
        }

        if (y >= a + 1.5)
        {
            double upper =
                LogTerm(a, x, scale) + Math.Log(a * ContinuedFractions.UpperGamma(a, new OneLane(y)).Value) - Math.Log(y);
            return (LogComplement(upper), upper);
        }

        double lower = a < 1
            ? SmallShapeLogLower(a, y, Elementary.LogRatio(x, scale))
            : LogTerm(a, x, scale) + Elementary.Log1P(Series(a, new OneLane(y)).Value);
        return (lower, LogComplement(lower));
    }

    // P is close to 1 for a small shape, so Q needs every digit of ln P. In DLMF 8.7.1 each part is proportional to a.
    private static double SmallShapeLogLower(double a, double y, double logY)
    {
        double sum = 0, term = -y;
        for (int n = 1; Math.Abs(term) > 1e-18; n++)
        {
            sum += term / (a + n);
            term *= -y / (n + 1);
        }

        return (a * logY) - GammaFunction.LogFactorial(a) + Elementary.Log1P(a * sum);
    }

    private static double LogComplement(double log) =>
        log < -0.7 ? Elementary.Log1P(-Math.Exp(log)) : Math.Log(-Elementary.ExpM1(log));
}
