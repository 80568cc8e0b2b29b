using System.Numerics;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>A count given by the chances of 0, 1, 2 ... claims, which sum to 1.</summary>
internal sealed class TabulatedCount : ClaimCount
{
    private readonly double[] probabilities;

    public TabulatedCount(double[] probabilities)
    {
        this.probabilities = probabilities[..(probabilities.AsSpan().LastIndexOfAnyExcept(0.0) + 1)];
        Mean = Expected(k => k);
    }

    public override double Mean { get; }

    public override double Variance => Expected(k => Elementary.Power(k - Mean, 2));

    internal override double ThirdCentralMoment => Expected(k => Elementary.Power(k - Mean, 3));

    internal override double Minimum => probabilities.AsSpan().IndexOfAnyExcept(0.0);

    internal override double Maximum => probabilities.Length - 1;

    public override ClaimCount ZeroTruncated()
    {
        double positive = CompensatedSum.Of(probabilities.AsSpan(1));
        return Minimum > 0 ? this : new TabulatedCount([0, .. probabilities.Skip(1).Select(chance => chance / positive)]);
    }

    public override string ToString() => $"tabulated(mean: {Text.Amount(Mean)}, up to {Text.Amount(Maximum)} claims)";

    internal override double Cumulant(double t) =>
        Math.Abs(t) * Maximum < 0.5 ? Elementary.Log1P(Expected(k => Elementary.ExpM1(k * t))) : LogExpected(0, k => k * t);

    internal override ClaimCount Tilted(double t)
    {
        double cumulant = Cumulant(t);
        return new TabulatedCount([.. probabilities.Select((chance, k) => Math.Exp(Math.Log(chance) + (k * t) - cumulant))]);
    }

    internal override void Generate(Span<Complex> points)
    {
        foreach (ref Complex z in points)
        {
            Complex sum = 0;
            for (int k = probabilities.Length - 1; k >= 0; k--)
            {
                sum = (sum * z) + probabilities[k];
            }

            z = sum;
        }
    }

    internal override double LogCoefficient(double k, double z, double w) =>
        k > Maximum ? double.NegativeInfinity
        : z == 0 ? Math.Log(probabilities[(int)k]) + LogPower(w, k)
        : LogExpected((int)k, total => LogChoose(total, k) + LogPower(z, total - k)) + LogPower(w, k);

    private double Expected(Func<int, double> value) =>
        CompensatedSum.Of([.. probabilities.Select((chance, k) => chance * value(k))]);

    private double LogExpected(int first, Func<int, double> logValue)
    {
        double sum = double.NegativeInfinity;
        for (int k = first; k < probabilities.Length; k++)
        {
            sum = Elementary.LogAdd(sum, Math.Log(probabilities[k]) + logValue(k));
        }

        return sum;
    }
}
