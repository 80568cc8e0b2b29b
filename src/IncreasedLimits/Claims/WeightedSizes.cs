using IncreasedLimits.Numerics;

namespace IncreasedLimits.Claims;

/// <summary>Distinct sizes in increasing order, each with the weight of the claims there.</summary>
internal sealed class WeightedSizes
{
    // Longer than Count when equal sizes were merged: a trimmed copy of ten million would cost more than it saves.
    private readonly double[] sizes;
    private readonly double[] weights;

    private WeightedSizes(double[] sizes, double[] weights, int count)
    {
        this.sizes = sizes;
        this.weights = weights;
        Count = count;
        Total = CompensatedSum.Of(Weights);
    }

    public int Count { get; }

    public double Total { get; }

    public ReadOnlySpan<double> Sizes => sizes.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    /// <summary>How many of the sizes are at most a value.</summary>
    public int CountUpTo(double size) => Array.BinarySearch(sizes, 0, Count, size) is int i && i >= 0 ? i + 1 : ~i;

    /// <summary>The sum of weight times a function of the size.</summary>
    public double Sum(Func<double, double> function)
    {
        CompensatedSum sum = default;
        for (int i = 0; i < Count; i++)
        {
            sum.Add(weights[i] * function(sizes[i]));
        }

        return sum.Value;
    }

    /// <summary>Collects sizes in any order. It keeps no weights until one differs from 1, and builds once.</summary>
    public sealed class Builder(int capacity = 0)
    {
        private double[] sizes = new double[capacity];
        private double[]? weights;
        private int count;

        public void Add(double size, double weight)
        {
            if (count == sizes.Length)
            {
                Grow();
            }

            if (weights is null && weight != 1)
            {
                weights = new double[sizes.Length];
                weights.AsSpan(0, count).Fill(1);
            }

            weights?[count] = weight;
            sizes[count++] = size;
        }

        public WeightedSizes Build()
        {
            double[] merged = new double[count];
            SortedSizes.Sort(sizes.AsSpan(0, count), weights is null ? [] : weights.AsSpan(0, count), spare: merged);
            int distinct = 0;
            for (int start = 0, end = 0; start < count; start = end)
            {
                while (end < count && sizes[end] == sizes[start])
                {
                    end++;
                }

                merged[distinct] = weights is null ? end - start : CompensatedSum.Of(weights.AsSpan(start..end));
                sizes[distinct++] = sizes[start];
            }

            return distinct < sizes.Length / 2
                ? new(sizes[..distinct], merged[..distinct], distinct)
                : new(sizes, merged, distinct);
        }

        private void Grow()
        {
            int length = (int)Math.Clamp(2L * count, 16, Array.MaxLength);
            Array.Resize(ref sizes, length);
            if (weights is not null)
            {
                Array.Resize(ref weights, length);
            }
        }
    }
}
