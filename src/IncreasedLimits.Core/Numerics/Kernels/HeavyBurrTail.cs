using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// <see cref="BurrKernel"/> above its split when the whole moment diverges or nearly does: the moment at the split, plus the
/// integral of v^(b-1) (1-v)^(a-1) term by term in v = 1 / (1 + y). The terms alternate, so the split keeps v below 1 / a.
/// </summary>
internal sealed class HeavyBurrTail
{
    // C(a - 1, k) (-1)^k / (b + k), highest power first, without the one term whose denominator is near 0: the pole.
    private readonly double[] series;
    private readonly double poleExponent;
    private readonly double poleHeight;
    private readonly double b;
    private readonly double splitLog1P;
    private readonly double splitMoment;
    private readonly double splitSeries;

    // The moments here are in units of scale^n a v^b at the split.
    private readonly double unit;

    public HeavyBurrTail(double a, double b, double split, double splitMoment, double scale, int order)
    {
        (this.b, this.splitMoment) = (b, splitMoment);
        double v = 1 / (1 + split);
        splitLog1P = Math.Log(1 + split);
        unit = Elementary.Product(-b * splitLog1P, scale, order, a);

        // At an exponent of exactly 0 the pole's term is a logarithm, which so small an exponent gives to the last digit.
        int pole = (int)Math.Round(-b);
        poleExponent = b + pole == 0 ? 1e-30 : b + pole;
        List<double> terms = [];
        double binomial = 1, power = 1;
        for (int k = 0; k <= pole || k % 2 == 1 || Math.Abs(binomial) * power > 1e-17; k++)
        {
            terms.Add(k == pole ? 0 : binomial / (b + k));
            poleHeight = k == pole ? -binomial * power / poleExponent : poleHeight;
            binomial *= (k + 1 - a) / (k + 1);
            power *= v;
        }

        terms.Reverse();
        series = [.. terms];
        splitSeries = Series(new OneLane(v)).Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Moment<T>(T y, T log1PY)
        where T : struct, ILanes<T>
    {
        T logShrink = T.Min(splitLog1P - log1PY, 0);
        T regular = splitSeries - (Elementary.Exp(logShrink * b) * Series(1 / (y + 1)));
        return unit * T.MultiplyAdd(Elementary.ExpM1(logShrink * poleExponent), poleHeight, regular + splitMoment);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Series<T>(T v)
        where T : struct, ILanes<T>
    {
        T square = v * v, odd = 0, even = 0;
        for (int i = 1; i < series.Length; i += 2)
        {
            odd = T.MultiplyAdd(odd, square, series[i - 1]);
            even = T.MultiplyAdd(even, square, series[i]);
        }

        return T.MultiplyAdd(odd, v, even);
    }
}
