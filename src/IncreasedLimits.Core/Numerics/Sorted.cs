namespace IncreasedLimits.Numerics;

/// <summary>A look-up in a sorted list that may hold a value more than once.</summary>
internal static class Sorted
{
    /// <summary>How many of the values are at most a value.</summary>
    public static int CountUpTo(ReadOnlySpan<double> values, double value)
    {
        int low = 0, high = values.Length;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = values[middle] <= value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
