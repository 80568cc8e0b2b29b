namespace IncreasedLimits.Numerics;

/// <summary>The regularised incomplete gamma functions P and Q. Math.NET's are 1e-12 off, and its P is 0 below 1e-15.</summary>
internal static class IncompleteGamma
{
    /// <summary>
    /// The sum over n from 1 of y^n / ((a + 1) ... (a + n)). P(a, y) is one plus this, times <see cref="LogTerm"/>'s term.
    /// </summary>
    public static double Series(double a, double y)
    {
        double term = 1, sum = 0, next = a + 1;
        do
        {
            // Two terms a turn: the wait for the running product is the cost, not the arithmetic.
            double first = y * (1 / next);
            double both = first * y * (1 / (next + 1));
            sum = double.MultiplyAddEstimate(term, first + both, sum);
            term *= both;
            next += 2;
        }
        while (term > sum * 1e-17);
        return sum;
    }

    /// <summary>
    /// y^(1 - a) e^y Gamma(a, y), for y above a: Legendre's fraction (DLMF 8.9.2, contracted), from a given level down. It is
    /// for one-off parameters, which do not repay the set-up of a <see cref="StieltjesFraction"/>.
    /// </summary>
    public static double Fraction(double a, double y, int level = 0)
    {
        // The convergents are brought back near 1 this often, long before they could overflow.
        const int RescaleEvery = 16;

        // Two neighbouring convergents differ by the gap, the product of the numerators, over their two denominators.
        double inverse = 1 / y, excess = y - a;
        double top = 1, bottom = (excess + ((2 * level) + 1)) * inverse, lastTop = 0, lastBottom = 1, gap = 1;
        for (int n = level + 1; Math.Abs(gap) > Math.Abs(top * lastBottom) * 1e-16; n++)
        {
            double numerator = inverse * inverse * (n * (a - n));
            double denominator = (excess + ((2 * n) + 1)) * inverse;
            (top, lastTop) = (double.MultiplyAddEstimate(denominator, top, numerator * lastTop), top);
            (bottom, lastBottom) = (double.MultiplyAddEstimate(denominator, bottom, numerator * lastBottom), bottom);
            gap *= numerator;
            if (n % RescaleEvery == 0)
            {
                double shrink = 1 / bottom;
                (top, bottom, lastTop, lastBottom) = (top * shrink, 1, lastTop * shrink, lastBottom * shrink);
                gap *= shrink * shrink;
            }
        }

        return top / bottom;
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
            double upper = LogTerm(a, x, scale) + Math.Log(a * Fraction(a, y)) - Math.Log(y);
            return (LogComplement(upper), upper);
        }

        double lower = a < 1
            ? SmallShapeLogLower(a, y, Elementary.LogRatio(x, scale))
            : LogTerm(a, x, scale) + Elementary.Log1P(Series(a, y));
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
