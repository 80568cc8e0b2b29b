using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// mean * P(shape + 1, y) + limit * Q(shape, y), with y = limit / scale. One continued fraction serves both terms.
/// </summary>
internal readonly struct GammaKernel : IKernel
{
    /// <summary>
    /// The lower branch takes Q as 1 - P, an error of about 1e-15 / shape. Smaller shapes take the scalar path.
    /// </summary>
    public const double SmallestShape = 0.01;

    private readonly double shape;
    private readonly double mean;
    private readonly double inverseMean;
    private readonly double inverseNextShape;
    private readonly double peak;
    private readonly double split;
    private readonly StieltjesFraction lower;
    private readonly StieltjesFraction upper;

    public GammaKernel(double shape, double scale)
    {
        this.shape = shape;
        mean = shape * scale;
        inverseMean = 1 / mean;
        inverseNextShape = 1 / (shape + 1);
        peak = GammaFunction.Peak(shape);
        split = shape + (shape < 0.1 ? Math.PI / 2 : Math.PI);
        lower = StieltjesFraction.LowerGamma(shape + 1, split);
        upper = StieltjesFraction.UpperGamma(shape, 1 / split, 1e-15);
    }

    /// <summary>The term y^shape e^-y / Gamma(shape + 1), written about its peak so that a large shape loses nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T>
    {
        T ratio = T.Min(limit * inverseMean, 1e30);
        return Elementary.Exp((Elementary.Log(ratio) - (ratio - 1)) * shape) * peak;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T term)
        where T : struct, ILanes<T>
    {
        T y = T.Min(limit * inverseMean, 1e30) * shape;
        T result = 0;
        if (T.AnyLess(y, split))
        {
            // P(shape + 1, y) over the term.
            T next = y * inverseNextShape * lower.Evaluate(T.Min(y, split));
            result = limit - (term * T.MultiplyAdd(limit - mean, next, limit));
        }

        if (!T.AllLess(y, split))
        {
            T inverse = 1 / T.Max(y, split);
            result = T.IfLess(y, split, result, mean * (1 - (term * (1 - (upper.Evaluate(inverse) * (y - shape) * inverse)))));
        }

        return result;
    }
}
