using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace IncreasedLimits.Numerics;

/// <summary>A family's limited expected value, for limits that <see cref="VectorDriver.Covers(double)"/> accepts.</summary>
internal interface IKernel
{
    T Invoke<T>(T limit)
        where T : struct, ILanes<T>;
}

/// <summary>Runs a kernel over a span. It owns the loop, the vector width, the remainder and the extreme limits.</summary>
internal static class VectorDriver
{
    // With scales from 1e-100 to 1e100, a limit over its scale then neither overflows nor underflows in a kernel.
    private const double Smallest = 1e-150;
    private const double Largest = 1e150;

    public static bool Covers(double limit) => limit is >= Smallest and <= Largest;

    /// <summary>For a kernel of a higher moment, whose powers of the limit and the scale must stay in range too.</summary>
    public static bool Covers(double limit, double scale, int order) =>
        order == 1 ? Covers(limit) : limit is > 1e-40 and < 1e40 && scale is > 1e-40 and < 1e40;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double Run<TKernel>(in TKernel kernel, double limit)
        where TKernel : struct, IKernel => kernel.Invoke(new OneLane(limit)).Value;

    /// <summary>Limits that the kernel does not cover, 0 and infinity among them, go to the severity's scalar path.</summary>
    public static void Run<TKernel>(in TKernel kernel, Severity severity, ReadOnlySpan<double> limits, Span<double> destination)
        where TKernel : struct, IKernel
    {
        int done = 0;
        while (done < limits.Length)
        {
            ReadOnlySpan<double> rest = limits[done..];
            done +=
                Vector512.IsHardwareAccelerated ? RunBlocks<TKernel, Lanes512>(kernel, rest, destination[done..]) :
                Vector256.IsHardwareAccelerated ? RunBlocks<TKernel, Lanes256>(kernel, rest, destination[done..]) :
                Vector128.IsHardwareAccelerated ? RunBlocks<TKernel, Lanes128>(kernel, rest, destination[done..]) :
                RunBlocks<TKernel, OneLane>(kernel, rest, destination[done..]);
            if (done < limits.Length)
            {
                destination[done] = severity.LimitedExpectedValue(limits[done]);
                done++;
            }
        }
    }

    /// <summary>Stops at the first block that is short or holds a limit not covered, and returns how many limits it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int RunBlocks<TKernel, T>(TKernel kernel, ReadOnlySpan<double> limits, Span<double> destination)
        where TKernel : struct, IKernel
        where T : struct, ILanes<T>
    {
        int done = 0;
        for (; done <= limits.Length - T.Count; done += T.Count)
        {
            T limit = T.Load(limits.Slice(done, T.Count));
            if (T.AnyLess(limit, Smallest) || T.AnyLess(Largest, limit))
            {
                break;
            }

            T.Store(T.Min(kernel.Invoke(limit), limit), destination.Slice(done, T.Count));
        }

        return done;
    }
}
