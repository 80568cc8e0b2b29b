using System.Numerics;
using IncreasedLimits.Numerics;

namespace IncreasedLimits;

/// <summary>
/// A count given that it is at least 1. Every formula avoids 1 - P(N = 0), for the chance of a claim may be tiny.
/// </summary>
internal sealed class ZeroTruncatedCount : ClaimCount
{
    private readonly PanjerCount whole;
    private readonly double logZero;
    private readonly double positive;

    public ZeroTruncatedCount(PanjerCount whole)
    {
        this.whole = whole;
        logZero = whole.LogCoefficient(0, 0, 1);
        positive = -Elementary.ExpM1(logZero);
        Mean = Math.Max(whole.Mean / positive, 1);
    }

    public override double Mean { get; }

    public override double Variance => CentralMoment(2);

    internal override double ThirdCentralMoment => CentralMoment(3);

    internal override double Minimum => 1;

    internal override double Maximum => whole.Maximum;

    public override ClaimCount ZeroTruncated() => this;

    public override string ToString() => $"zeroTruncated({whole})";

    internal override double Cumulant(double t)
    {
        double cumulant = whole.Cumulant(t);
        if (double.IsPositiveInfinity(cumulant))
        {
            return cumulant;
        }

        if (Elementary.ExpM1(cumulant) / positive is > -0.5 and < 0.5 and double change)
        {
            return Elementary.Log1P(change);
        }

        double gain = cumulant - logZero > 1 ? cumulant - logZero : whole.LogOverZero(Math.Exp(t)).Real;
        return gain < 1e-200
            ? LogCoefficient(1, 0, 1) + t
            : cumulant + Math.Log(-Elementary.ExpM1(-gain) / positive);
    }

    internal override ClaimCount Tilted(double t) =>
        whole.Tilted(t) is { Mean: > 1e-200 } tilted ? tilted.ZeroTruncated() : Fixed(1);

    internal override void Generate(Span<Complex> points)
    {
        double zero = Math.Exp(logZero);
        bool cancels = zero > 0.5;
        if (!cancels)
        {
            whole.Generate(points);
        }

        foreach (ref Complex z in points)
        {
            z = (cancels ? zero * ExpM1(whole.LogOverZero(z)) : z - zero) / positive;
        }
    }

    internal override Complex GenerateNearOne(Complex offset) => 1 + (ExpM1(whole.LogNearOne(offset)) / positive);

    internal override double LogCoefficient(double k, double z, double w) =>
        k > 0 ? whole.LogCoefficient(k, z, w) - Math.Log(positive) : z == 0 ? double.NegativeInfinity : Cumulant(Math.Log(z));

    private static Complex ExpM1(Complex z)
    {
        double growth = Elementary.ExpM1(z.Real), halfSine = Math.Sin(z.Imaginary / 2);
        return new(growth - (2 * halfSine * halfSine * (1 + growth)), (1 + growth) * Math.Sin(z.Imaginary));
    }

    private double CentralMoment(int order)
    {
        // Where one claim is nearly certain the closed form cancels, and the probabilities fall fast enough to be summed.
        if (Mean < 1.1 || Maximum == 1)
        {
            double[] chances = [.. Enumerable.Range(1, 60).Select(Probability)];
            double excess = chances.Select((chance, i) => chance * i).Sum();
            return chances.Select((chance, i) => chance * Elementary.Power(i - excess, order)).Sum();
        }

        double zero = Math.Exp(logZero), shift = -Mean * zero;
        double aboutMean = order == 2
            ? whole.Variance + (shift * shift)
            : whole.ThirdCentralMoment + (shift * ((3 * whole.Variance) + (shift * shift)));
        return (aboutMean - (zero * Elementary.Power(-Mean, order))) / positive;
    }
}
