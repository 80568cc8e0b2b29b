using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// The Weibull's limited moment, scale^n a gamma(a, y) with a = n / shape and y = (limit / scale)^shape: a series of positive
/// terms for small y, and the whole moment less a continued fraction for large y.
/// </summary>
internal readonly struct WeibullKernel : IKernel
{
    private readonly double shape;
    private readonly double inverseScale;
    private readonly double a;
    private readonly int order;

    public WeibullKernel(double shape, double scale, int order)
    {
        this.shape = shape;
        this.order = order;
        inverseScale = 1 / scale;
        a = order / shape;
        Whole = Elementary.Product(GammaFunction.LogFactorial(a), scale, order, 1);
    }

    /// <summary>The unlimited moment.</summary>
    public double Whole { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public T Invoke<T>(T limit)
        where T : struct, ILanes<T>
    {
        // Here the two branches cost about the same.
        double split = a + 10;

        T y = T.Min(Elementary.Exp(Elementary.Log(limit * inverseScale) * shape), 1e30);
        T head = Elementary.Exp(0 - y) * (order == 1 ? limit : order == 2 ? limit * limit : limit * limit * limit);
        T result = 0;
        if (T.AnyLess(y, split))
        {
            result = T.MultiplyAdd(head, IncompleteGamma.Series(a, T.IfLess(y, split, y, 0)), head);
        }

        if (T.AnyLess(Math.BitDecrement(split), y))
        {
            T upper = ContinuedFractions.UpperGamma(a, T.IfLess(y, split, 1e30, y));
            result = T.IfLess(y, split, result, Whole - (head * upper * (a / y)));
        }

        return result;
    }
}
