using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IncreasedLimits.Claims;

/// <summary>
/// Sorting and searching for millions of sizes, where the branches of the usual methods are most of a fit's time.
/// </summary>
internal static class SortedSizes
{
    private const int MostBucketBits = 11;
    private const int ShortRun = 24;

    /// <summary>How many of at least one sorted bound lie below a size.</summary>
    public static int CountBelow(double[] bounds, double size)
    {
        int below = 0;
        for (int length = bounds.Length; length > 1; length -= length / 2)
        {
            below += (length / 2) & -(bounds[below + (length / 2) - 1] < size ? 1 : 0);
        }

        return below + (bounds[below] < size ? 1 : 0);
    }

    /// <summary>Sorts sizes of 0 or more in linear time, by their bits, which are in the same order as they are.</summary>
    /// <param name="sizes">The sizes.</param>
    /// <param name="weights">Moved with the sizes; empty if there are none.</param>
    /// <param name="spare">Room to work in, as long as the sizes.</param>
    public static void Sort(Span<double> sizes, Span<double> weights, Span<double> spare) => Sort(
        MemoryMarshal.Cast<double, long>(sizes), weights, MemoryMarshal.Cast<double, long>(spare), new double[weights.Length]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> keys, Span<double> weights, Span<long> spareKeys, Span<double> spareWeights)
    {
        long lowest = long.MaxValue, highest = 0;
        foreach (long key in keys)
        {
            (lowest, highest) = (Math.Min(lowest, key), Math.Max(highest, key));
        }

        if (lowest >= highest)
        {
            return;
        }

        int bits = Math.Min(BitOperations.Log2((uint)keys.Length) + 1, MostBucketBits);
        int shift = Math.Max(BitOperations.Log2((ulong)(highest - lowest)) + 1 - bits, 0);
        Span<int> ends = stackalloc int[(1 << bits) + 1];
        foreach (long key in keys)
        {
            ends[(int)((key - lowest) >> shift) + 1]++;
        }

        for (int i = 1; i < ends.Length; i++)
        {
            ends[i] += ends[i - 1];
        }

        keys.CopyTo(spareKeys);
        weights.CopyTo(spareWeights);
        for (int i = 0; i < keys.Length; i++)
        {
            int place = ends[(int)((spareKeys[i] - lowest) >> shift)]++;
            keys[place] = spareKeys[i];
            if (!weights.IsEmpty)
            {
                weights[place] = spareWeights[i];
            }
        }

        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > ShortRun)
            {
                Sort(keys[start..end], weights.IsEmpty ? weights : weights[start..end], spareKeys, spareWeights);
            }

            start = end;
        }

        Insert(keys, weights);
    }

    /// <summary>An insertion sort, for keys that are out of order only within short runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Insert(Span<long> keys, Span<double> weights)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            for (int j = i; j > 0 && keys[j] < keys[j - 1]; j--)
            {
                (keys[j], keys[j - 1]) = (keys[j - 1], keys[j]);
                if (!weights.IsEmpty)
                {
                    (weights[j], weights[j - 1]) = (weights[j - 1], weights[j]);
                }
            }
        }
    }
}
