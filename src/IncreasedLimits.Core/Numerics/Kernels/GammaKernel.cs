using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>mean * P(shape + 1, y) + limit * Q(shape, y), with y = limit / scale. One series or one fraction serves both terms.</summary>
internal readonly struct GammaKernel(double shape, double scale) : IKernel
{
    /// <summary>The series branch takes Q as 1 - P, an error of about 1e-15 / shape. Smaller shapes take the scalar path.</summary>
    public const double SmallestShape = 0.01;

    private readonly double mean = shape * scale;
    private readonly double inverseMean = 1 / (shape * scale);
    private readonly double peak = GammaFunction.Peak(shape);
    private readonly double split = shape + (shape < 0.5 ? 2.5 : 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public T Invoke<T>(T limit)
        where T : struct, ILanes<T>
    {
        // The term y^shape e^-y / Gamma(shape + 1), written about its peak so that a large shape loses nothing.
        T ratio = T.Min(limit * inverseMean, 1e30);
        T y = ratio * shape;
        T term = Elementary.Exp((Elementary.Log(ratio) - (ratio - 1)) * shape) * peak;
        T result = 0;
        if (T.AnyLess(y, split))
        {
            T series = IncompleteGamma.Series(shape, T.IfLess(y, split, y, 0));
            result = limit - (term * T.MultiplyAdd(limit - mean, series, limit));
        }

        if (T.AnyLess(Math.BitDecrement(split), y))
        {
            T upper = ContinuedFractions.UpperGamma(shape, T.IfLess(y, split, 1e30, y));
            result = T.IfLess(y, split, result, mean * (1 - (term * (1 - (upper * (ratio - 1) / ratio)))));
        }

        return result;
    }
}
