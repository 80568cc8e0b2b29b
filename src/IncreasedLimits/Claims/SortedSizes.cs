namespace IncreasedLimits.Claims;

internal static class SortedSizes
{
    /// <summary>How many of at least one sorted bound lie below a size. Claims come in no order, so the search avoids branches.</summary>
    public static int CountBelow(double[] bounds, double size)
    {
        int below = 0;
        for (int length = bounds.Length; length > 1; length -= length / 2)
        {
            below += (length / 2) & -(bounds[below + (length / 2) - 1] < size ? 1 : 0);
        }

        return below + (bounds[below] < size ? 1 : 0);
    }
}
