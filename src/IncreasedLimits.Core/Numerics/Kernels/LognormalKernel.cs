using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// mean * Phi(z - sigma) + limit * Phi(-z). Since mean * phi(z - sigma) = limit * phi(z), both terms are that one product
/// times a Mills ratio, or its complement: one logarithm, one exponential and one further division in all.
/// </summary>
internal readonly struct LognormalKernel(double mu, double sigma) : IKernel
{
    private readonly double inverseSigma = 1 / sigma;
    private readonly double mean = Math.Exp(mu + (sigma * sigma / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Invoke<T>(T limit)
        where T : struct, ILanes<T>
    {
        T z = (Elementary.Log(limit) - mu) * inverseSigma;
        T shifted = z - sigma;
        T product = limit * Elementary.Exp(T.MultiplyAdd(z * -0.5, z, -StandardNormal.LogRootTwoPi));
        T below = StandardNormal.MillsRatio(T.Abs(shifted), out T belowDenominator);
        T above = StandardNormal.MillsRatio(T.Abs(z), out T aboveDenominator);
        T ratios = T.MultiplyAdd(
            T.IfLess(shifted, 0, below, 0 - below), aboveDenominator, T.IfLess(z, 0, 0 - above, above) * belowDenominator);
        T wholes = T.IfLess(shifted, 0, T.IfLess(z, 0, limit, 0), mean);
        return T.MultiplyAdd(product, ratios / (belowDenominator * aboveDenominator), wholes);
    }
}
