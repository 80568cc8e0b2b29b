using IncreasedLimits.Numerics;

namespace IncreasedLimits.Claims;

/// <summary>Distinct sizes in increasing order, each with the weight of the claims there.</summary>
internal sealed class WeightedSizes
{
    // Longer than Count when equal sizes were merged: a trimmed copy of ten million would cost more than it saves.
    private readonly double[] sizes;
    private readonly double[] weights;

    private WeightedSizes(double[] sizes, double[] weights)
    {
        this.sizes = sizes;
        this.weights = weights;
        Total = CompensatedSum.Of(weights);
    }

    public int Count => weights.Length;

    public double Total { get; }

    public ReadOnlySpan<double> Sizes => sizes.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => weights;

    /// <summary>How many of the sizes are at most a value.</summary>
    public int CountUpTo(double size) => Array.BinarySearch(sizes, 0, Count, size) is int i && i >= 0 ? i + 1 : ~i;

    /// <summary>The sum of weight times a function of the size.</summary>
    public double Sum(Func<double, double> function)
    {
        CompensatedSum sum = default;
        for (int i = 0; i < weights.Length; i++)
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
            Array.Sort(sizes, weights, 0, count);
            int distinct = Math.Min(count, 1);
            for (int i = 1; i < count; i++)
            {
                distinct += sizes[i] == sizes[i - 1] ? 0 : 1;
            }

            double[] merged = new double[distinct];
            for (int start = 0, end = 0, next = 0; start < count; start = end, next++)
            {
                while (end < count && sizes[end] == sizes[start])
                {
                    end++;
                }

                merged[next] = weights is null ? end - start : CompensatedSum.Of(weights.AsSpan(start..end));
                sizes[next] = sizes[start];
            }

            return new(distinct < sizes.Length / 2 ? sizes[..distinct] : sizes, merged);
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
