using IncreasedLimits.Numerics;

namespace IncreasedLimits.Transforms;

/// <summary>Inverts an increasing function to the last digits, in a few steps where it is close to a power.</summary>
internal static class IncreasingRoot
{
    private const int SecantSteps = 20;

    /// <summary>
    /// The x from low to below high at which a function takes a value, or jumps over it. The function is at most the value at
    /// low and above it at high, and is not asked at either.
    /// </summary>
    /// <remarks>Secant steps on log axes, with bisection of the bits wherever they leave the bracket or take too long.</remarks>
    public static double Solve<TState>(
        Func<TState, double, double> function, TState state, double value, double low, double high, double guess)
    {
        double x = guess, lastX = double.NaN, lastResult = double.NaN, elasticity = 1;
        for (int step = 0; Math.BitIncrement(low) < high; step++)
        {
            x = step < SecantSteps && x >= low && x <= high
                ? Math.Clamp(x, Math.BitIncrement(low), Math.BitDecrement(high))
                : Middle(low, high);
            double result = function(state, x);
            if (Math.Abs(result - value) <= 1.2e-16 * value)
            {
                return x;
            }

            (low, high) = result < value ? (x, high) : (low, x);

            // Between two results that are nearly equal the secant is all rounding, so the last good one is kept.
            double rise = Elementary.LogRatio(result, lastResult);
            elasticity = Math.Abs(rise) is > 1e-11 and < double.PositiveInfinity
                ? rise / Elementary.LogRatio(x, lastX)
                : elasticity;
            (lastX, lastResult) = (x, result);
            double move = Elementary.LogRatio(value, result) / elasticity;
            x = Math.Abs(move) < 0.5 ? x + (x * Elementary.ExpM1(move)) : x * Math.Exp(move);
        }

        return low;
    }

    private static double Middle(double low, double high)
    {
        long bits = BitConverter.DoubleToInt64Bits(low);
        return BitConverter.Int64BitsToDouble(bits + ((BitConverter.DoubleToInt64Bits(high) - bits) / 2));
    }
}
