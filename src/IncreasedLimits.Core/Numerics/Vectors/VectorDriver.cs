using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace IncreasedLimits.Numerics;

/// <summary>Runs a kernel over a span. It owns the loop, the vector width, the remainder and the extreme limits.</summary>
internal static class VectorDriver
{
    // With scales from 1e-100 to 1e100, a limit over its scale then neither overflows nor underflows in a kernel.
    private const double Smallest = 1e-150;
    private const double Largest = 1e150;

    // Limits in a batch: few enough to stay in the nearest cache.
    private const int Batch = 256;

    public static bool Covers(double limit) => limit is >= Smallest and <= Largest;

    /// <summary>For a kernel of a higher moment, whose powers of the limit and the scale must stay in range too.</summary>
    public static bool Covers(double limit, double scale, int order) =>
        order == 1 ? Covers(limit) : limit is > 1e-40 and < 1e40 && scale is > 1e-40 and < 1e40;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double Run<TKernel>(in TKernel kernel, double limit)
        where TKernel : struct, IKernel => kernel.Finish(limit, kernel.Start(new OneLane(limit))).Value;

    public static void Run<TKernel>(in TKernel kernel, Severity severity, ReadOnlySpan<double> limits, Span<double> destination)
        where TKernel : struct, IKernel
    {
        int done =
            Vector512.IsHardwareAccelerated ? RunVectors<TKernel, Lanes512>(kernel, severity, limits, destination) :
            Vector256.IsHardwareAccelerated ? RunVectors<TKernel, Lanes256>(kernel, severity, limits, destination) :
            Vector128.IsHardwareAccelerated ? RunVectors<TKernel, Lanes128>(kernel, severity, limits, destination) :
            RunVectors<TKernel, OneLane>(kernel, severity, limits, destination);
        for (; done < limits.Length; done++)
        {
            destination[done] = severity.LimitedExpectedValue(limits[done]);
        }
    }

    /// <summary>Does as many limits as fill whole vectors, and returns how many that is.</summary>
    public static int RunVectors<TKernel, T>(
        in TKernel kernel, Severity severity, ReadOnlySpan<double> limits, Span<double> destination)
        where TKernel : struct, IKernel
        where T : struct, ILanes<T>
    {
        int whole = limits.Length - (limits.Length % T.Count);
        Span<double> buffer = stackalloc double[Math.Min(Batch, whole)];
        for (int done = 0; done < whole; done += buffer.Length)
        {
            ReadOnlySpan<double> batch = limits.Slice(done, Math.Min(Batch, whole - done));
            buffer = buffer[..batch.Length];
            if (Start<TKernel, T>(kernel, batch, buffer))
            {
                Finish<TKernel, T>(kernel, batch, buffer, destination.Slice(done, batch.Length));
                continue;
            }

            // A limit that is not covered, such as 0 or infinity, spoils only its own lane. The scalar path mends that, and
            // the limits must last until then although the destination may be the same span.
            Finish<TKernel, T>(kernel, batch, buffer, buffer);
            for (int i = 0; i < batch.Length; i++)
            {
                destination[done + i] = Covers(batch[i]) ? buffer[i] : severity.LimitedExpectedValue(batch[i]);
            }
        }

        return whole;
    }

    /// <summary>Returns whether every limit is covered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static bool Start<TKernel, T>(TKernel kernel, ReadOnlySpan<double> limits, Span<double> started)
        where TKernel : struct, IKernel
        where T : struct, ILanes<T>
    {
        T lowest = 1, highest = 1;
        for (int i = 0; i < limits.Length; i += T.Count)
        {
            T limit = T.Load(limits.Slice(i, T.Count));
            (lowest, highest) = (T.Min(lowest, limit), T.Max(highest, limit));
            T.Store(kernel.Start(limit), started.Slice(i, T.Count));
        }

        return !T.AnyLess(lowest, Smallest) && !T.AnyLess(Largest, highest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Finish<TKernel, T>(
        TKernel kernel, ReadOnlySpan<double> limits, ReadOnlySpan<double> started, Span<double> results)
        where TKernel : struct, IKernel
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < limits.Length; i += T.Count)
        {
            T limit = T.Load(limits.Slice(i, T.Count));
            T.Store(T.Min(kernel.Finish(limit, T.Load(started.Slice(i, T.Count))), limit), results.Slice(i, T.Count));
        }
    }
}
