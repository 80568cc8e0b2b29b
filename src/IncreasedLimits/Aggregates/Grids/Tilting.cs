using System.Numerics;
using System.Runtime.CompilerServices;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// Exponential weights along a grid. One table serves every block, so a point costs two products and no exponential.
/// </summary>
internal static class Tilting
{
    private const int LongestBlock = 64;

    /// <summary>Multiplies value i by e^(offset + rate i).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Span<double> values, double offset, double rate)
    {
        Span<double> table = stackalloc double[BlockLength(values.Length, rate)];
        Fill(table, rate);
        for (int start = 0; start < values.Length; start += table.Length)
        {
            Span<double> block = values.Slice(start, Math.Min(table.Length, values.Length - start));
            double factor = Math.Exp(offset + (rate * start));
            int i = 0;
            for (; i <= block.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (new Vector<double>(table[i..]) * factor * new Vector<double>(block[i..])).CopyTo(block[i..]);
            }

            for (; i < block.Length; i++)
            {
                block[i] *= table[i] * factor;
            }
        }
    }

    /// <summary>The sum of value i times e^(offset + rate i).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values, double offset, double rate)
    {
        Span<double> table = stackalloc double[BlockLength(values.Length, rate)];
        Fill(table, rate);
        double total = 0;
        for (int start = 0; start < values.Length; start += table.Length)
        {
            ReadOnlySpan<double> block = values.Slice(start, Math.Min(table.Length, values.Length - start));
            Vector<double> lanes = Vector<double>.Zero;
            int i = 0;
            for (; i <= block.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                lanes += new Vector<double>(table[i..]) * new Vector<double>(block[i..]);
            }

            double sum = Vector.Sum(lanes);
            for (; i < block.Length; i++)
            {
                sum += table[i] * block[i];
            }

            total += sum * Math.Exp(offset + (rate * start));
        }

        return total;
    }

    // Short enough that the table stays far inside the range of a double.
    private static int BlockLength(int length, double rate) =>
        (int)Math.Clamp(Math.Min(30 / Math.Abs(rate), length), 1, LongestBlock);

    private static void Fill(Span<double> table, double rate)
    {
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = Math.Exp(rate * i);
        }
    }
}
