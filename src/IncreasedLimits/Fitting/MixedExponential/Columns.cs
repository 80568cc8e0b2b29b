using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>The vector arithmetic in which a mixed exponential fit spends its time.</summary>
internal static class Columns
{
    /// <summary>A term below e^-300 counts as 0, which keeps products of terms clear of the slow subnormal numbers.</summary>
    private const double Negligible = -300;

    private interface IFormula
    {
        static abstract T Of<T>(T exponent, T before)
            where T : struct, ILanes<T>;
    }

    /// <summary>destination = e^(-rate * size).</summary>
    public static void Decay(ReadOnlySpan<double> sizes, double rate, Span<double> destination) =>
        Apply<Surviving>(sizes, rate, destination);

    /// <summary>destination *= 1 - e^(-rate * width).</summary>
    public static void MultiplyByCdf(ReadOnlySpan<double> widths, double rate, Span<double> destination) =>
        Apply<Ending>(widths, rate, destination);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>total += factor * column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> total, double factor, ReadOnlySpan<double> column)
    {
        int i = 0;
        for (; i <= column.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(total[i..]) + (factor * new Vector<double>(column[i..]))).CopyTo(total[i..]);
        }

        for (; i < column.Length; i++)
        {
            total[i] += factor * column[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Product(double[] left, double[] right)
    {
        double[] product = GC.AllocateUninitializedArray<double>(left.Length);
        int i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(left, i) * new Vector<double>(right, i)).CopyTo(product, i);
        }

        for (; i < left.Length; i++)
        {
            product[i] = left[i] * right[i];
        }

        return product;
    }

    private static void Apply<TFormula>(ReadOnlySpan<double> sizes, double rate, Span<double> destination)
        where TFormula : struct, IFormula
    {
        int done =
            Vector512.IsHardwareAccelerated ? Apply<TFormula, Lanes512>(sizes, rate, destination) :
            Vector256.IsHardwareAccelerated ? Apply<TFormula, Lanes256>(sizes, rate, destination) :
            Vector128.IsHardwareAccelerated ? Apply<TFormula, Lanes128>(sizes, rate, destination) : 0;
        Apply<TFormula, OneLane>(sizes[done..], rate, destination[done..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Apply<TFormula, T>(ReadOnlySpan<double> sizes, double rate, Span<double> destination)
        where TFormula : struct, IFormula
        where T : struct, ILanes<T>
    {
        int done = 0;
        for (; done <= sizes.Length - T.Count; done += T.Count)
        {
            Span<double> block = destination.Slice(done, T.Count);
            T.Store(TFormula.Of(T.Load(sizes.Slice(done, T.Count)) * -rate, T.Load(block)), block);
        }

        return done;
    }

    private readonly struct Surviving : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Of<T>(T exponent, T before)
            where T : struct, ILanes<T> => T.IfLess(exponent, Negligible, 0, Elementary.Exp(T.Max(exponent, Negligible)));
    }

    private readonly struct Ending : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Of<T>(T exponent, T before)
            where T : struct, ILanes<T> => before * (0 - Elementary.ExpM1(T.Max(exponent, Negligible)));
    }
}
