using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// min(limit, start), plus the integral of (1 + t / scale)^-shape over the part of the limit above the start. As
/// expm1(g ln(1 + t / scale)) / g with g = 1 - shape, it is as accurate next to a shape of 1 as anywhere.
/// </summary>
internal readonly struct PowerTailKernel : IKernel
{
    private readonly double start;
    private readonly double inverseScale;
    private readonly double growth;
    private readonly double height;

    public PowerTailKernel(double shape, double scale, double start = 0)
    {
        // At a shape of exactly 1 the form is 0 / 0. So small a growth gives its limit, the logarithm, to the last digit.
        growth = shape == 1 ? 1e-30 : 1 - shape;
        height = scale / growth;
        inverseScale = 1 / scale;
        this.start = start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T> => Elementary.Log1P(T.Max(limit - start, 0) * inverseScale) * growth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T exponent)
        where T : struct, ILanes<T> => T.MultiplyAdd(Elementary.ExpM1(exponent), height, T.Min(limit, start));
}
