using System.Numerics;
using IncreasedLimits.Numerics;
using MathNet.Numerics;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// One tail of a sum of many claims, from the Fourier series of its tilted density over the window of a plan. A grid must resolve
/// one claim and span the sum, which with contagion or a heavy tail is millions of steps. The series needs only to resolve the
/// sum. It is cut off smoothly, so that it converges wherever the density is smooth, whatever that does near 0.
/// </summary>
internal sealed class TailSeries
{
    // The share of the period that is left empty on each side of the window, for the cutoff to blur into.
    private const double Padding = 0.1;

    private readonly bool upper;
    private readonly double period;
    private readonly double center;
    private readonly double logBound;
    private readonly double slip;
    private readonly double noise;
    private readonly double[] cutoff;
    private readonly Complex[] coefficients;
    private readonly TailMoments ripple;

    /// <summary>The count must be Poisson or negative binomial, or one of them without its zero.</summary>
    public TailSeries(GridPlan plan, ClaimCount count, bool upper, int frequencies)
    {
        (Plan, this.upper, period, center) = (plan, upper, Period(plan), plan.Center * plan.Grid.Step);
        double tilt = plan.Tilt / plan.Grid.Step, claimMean = Claim.Mean(plan.Grid.Cap);
        var transform = new ClaimTransform(Claim, plan.Grid.Cap, tilt, period, frequencies);
        double growth = transform.Values[0].Real, cumulant = Elementary.Log1P(growth);
        ClaimCount tilted = count.Tilted(cumulant);
        coefficients = Array.ConvertAll(transform.Values, value => tilted.GenerateNearOne((value - growth) / (1 + growth)));
        coefficients = coefficients[..(coefficients.AsSpan().LastIndexOfAnyExcept(Complex.Zero) + 1)];
        logBound = count.Cumulant(cumulant) - (tilt * center);
        slip = transform.RelativeError * Math.Max(center, count.Mean * claimMean * Math.Min(1, 1 + growth)) / period;
        noise = GridPlan.WrapAround + (1e-15 * Math.Abs(tilt * center))
            + (1e-15 * (1 + (plan.Start / plan.Length)) * coefficients.Sum(coefficient => coefficient.Magnitude));
        cutoff =
            [.. Enumerable.Range(0, frequencies).Select(k => SpecialFunctions.Erfc((12.0 * k / frequencies) - 6) / 2)];
        ripple = Ripple.Bound(
            Claim, ClaimsBehind(Claim, count, center) / 4, Math.Max(count.Contagion, 0), 4 * period / frequencies, period);
    }

    public int Frequencies => cutoff.Length;

    public GridPlan Plan { get; }

    private CappedClaim Claim => Plan.Grid.Claim;

    /// <summary>About how many claims, paid or not, make up a sum of an amount.</summary>
    public static double ClaimsBehind(CappedClaim claim, ClaimCount count, double amount) =>
        Math.Min(count.Mean, amount / claim.Mean(claim.Cut));

    /// <summary>A measure of the work for a series, in the points of a grid that takes as long.</summary>
    public static double Work(GridPlan plan, int frequencies) =>
        16.0 * ClaimTransform.Oversampling * frequencies * Math.Max(plan.Grid.Cap / Period(plan), 1);

    /// <summary>The tail at an amount, with the error that a half and a quarter of the frequencies show.</summary>
    public TailMoments Read(double amount, bool withMoments)
    {
        double position = amount / Plan.Grid.Step, inside = (position - Plan.Start) / Plan.Length;
        double magnification = Plan.Tilt * (Plan.Center - position);
        if (inside is not (>= 0 and <= 1) || magnification > TailGrid.LargestMagnification
            || (amount > Claim.Cut && !Claim.IsWhole))
        {
            return TailMoments.Unknown;
        }

        // Amounts are in periods from here on.
        double tilt = Plan.Tilt / Plan.Grid.Step * period;
        double length = Padding + ((1 - (2 * Padding)) * (upper ? 1 - inside : inside));
        Span<double> sums = stackalloc double[12];
        AddTerms(amount / period, tilt, length, withMoments ? sums : sums[..6]);
        double unit = Math.Exp(logBound + magnification);
        Estimate density = Converged(sums[..3]).Times(unit), probability = Converged(sums[3..6]).Times(unit);
        Estimate first = Converged(sums[6..9]).Times(unit), second = Converged(sums[9..]).Times(unit);

        // A point mass at the amount counts half whatever the cutoff, and shows only in the density.
        double spike = 2 * density.Error / Frequencies, height = Math.Abs(density.Value) + density.Error;
        double floor = noise * Math.Exp(Plan.LogBound + magnification), depth = Math.Min(1 / Math.Abs(tilt), length);
        probability = Widened(probability, floor + spike + (height * (slip + ripple.Probability.Error)));
        first = Widened(first, (floor * depth) + (slip * Math.Abs(probability.Value)) + (height * ripple.First.Error));
        second =
            Widened(second, (2 * floor * depth * depth) + (2 * slip * Math.Abs(first.Value)) + (height * ripple.Second.Error));
        return withMoments
            ? new(probability, first.Times(period), second.Times(period * period))
            : TailMoments.Unknown with { Probability = probability };
    }

    private static double Period(GridPlan plan) => plan.Length * plan.Grid.Step / (1 - (2 * Padding));

    private static Estimate Widened(Estimate estimate, double error) => estimate.Plus(new Estimate(0, error));

    private static Estimate Converged(ReadOnlySpan<double> values) => TailMoments.Converged(values[2], values[1], values[0]);

    private static Complex Turn(double turns) => new(double.CosPi(2 * turns), double.SinPi(2 * turns));

    /// <summary>The integrals of e^(-rate u) times 1, u and u^2 from 0 to a length, where the exponential is end.</summary>
    private static void Integrate(Complex rate, double length, Complex end, Span<Complex> integrals)
    {
        Complex inverse = Complex.Conjugate(rate) * (1 / ((rate.Real * rate.Real) + (rate.Imaginary * rate.Imaginary)));
        bool cancels = (Math.Abs(rate.Real) + Math.Abs(rate.Imaginary)) * length < 1;
        double power = 1;
        for (int order = 0; order < integrals.Length; order++, power *= length)
        {
            integrals[order] = cancels ? 0 : ((order == 0 ? 1 : order * integrals[order - 1]) - (power * end)) * inverse;
            Complex term = power * length;
            for (int j = 1; cancels && j < 20; term *= rate * (-length / j++))
            {
                integrals[order] += term / (order + j);
            }
        }
    }

    /// <summary>The density and the moments from order 0, each with all, a half and a quarter of the frequencies.</summary>
    private void AddTerms(double amount, double tilt, double length, Span<double> sums)
    {
        Span<Complex> kernels = [1, 0, 0, 0];
        int sign = upper ? 1 : -1, parts = sums.Length / 3;
        Complex wave = 0, end = 0, waveStep = Turn(amount), endStep = Turn(sign * length);
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            // Each wave is the last one turned, and is taken afresh before the roundings add up.
            (wave, end) = k % 16 == 0 || k == coefficients.Length - 1
                ? (Turn(-k * (amount % 1)), Math.Exp(-sign * tilt * length) * Turn(-sign * k * length))
                : (wave * waveStep, end * endStep);
            Integrate(new Complex(sign * tilt, sign * 2 * Math.PI * k), length, end, kernels[1..parts]);
            Complex term = coefficients[k] * wave * (k == 0 ? 1 : 2);
            for (int part = 0; part < parts; part++)
            {
                double value = (term * kernels[part]).Real;
                for (int level = 0; level < 3 && k << level < cutoff.Length; level++)
                {
                    sums[(3 * part) + level] += cutoff[k << level] * value;
                }
            }
        }
    }
}
