using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// The Weibull's limited moment, scale^n a gamma(a, y) with a = n / shape and y = (limit / scale)^shape: one continued fraction
/// for small y, and the whole moment less another for large y.
/// </summary>
internal readonly struct WeibullKernel : IKernel
{
    private readonly double shape;
    private readonly double inverseScale;
    private readonly double a;
    private readonly int order;
    private readonly double split;
    private readonly StieltjesFraction lower;
    private readonly StieltjesFraction upper;

    public WeibullKernel(double shape, double scale, int order)
    {
        this.shape = shape;
        this.order = order;
        inverseScale = 1 / scale;
        a = order / shape;
        Whole = Elementary.Product(GammaFunction.LogFactorial(a), scale, order, 1);

        // The two fractions are about equally deep here. The upper one is a small part of the result, so it needs fewer digits.
        split = a + Math.PI;
        lower = StieltjesFraction.LowerGamma(a, split);
        upper = StieltjesFraction.UpperGamma(a, 1 / split, 1e-15);
    }

    /// <summary>The unlimited moment.</summary>
    public double Whole { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T> => Elementary.Exp(T.Min(T.Max(Elementary.Log(limit * inverseScale) * shape, -60), 60));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T y)
        where T : struct, ILanes<T>
    {
        T head = Elementary.Exp(0 - y) * Elementary.Power(limit, order);
        T result = 0;
        if (T.AnyLess(y, split))
        {
            result = head * lower.Evaluate(T.Min(y, split));
        }

        if (!T.AllLess(y, split))
        {
            T inverse = 1 / T.Max(y, split);
            result = T.IfLess(y, split, result, Whole - (head * (a * inverse) * upper.Evaluate(inverse)));
        }

        return result;
    }
}
