using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// The transformed Pareto's limited moment, scale^n a B(u; a, b), with y = (limit / scale)^power, u = y / (1 + y),
/// a = n / power and b = shape - a. The incomplete beta function is needed for every real b: where b is 0 or less the
/// whole moment diverges, but the limited one does not.
/// </summary>
internal readonly struct BurrKernel : IKernel
{
    // With b this large the whole moment less its tail is safe. Below it the two grow like 1 / b and cancel.
    private const double LightTail = 0.5;

    private readonly double shape;
    private readonly double power;
    private readonly double inverseScale;
    private readonly int order;
    private readonly double a;
    private readonly double b;

    // The branches meet at this y. For a heavy tail: ln(1 + y) and the moment there, and the part of the series taken there.
    private readonly double logSplit;
    private readonly double splitLog1P;
    private readonly double splitMoment;
    private readonly double splitSeries;
    private readonly int pole;
    private readonly double poleExponent;
    private readonly double poleHeight;
    private readonly double unit;

    public BurrKernel(double shape, double power, double scale, int order)
    {
        this.shape = shape;
        this.power = power;
        this.order = order;
        inverseScale = 1 / scale;
        a = order / power;

        // One rounding, so that b keeps its digits when the moment is close to diverging.
        b = Math.FusedMultiplyAdd(shape, power, -order) / power;
        Whole = b > 0 ? Elementary.Product(GammaFunction.LogScaledBeta(a, b), scale, order, 1) : double.PositiveInfinity;
        if (b >= LightTail)
        {
            logSplit = Math.Log((a + 1) / (b + 1));
            return;
        }

        // Above the split, integrate s^(b-1) (1-s)^(a-1) term by term in s = 1 - u. The terms alternate, so s stays below 1 / a.
        double split = Math.Max(a, 2);
        double v = 1 / (1 + split);
        logSplit = Math.Log(split);
        splitLog1P = Math.Log(1 + split);
        pole = (int)Math.Round(-b);
        poleExponent = b + pole == 0 ? 1e-30 : b + pole;
        double coefficient = 1;
        for (int k = 1; k <= pole; k++)
        {
            coefficient *= (k - a) / k * v;
        }

        // Everything is measured in units of scale^n a v^b at the split.
        unit = Elementary.Product(-b * splitLog1P, scale, order, a);
        poleHeight = -coefficient / poleExponent;
        splitMoment = Math.Pow(1 - v, a) / a * ContinuedFractions.Hypergeometric(shape, a, new OneLane(1 - v)).Value;
        splitSeries = Series(new OneLane(v)).Value;
    }

    /// <summary>The unlimited moment.</summary>
    public double Whole { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public T Invoke<T>(T limit)
        where T : struct, ILanes<T>
    {
        T logY = Elementary.Log(limit * inverseScale) * power;
        T smaller = Elementary.Exp(T.Max(0 - T.Abs(logY), -300));
        T log1PY = T.Max(logY, 0) + Elementary.Log1P(smaller);
        T inverse = 1 / (smaller + 1);
        T u = T.IfLess(logY, 0, smaller * inverse, inverse);
        T v = T.IfLess(logY, 0, inverse, smaller * inverse);

        // limit^n times the survival. A huge shape makes the whole moment so small that the floor of Exp would show beside it.
        T logSurvival = log1PY * -shape;
        T survival = T.IfLess(logSurvival, -708, 0, Elementary.Exp(logSurvival));
        T head = survival * (order == 1 ? limit : order == 2 ? limit * limit : limit * limit * limit);
        T result = 0;
        if (T.AnyLess(logY, logSplit))
        {
            result = head * ContinuedFractions.Hypergeometric(shape, a, T.IfLess(logY, logSplit, u, 0));
        }

        if (T.AnyLess(Math.BitDecrement(logSplit), logY))
        {
            v = T.IfLess(logY, logSplit, 0, v);
            result = T.IfLess(logY, logSplit, result, b >= LightTail ? LightUpper(head, u, v) : HeavyUpper(log1PY, v));
        }

        return result;
    }

    // After Pfaff's transformation the fraction has no cancellation, however large b is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T LightUpper<T>(T head, T u, T v)
        where T : struct, ILanes<T> =>
        Whole - (head * (a / b) / u * ContinuedFractions.Hypergeometric(1 - a, b, (0 - v) / u));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T HeavyUpper<T>(T log1PY, T v)
        where T : struct, ILanes<T>
    {
        T logShrink = T.Min(splitLog1P - log1PY, 0);
        T regular = splitSeries - (Elementary.Exp(logShrink * b) * Series(v));
        return unit * T.MultiplyAdd(Elementary.ExpM1(logShrink * poleExponent), poleHeight, regular + splitMoment);
    }

    /// <summary>The sum of C(a - 1, k) (-v)^k / (b + k), without the one term whose denominator is near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Series<T>(T v)
        where T : struct, ILanes<T>
    {
        T sum = 0, term = 1;
        for (int k = 0; T.AnyLess(1e-18, T.Abs(term)); k++)
        {
            sum = T.MultiplyAdd(term, k == pole ? 0 : 1 / (b + k), sum);
            term *= v * ((k + 1 - a) / (k + 1));
        }

        return sum;
    }
}
