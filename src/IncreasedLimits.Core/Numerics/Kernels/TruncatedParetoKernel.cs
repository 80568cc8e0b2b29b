using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>Two trapezoids under the survival of the small losses, then a power tail (Palmer, 2006, section 7).</summary>
internal readonly struct TruncatedParetoKernel(
    double knee, double kneeSurvival, double point, double tailWeight, double shape, double scale)
    : IKernel
{
    private readonly double firstSlope = (kneeSurvival - 1) / knee / 2;
    private readonly double secondSlope = (tailWeight - kneeSurvival) / (point - knee) / 2;
    private readonly PowerTailKernel tail = new(shape, point + scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T> => tail.Start(limit - point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T started)
        where T : struct, ILanes<T>
    {
        T first = T.Min(limit, knee);
        T small = T.Min(limit, point);
        T second = small - first;
        T body = (first * T.MultiplyAdd(first, firstSlope, 1)) + (second * T.MultiplyAdd(second, secondSlope, kneeSurvival));
        return T.MultiplyAdd(tail.Finish(limit - small, started), tailWeight, body);
    }
}
