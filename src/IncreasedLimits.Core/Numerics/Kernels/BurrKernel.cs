using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// The transformed Pareto's limited moment, scale^n a B(u; a, b), with y = (limit / scale)^power, u = y / (1 + y),
/// a = n / power and b = shape - a. The incomplete beta function is needed for every real b: where b is 0 or less the
/// whole moment diverges, but the limited one does not.
/// </summary>
internal readonly struct BurrKernel : IKernel
{
    private readonly double shape;
    private readonly double power;
    private readonly double inverseScale;
    private readonly int order;
    private readonly double split;
    private readonly double tailShare;
    private readonly StieltjesFraction lower;
    private readonly StieltjesFraction upper;
    private readonly HeavyBurrTail? heavyTail;

    public BurrKernel(double shape, double power, double scale, int order)
    {
        this.shape = shape;
        this.power = power;
        this.order = order;
        inverseScale = 1 / scale;
        double a = order / power;

        // One rounding, so that b keeps its digits when the moment is close to diverging.
        double b = Math.FusedMultiplyAdd(shape, power, -order) / power;
        Whole = b > 0 ? Elementary.Product(GammaFunction.LogScaledBeta(a, b), scale, order, 1) : double.PositiveInfinity;

        // The whole moment and its tail both grow like 1 / b, so for a small b their difference cancels; sooner if a is large.
        bool light = b >= (a < 4 ? 0.05 : 0.45);
        split = light ? (a + 1) / (b + 1) : Math.Max(a, 2);
        double u = split / (1 + split);
        lower = StieltjesFraction.Hypergeometric(shape, a, u);
        if (light)
        {
            // After Pfaff's transformation the fraction has no cancellation, however large b is.
            upper = StieltjesFraction.Hypergeometric(1 - a, b, -1 / split);
            tailShare = a / b;
        }
        else
        {
            heavyTail = new(a, b, split, Math.Pow(u, a) / a * lower.Evaluate(new OneLane(u)).Value, scale, order);
        }
    }

    /// <summary>The unlimited moment.</summary>
    public double Whole { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T> => Elementary.Log(limit * inverseScale) * power;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T logY)
        where T : struct, ILanes<T>
    {
        // Beyond e^300, y itself no longer matters, but its log does.
        T y = Elementary.Exp(T.Min(T.Max(logY, -300), 300));
        T log1PY = Elementary.Log1P(y) + T.Max(logY - 300, 0);

        // limit^n times the survival. A huge shape makes the whole moment so small that the floor of Exp would show beside it.
        T logSurvival = log1PY * -shape;
        T head = T.IfLess(logSurvival, -708, 0, Elementary.Exp(logSurvival)) * Elementary.Power(limit, order);
        T result = 0;
        if (T.AnyLess(y, split))
        {
            T small = T.Min(y, split);
            result = head * lower.Evaluate(small / (small + 1));
        }

        if (!T.AllLess(y, split))
        {
            T large = T.Max(y, split);
            result =
                T.IfLess(y, split, result, heavyTail is null ? LightUpper(head, -1 / large) : heavyTail.Moment(large, log1PY));
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T LightUpper<T>(T head, T z)
        where T : struct, ILanes<T> => Whole - (head * tailShare * (1 - z) * upper.Evaluate(z));
}
