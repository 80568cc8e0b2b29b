using System.Numerics;
using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// The negative binomial, Poisson, binomial and fixed counts. With mean n and contagion c they share the generating function
/// (1 - c n (z - 1))^(-1 / c), of which the Poisson's is the limit; m trials have c = -1 / m.
/// </summary>
internal sealed class PanjerCount : ClaimCount
{
    // A generating function below e^-44 is far under the rounding of the transform that it goes into.
    private const double Negligible = -44;
    private const int Block = 64;

    // c n, and 1 + c n. The second is kept apart because it is a binomial's chance of no claim, which may be tiny.
    private readonly double dispersion;
    private readonly double varianceRatio;

    private PanjerCount(double mean, double contagion, double dispersion, double varianceRatio, double maximum) =>
        (Mean, Contagion, this.dispersion, this.varianceRatio, Maximum) = (mean, contagion, dispersion, varianceRatio, maximum);

    public override double Mean { get; }

    public override double Variance => Mean * varianceRatio;

    public override double Contagion { get; }

    internal override double ThirdCentralMoment => Variance * (varianceRatio + dispersion);

    internal override double Minimum => varianceRatio == 0 ? Maximum : 0;

    internal override double Maximum { get; }

    private static ReadOnlySpan<double> ArctangentSeries =>
        [1.0 / 23, 1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1];

    // No double can tell so small a contagion from 0, and its reciprocal may overflow.
    private bool IsPoisson => Contagion is >= 0 and < 1e-60;

    public static PanjerCount Mixed(double mean, double contagion) =>
        new(mean, contagion, contagion * mean, 1 + (contagion * mean), double.PositiveInfinity);

    public static PanjerCount Trials(double trials, double success, double failure) =>
        new(trials * success, -1 / trials, -success, failure, trials);

    public override ClaimCount ZeroTruncated() => Minimum > 0 ? this : new ZeroTruncatedCount(this);

    public override string ToString() =>
        Contagion == 0 ? $"poisson(mean: {Text.Number(Mean)})"
        : Contagion > 0 ? $"negativeBinomial(mean: {Text.Number(Mean)}, contagion: {Text.Number(Contagion)})"
        : Minimum > 0 ? $"fixed(count: {Text.Number(Maximum)})"
        : $"binomial(trials: {Text.Number(Maximum)}, probability: {Text.Number(-dispersion)})";

    internal override double Cumulant(double t) => IsPoisson ? Mean * Elementary.ExpM1(t) : -LogBase(t) / Contagion;

    internal override PanjerCount Tilted(double t)
    {
        double logBase = IsPoisson ? 0 : LogBase(t);
        return Contagion >= 0
            ? Mixed(Math.Exp(t - logBase) * Mean, Contagion)
            : Trials(Maximum, Math.Exp(Math.Log(-dispersion) + t - logBase), Math.Exp(Math.Log(varianceRatio) - logBase));
    }

    internal override void Generate(Span<Complex> points)
    {
        int done = Contagion >= 0 ? GenerateBlocks(points) : 0;
        foreach (ref Complex z in points[done..])
        {
            z = GenerateNearOne(z - 1);
        }
    }

    internal override Complex GenerateNearOne(Complex offset) =>
        LogNearOne(offset) is var log && log.Real < Negligible ? 0 : Complex.Exp(log);

    internal override double LogCoefficient(double k, double z, double w)
    {
        if (Contagion < 0)
        {
            double rest = k >= Maximum ? 0 : (Maximum - k) * LogBase(Math.Log(z));
            return k > Maximum ? double.NegativeInfinity : LogChoose(Maximum, k) + LogPower(-dispersion * w, k) + rest;
        }

        if (k == 0 || w == 0)
        {
            return k == 0 ? Cumulant(Math.Log(z)) : double.NegativeInfinity;
        }

        return IsPoisson
            ? IncompleteGamma.LogTerm(k, Mean * w, 1) + (Mean * (z + w - 1))
            : Cumulant(Math.Log(z)) - GammaFunction.LogScaledBeta(k, 1 / Contagion)
                - (k * Elementary.Log1PRatio(1 + (dispersion * (1 - z)) - (dispersion * w), dispersion * w));
    }

    /// <summary>ln E[(1 + offset)^N].</summary>
    internal Complex LogNearOne(Complex offset) => Exponent(offset, 1);

    /// <summary>ln(E[z^N] / P(N = 0)), accurate where it is small. The count must be able to be 0.</summary>
    internal Complex LogOverZero(Complex z) => Exponent(z, varianceRatio);

    /// <summary>The generating function in vectors, on whole blocks of points; returns how many points it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int GenerateBlocks(Span<Complex> points)
    {
        Span<double> real = stackalloc double[Block], imaginary = stackalloc double[Block];
        int done = 0;
        for (; done + Block <= points.Length; done += Block)
        {
            Span<Complex> block = points.Slice(done, Block);
            double largest = -1;
            for (int i = 0; i < Block; i++)
            {
                (real[i], imaginary[i]) = (block[i].Real, block[i].Imaginary);
                largest = double.MaxNative(largest, real[i]);
            }

            if (LogNearOne(largest - 1).Real < Negligible)
            {
                block.Clear();
                continue;
            }

            for (int i = 0; i < Block; i += Vector<double>.Count)
            {
                (Vector<double> exponent, Vector<double> angle) =
                    Exponents(new Vector<double>(real[i..]) - Vector<double>.One, new Vector<double>(imaginary[i..]));
                Vector<double> size = Vector.Exp(Vector.MaxNative(exponent, new Vector<double>(2 * Negligible)));
                (Vector<double> sin, Vector<double> cos) = Vector.SinCos(angle);
                (size * cos).CopyTo(real[i..]);
                (size * sin).CopyTo(imaginary[i..]);
            }

            for (int i = 0; i < Block; i++)
            {
                block[i] = new(real[i], imaginary[i]);
            }
        }

        return done;
    }

    /// <summary>-ln(1 - c n w) / c in vectors, for a contagion of 0 or more, which keeps 1 - c n w right of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<double> Real, Vector<double> Imaginary) Exponents(Vector<double> real, Vector<double> imaginary)
    {
        if (IsPoisson)
        {
            return (real * Mean, imaginary * Mean);
        }

        // The second term of the logarithm gives back what adding 1 rounds away.
        Vector<double> one = Vector<double>.One, x = real * -dispersion, y = imaginary * -dispersion;
        Vector<double> growth = (x * (one + one + x)) + (y * y), square = one + growth;
        Vector<double> logSquare = Vector.Log(square) + ((growth - (square - one)) / square);

        // Three halvings bring the angle within pi / 16, where twelve terms of the arctangent's series are exact.
        Vector<double> side = one + x + Vector.SquareRoot(square);
        side += Vector.SquareRoot((side * side) + (y * y));
        side += Vector.SquareRoot((side * side) + (y * y));
        Vector<double> tangent = y / side, series = Vector<double>.Zero;
        foreach (double coefficient in ArctangentSeries)
        {
            series = new Vector<double>(coefficient) - (series * (tangent * tangent));
        }

        return (logSquare * (-0.5 / Contagion), tangent * series * (-8 / Contagion));
    }

    /// <summary>-ln(1 - c n w / divisor) / c.</summary>
    private Complex Exponent(Complex w, double divisor)
    {
        if (IsPoisson)
        {
            return Mean * w;
        }

        (double x, double y) = (-dispersion / divisor * w.Real, -dispersion / divisor * w.Imaginary);
        double growth = (x * (2 + x)) + (y * y);
        double logSquare = growth > -0.5 ? Elementary.Log1P(growth) : Math.Log(((1 + x) * (1 + x)) + (y * y));
        return new(-0.5 * logSquare / Contagion, -Math.Atan2(y, 1 + x) / Contagion);
    }

    /// <summary>ln(1 - c n (e^t - 1)); negative infinity beyond the radius of convergence.</summary>
    private double LogBase(double t)
    {
        double change = -dispersion * Elementary.ExpM1(t);
        return dispersion > 0 || Math.Abs(change) < 0.5
            ? Elementary.Log1P(Math.Max(change, -1))
            : Elementary.LogAdd(Math.Log(varianceRatio), Math.Log(-dispersion) + t);
    }
}
