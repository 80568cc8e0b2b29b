using System.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The distribution of a number of claims, N: those of a policy in its term, or the claimants of one accident.</summary>
/// <remarks>
/// A count is immutable, and has a mean above 0. An argument out of its range throws <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public abstract class ClaimCount
{
    private const double SmallestMean = 1e-100;
    private const double LargestMean = 1e12;

    private protected ClaimCount()
    {
    }

    /// <summary>The expected number of claims, n.</summary>
    public abstract double Mean { get; }

    /// <summary>The variance of the number of claims.</summary>
    public abstract double Variance { get; }

    /// <summary>The c for which the variance is n + c n^2: 0 for a Poisson count, and below 0 for a steadier one.</summary>
    public virtual double Contagion => ((Variance / Mean) - 1) / Mean;

    /// <summary>The variance over the mean, less 1.</summary>
    internal double Dispersion => Math.Max(Contagion * Mean, -1);

    internal abstract double ThirdCentralMoment { get; }

    /// <summary>The fewest claims that are possible.</summary>
    internal abstract double Minimum { get; }

    /// <summary>The most claims that are possible; may be infinite.</summary>
    internal abstract double Maximum { get; }

    /// <summary>The Poisson count, whose variance is its mean.</summary>
    /// <param name="mean">From 1e-100 to 1e12.</param>
    public static ClaimCount Poisson(double mean) => NegativeBinomial(mean, 0);

    /// <summary>The negative binomial count, whose variance is mean + contagion mean^2.</summary>
    /// <param name="mean">From 1e-100 to 1e12.</param>
    /// <param name="contagion">From 0, which gives the Poisson count, to 1e6. At 1 the count is geometric.</param>
    public static ClaimCount NegativeBinomial(double mean, double contagion) =>
        PanjerCount.Mixed(Guard.InRange(mean, SmallestMean, LargestMean), Guard.InRange(contagion, 0, 1e6) + 0.0);

    /// <summary>The number of independent trials that give a claim.</summary>
    /// <param name="trials">1 or more.</param>
    /// <param name="probability">The chance of a claim in each trial: from 1e-100 to 1.</param>
    public static ClaimCount Binomial(int trials, double probability) =>
        PanjerCount.Trials(Guard.InRange(trials, 1, int.MaxValue), Guard.InRange(probability, SmallestMean, 1), 1 - probability);

    /// <summary>A number of claims that is certain.</summary>
    /// <param name="count">1 or more.</param>
    public static ClaimCount Fixed(int count) => Binomial(Guard.InRange(count, 1, int.MaxValue), 1);

    /// <summary>The count with a mean and the variance mean + contagion mean^2, of whichever kind has them.</summary>
    /// <param name="mean">From 1e-100 to 1e12.</param>
    /// <param name="contagion">
    /// 0 for a Poisson count; up to 1e6 for a negative binomial; or -1 / m for a binomial of m trials, where m is a whole number
    /// and at least the mean.
    /// </param>
    public static ClaimCount FromContagion(double mean, double contagion)
    {
        if (!(contagion < 0))
        {
            return NegativeBinomial(mean, contagion);
        }

        double trials = Math.Round(-1 / contagion);
        return trials >= Guard.InRange(mean, SmallestMean, LargestMean) && Math.Abs((trials * contagion) + 1) <= 1e-9
            ? PanjerCount.Trials(trials, mean / trials, (trials - mean) / trials)
            : throw Guard.OutOfRange(
                nameof(contagion), contagion, $"0 or more, or -1 over a whole number of trials of at least {Text.Number(mean)}");
    }

    /// <summary>The count given by a table.</summary>
    /// <param name="probabilities">
    /// The chances of 0, 1, 2 ... claims, starting from 0. A sum within 0.001 of 1 is accepted and they are divided by it.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The list is empty, a value or the sum is out of range, or no claim is possible.
    /// </exception>
    public static ClaimCount FromProbabilities(IEnumerable<double> probabilities) =>
        new TabulatedCount(MixingWeights.Normalize(probabilities)) is { Mean: >= SmallestMean } count
            ? count
            : throw new ArgumentException(
                "probabilities must give a chance to 1 or more claims; the first value is the chance of 0.",
                nameof(probabilities));

    /// <summary>
    /// The count given that it is at least 1, as for the claimants of an accident. Its mean is higher than this one's.
    /// </summary>
    public abstract ClaimCount ZeroTruncated();

    /// <summary>P(N = count).</summary>
    /// <param name="count">0 or more.</param>
    public double Probability(int count) => Math.Min(Math.Exp(LogCoefficient(Guard.InRange(count, 0, int.MaxValue), 0, 1)), 1);

    /// <summary>The probability generating function, E[z^N]; infinity where it diverges or is too large for a double.</summary>
    /// <param name="z">Finite, 0 or more.</param>
    public double GeneratingFunction(double z) => Guard.FiniteAmount(z) == 0 ? Probability(0) : Math.Exp(Cumulant(Math.Log(z)));

    /// <summary>The kind and its parameters, such as "poisson(mean: 50)".</summary>
    public abstract override string ToString();

    /// <summary>ln E[e^(t N)] for a finite t; infinity where it diverges.</summary>
    internal abstract double Cumulant(double t);

    /// <summary>The count whose probabilities are in proportion to P(N = k) e^(t k), for a t with a finite cumulant.</summary>
    internal abstract ClaimCount Tilted(double t);

    /// <summary>Replaces each point of the unit disc by the generating function there.</summary>
    internal abstract void Generate(Span<Complex> points);

    /// <summary>
    /// The generating function at 1 + offset. A count without a maximum keeps the digits of a small offset, whose rounding many
    /// claims would magnify.
    /// </summary>
    internal virtual Complex GenerateNearOne(Complex offset)
    {
        Span<Complex> point = [1 + offset];
        Generate(point);
        return point[0];
    }

    /// <summary>
    /// The log of the coefficient of s^k in E[(z + w s)^N]: the chance that k claims are of a kind with probability w, and all
    /// others of a kind with probability z.
    /// </summary>
    internal abstract double LogCoefficient(double k, double z, double w);

    /// <summary>ln x^power, where 0^0 is 1.</summary>
    private protected static double LogPower(double x, double power) => power == 0 ? 0 : power * Math.Log(x);

    private protected static double LogChoose(double total, double chosen) =>
        chosen == 0 || chosen == total ? 0 : -Numerics.GammaFunction.LogScaledBeta(chosen, total - chosen + 1);
}
