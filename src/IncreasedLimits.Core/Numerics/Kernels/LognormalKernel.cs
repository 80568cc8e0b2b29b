using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// mean * Phi(z - sigma) + limit * Phi(-z). Since mean * phi(z - sigma) = limit * phi(z), both terms are that one product
/// times a Mills ratio, or its complement: one logarithm and one exponential in all.
/// </summary>
internal readonly struct LognormalKernel(double mu, double sigma) : IKernel
{
    private readonly double inverseSigma = 1 / sigma;
    private readonly double mean = Math.Exp(mu + (sigma * sigma / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T> => (Elementary.Log(limit) - mu) * inverseSigma;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T z)
        where T : struct, ILanes<T>
    {
        T shifted = z - sigma;
        T product = limit * Elementary.Exp(T.MultiplyAdd(z * -0.5, z, -StandardNormal.LogRootTwoPi));
        T ratios =
            T.TimesSign(StandardNormal.MillsRatio(T.Abs(z)), z) - T.TimesSign(StandardNormal.MillsRatio(T.Abs(shifted)), shifted);
        return T.MultiplyAdd(product, ratios, T.IfLess(z, 0, limit, 0) + T.IfLess(shifted, 0, 0, mean));
    }
}
