using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The distribution of the size of one ground-up claim, X, which is 0 or more.</summary>
/// <remarks>
/// <para>
/// To add a distribution, derive from this class and write <see cref="SurvivalCore"/> and <see cref="DensityCore"/>. Every other
/// member then works by quadrature or search. List any kinks and jumps in <see cref="Breakpoints"/>, override a <c>Core</c>
/// member where you have a closed form, and keep the class immutable.
/// </para>
/// <para>
/// A negative or NaN amount, a probability outside 0 to 1, and an order other than 1, 2 or 3 throw
/// <see cref="ArgumentOutOfRangeException"/>. A moment that diverges, or is too large for a double, is infinity. A result that
/// does not exist or cannot be computed accurately throws <see cref="CalculationException"/>.
/// </para>
/// </remarks>
public abstract partial class Severity : ILimitedExpectedValue
{
    /// <summary>The expected size of a claim; infinity if it diverges.</summary>
    public double Mean => Moment(1);

    /// <summary>The variance of the size of a claim; infinity if the second moment diverges.</summary>
    public double Variance => CentralMomentCore(2);

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The standard deviation over the mean; infinity if only the variance diverges.</summary>
    /// <exception cref="CalculationException">The mean is 0 or infinite.</exception>
    public double CoefficientOfVariation =>
        Mean is > 0 and < double.PositiveInfinity and double mean
            ? StandardDeviation / mean
            : throw new CalculationException($"There is no coefficient of variation, because the mean is {Text.Number(Mean)}.");

    /// <summary>The third central moment over the cube of the standard deviation; infinity if only the third diverges.</summary>
    /// <exception cref="CalculationException">The variance is 0 or infinite.</exception>
    public double Skewness =>
        Variance is > 0 and < double.PositiveInfinity and double variance
            ? CentralMomentCore(3) / variance / Math.Sqrt(variance)
            : throw new CalculationException($"There is no skewness, because the variance is {Text.Number(Variance)}.");

    /// <summary>The sizes, in increasing order, at which the survival has a kink or a jump. Quadrature splits at them.</summary>
    public virtual IReadOnlyList<double> Breakpoints => [];

    /// <summary>P(X &gt; x), accurate relative to its own size however far in the tail.</summary>
    /// <param name="x">A size, 0 or more.</param>
    public double Survival(double x)
    {
        if (double.IsPositiveInfinity(x))
        {
            return 0;
        }

        // A sum of weighted terms may pass 1 by rounding. Anything more is a fault in a derived class.
        double survival = SurvivalCore(Guard.Amount(x));
        return survival is >= 0 and <= 1 + 1e-12
            ? Math.Min(survival, 1)
            : throw new CalculationException(
                $"{GetType().Name} gives the survival {Text.Number(survival)} at {Text.Number(x)}, which is not from 0 to 1.");
    }

    /// <summary>The natural log of <see cref="Survival"/>, finite where the survival is too small for a double.</summary>
    /// <param name="x">A size, 0 or more.</param>
    public double LogSurvival(double x) =>
        double.IsPositiveInfinity(x) ? double.NegativeInfinity : Math.Min(LogSurvivalCore(Guard.Amount(x)), 0);

    /// <summary>P(X &lt;= x).</summary>
    /// <param name="x">A size, 0 or more.</param>
    public double Cdf(double x) => double.IsPositiveInfinity(x) ? 1 : Math.Min(CdfCore(Guard.Amount(x)), 1);

    /// <summary>The natural log of <see cref="Cdf"/>; negative infinity where the cdf is too small for a double.</summary>
    /// <param name="x">A size, 0 or more.</param>
    public double LogCdf(double x) => Cdf(x) is < 0.5 and double cdf ? Math.Log(cdf) : Elementary.Log1P(-Survival(x));

    /// <summary>The density at a size. A point mass, such as a step of an empirical curve, adds nothing to it.</summary>
    /// <param name="x">A size, 0 or more.</param>
    public double Density(double x) => double.IsPositiveInfinity(x) ? 0 : DensityCore(Guard.Amount(x));

    /// <summary>The natural log of <see cref="Density"/>, finite where the density is too small for a double.</summary>
    /// <param name="x">A size, 0 or more.</param>
    public double LogDensity(double x) =>
        double.IsPositiveInfinity(x) ? double.NegativeInfinity : LogDensityCore(Guard.Amount(x));

    /// <summary>P(lower &lt; X &lt;= upper), accurate for a narrow interval and in either tail.</summary>
    /// <param name="lower">A size, 0 or more; not included.</param>
    /// <param name="upper">A size, <paramref name="lower"/> or more; included.</param>
    public double ProbabilityBetween(double lower, double upper) =>
        upper >= Guard.Amount(lower)
            ? Between(lower, upper)
            : throw Guard.OutOfRange(nameof(upper), upper, $"at least lower, {Text.Number(lower)}");

    /// <summary>The smallest size whose cdf reaches a probability. At 0 it is the bottom of the range of sizes.</summary>
    /// <param name="probability">From 0 to 1.</param>
    public double Quantile(double probability)
    {
        double size =
            Guard.Probability(probability) <= 0.5 ? QuantileCore(probability + 0.0) : InverseSurvivalCore(1 - probability);
        return probability is 0 or 1
            ? size
            : FirstBreakpoint(size, x => Cdf(x) is > 0 and double cdf && cdf >= probability - 1e-15);
    }

    /// <summary>The smallest size whose survival is at most a probability. Use it in place of a quantile close to 1.</summary>
    /// <param name="probability">From 0 to 1.</param>
    public double InverseSurvival(double probability) =>
        Guard.Probability(probability) >= 0.5
            ? Quantile(1 - probability)
            : FirstBreakpoint(InverseSurvivalCore(probability + 0.0), x => Survival(x) <= probability * (1 + 1e-14));

    /// <summary>E[X^order].</summary>
    /// <param name="order">1, 2 or 3.</param>
    public double Moment(int order) => LimitedMoment(double.PositiveInfinity, order);

    /// <inheritdoc/>
    public double LimitedExpectedValue(double limit) => LimitedMoment(limit, 1);

    /// <inheritdoc/>
    public void LimitedExpectedValue(ReadOnlySpan<double> limits, Span<double> destination)
    {
        Spans.CheckLimits(limits, destination);
        try
        {
            LimitedExpectedValueCore(limits, destination);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(nameof(limits), error);
        }
    }

    /// <summary>E[min(X, limit)^order].</summary>
    /// <param name="limit">0 or more; infinity for no limit.</param>
    /// <param name="order">1, 2 or 3.</param>
    public double LimitedMoment(double limit, int order)
    {
        CheckOrder(order);
        return Guard.Amount(limit) == 0 ? 0 : Math.Min(LimitedMomentCore(limit, order), Elementary.Power(limit, order));
    }

    /// <summary>The expected loss in a layer per ground-up claim, accurate however narrow or high the layer is.</summary>
    /// <param name="layer">The layer.</param>
    public double LayerExpectedValue(Layer layer) => LayerMoment(layer, 1);

    /// <summary>E[min(max(X - attachment, 0), width)^order], per ground-up claim.</summary>
    /// <param name="layer">The layer.</param>
    /// <param name="order">1, 2 or 3.</param>
    public double LayerMoment(Layer layer, int order)
    {
        CheckOrder(order);
        try
        {
            return layer.Attachment == 0 || layer.Width == 0
                ? LimitedMoment(layer.Width, order)
                : Math.Min(LayerMomentCore(layer, order), Elementary.Power(layer.Width, order));
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(nameof(layer), error);
        }
    }

    /// <summary>E[X - x | X &gt; x]: by how much, on average, the claims above a size exceed it.</summary>
    /// <param name="x">A finite size, 0 or more.</param>
    /// <exception cref="CalculationException">No claim exceeds the size.</exception>
    public double MeanExcess(double x) => Blame.On(nameof(x), () => MeanExcessCore(Guard.FiniteAmount(x)));

    /// <summary>Draws one claim.</summary>
    /// <param name="random">The source of randomness.</param>
    public double Sample(Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        return SampleCore(random);
    }

    /// <summary>Draws independent claims. The same seed gives the same claims.</summary>
    /// <param name="count">How many: 0 or more.</param>
    /// <param name="seed">Any number.</param>
    public double[] Sample(int count, int seed)
    {
        var random = new SeededRandom(seed);
        double[] claims = new double[Guard.InRange(count, 0, Array.MaxLength)];
        for (int i = 0; i < claims.Length; i++)
        {
            claims[i] = SampleCore(random);
        }

        return claims;
    }

    /// <summary>The severity of every claim multiplied by a factor. A built-in family stays in its family.</summary>
    /// <param name="factor">Finite and above 0: 1.08 for claims 8% larger.</param>
    public virtual Severity Scaled(double factor) => new ScaledSeverity(this, factor);

    /// <summary>The severity of the claims above a size. They keep their ground-up sizes.</summary>
    /// <param name="lower">A finite size, 0 or more, that some claims exceed.</param>
    public TruncatedSeverity TruncatedBelow(double lower) => new(this, lower, double.PositiveInfinity);

    /// <summary>The severity of the claims at or below a size. Larger claims are left out, not capped.</summary>
    /// <param name="upper">A size above 0 that some claims do not exceed.</param>
    public TruncatedSeverity TruncatedAbove(double upper) => new(this, 0, upper);

    /// <summary>The family and its parameters, such as "lognormal(mu: 9, sigma: 1.8)".</summary>
    public override string ToString() => Describe()?.ToString() ?? GetType().Name;

    /// <summary>What a model file holds; null for a class that has no place in one.</summary>
    internal virtual ModelDescription? Describe() => null;

    internal virtual double ProbabilityBetweenCore(double lower, double upper) => IntervalProbability.Of(this, lower, upper);

    private double Between(double lower, double upper)
    {
        try
        {
            return ProbabilityBetweenCore(lower, upper);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(double.IsFinite(upper) ? nameof(upper) : nameof(lower), error);
        }
    }

    /// <summary>
    /// A probability such as 0.9 and a step that is meant to equal it can differ by a rounding, which would carry a quantile on
    /// to the next step. So it moves back to any breakpoint that meets the probability but for that.
    /// </summary>
    private double FirstBreakpoint(double size, Func<double, bool> meets)
    {
        IReadOnlyList<double> breakpoints = Breakpoints;
        int below = MonotoneSearch.FirstIndex(i => breakpoints[i] >= size, breakpoints.Count);
        return below > 0 && meets(breakpoints[below - 1])
            ? breakpoints[MonotoneSearch.FirstIndex(i => meets(breakpoints[i]), below - 1)]
            : size;
    }

    private static void CheckOrder(int order)
    {
        if (order is < 1 or > 3)
        {
            throw Guard.OutOfRange(nameof(order), order, "1, 2 or 3");
        }
    }
}
