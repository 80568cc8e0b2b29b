namespace IncreasedLimits.Numerics;

/// <summary>
/// Bisection on the bits of a double: at most 63 steps, exact to the last bit, at any magnitude and across jumps.
/// </summary>
internal static class MonotoneSearch
{
    /// <summary>
    /// The smallest x from <paramref name="low"/> (0 or more) to <paramref name="high"/> at which a condition holds, where
    /// the condition holds from some point on. It is taken to hold at <paramref name="high"/>, and is not asked there.
    /// </summary>
    public static double First(Func<double, bool> holds, double low = 0, double high = double.PositiveInfinity)
    {
        long fails = BitConverter.DoubleToInt64Bits(low + 0.0) - 1;
        long passes = BitConverter.DoubleToInt64Bits(high + 0.0);
        while (passes - fails > 1)
        {
            long middle = fails + ((passes - fails) / 2);
            (fails, passes) = holds(BitConverter.Int64BitsToDouble(middle)) ? (fails, middle) : (middle, passes);
        }

        return BitConverter.Int64BitsToDouble(passes);
    }

    /// <summary>
    /// The first index below a count at which a condition holds, where it holds from some index on; or the count.
    /// </summary>
    public static int FirstIndex(Func<int, bool> holds, int count)
    {
        int low = 0, high = count;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
