using IncreasedLimits.Layers;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>The distribution of S, the sum of what a layer pays on each of a random number of independent claims.</summary>
/// <remarks>
/// <para>
/// Each call chooses its own grid, and returns an <see cref="Estimate"/> whose error is within the tolerance relative to its own
/// value, however far in the tail; only an error below 1e-250 is always accepted. If that needs more than the largest grid
/// allowed, the call throws <see cref="CalculationException"/> with the tolerance that could be met.
/// </para>
/// <para>
/// As an <see cref="ILimitedExpectedValue"/> it is a curve whose limits are aggregate limits. It is immutable, and can be shared
/// between threads. An argument out of its range, or beyond the reach of the severity's data, throws
/// <see cref="ArgumentOutOfRangeException"/>.
/// </para>
/// </remarks>
public sealed class AggregateDistribution : ILimitedExpectedValue
{
    private readonly SumSolver solver;

    /// <summary>The sum of ground-up claims, with no limit on each.</summary>
    /// <param name="severity">The size of each claim.</param>
    /// <param name="claimCount">The number of claims.</param>
    public AggregateDistribution(Severity severity, ClaimCount claimCount)
        : this(severity, claimCount, Layer.Above(0))
    {
    }

    /// <summary>The sum of the payments of a layer on each claim.</summary>
    /// <param name="severity">The ground-up size of each claim.</param>
    /// <param name="claimCount">The number of ground-up claims, whether or not they reach the layer.</param>
    /// <param name="claimLayer">What is paid of each claim: <c>new Layer(0, limit)</c> for an occurrence limit.</param>
    /// <param name="options">The tolerance and the largest grid; null for the defaults.</param>
    public AggregateDistribution(Severity severity, ClaimCount claimCount, Layer claimLayer, AggregateOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(severity);
        ArgumentNullException.ThrowIfNull(claimCount);
        (Severity, ClaimCount, ClaimLayer, Options) = (severity, claimCount, claimLayer, options ?? new());
        solver = Blame.On(nameof(claimLayer), () => new SumSolver(severity, claimCount, claimLayer, Options));
    }

    /// <summary>The ground-up size of each claim.</summary>
    public Severity Severity { get; }

    /// <summary>The number of ground-up claims.</summary>
    public ClaimCount ClaimCount { get; }

    /// <summary>What is paid of each claim.</summary>
    public Layer ClaimLayer { get; }

    /// <summary>The tolerance and the largest grid.</summary>
    public AggregateOptions Options { get; }

    /// <summary>E[S], from its closed form; infinity if it diverges.</summary>
    public double Mean => Blame.OnNothing(() => solver.Mean);

    /// <summary>The variance of S, from its closed form; infinity if it diverges.</summary>
    public double Variance =>
        Blame.OnNothing(() => Severity.LayerExpectedValue(ClaimLayer)) is < double.PositiveInfinity and double mean
            ? ClaimCount.Mean * LayerVariance.PerClaim(Severity, ClaimLayer, mean, ClaimCount.Dispersion)
            : double.PositiveInfinity;

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The third central moment over the cube of the standard deviation; infinity if only the third diverges.</summary>
    /// <exception cref="CalculationException">
    /// The variance is 0 or infinite, or so small that rounding hides the skewness.
    /// </exception>
    public double Skewness
    {
        get
        {
            double variance = Variance, scale = variance * Math.Sqrt(variance);
            if (scale is not (> 0 and < double.PositiveInfinity))
            {
                throw new CalculationException($"There is no skewness, because the variance is {Text.Number(variance)}.");
            }

            // The cumulants of a compound sum, with the count's factorial cumulants: n, v - n and t - 3 v + 2 n.
            double n = ClaimCount.Mean, second = ClaimCount.Variance - n;
            double third = ClaimCount.ThirdCentralMoment - n - (3 * second);
            double mean = Severity.LayerExpectedValue(ClaimLayer), leading = n * Severity.LayerMoment(ClaimLayer, 3);
            double skewness =
                (leading + (3 * second * mean * Severity.LayerMoment(ClaimLayer, 2)) + (third * mean * mean * mean)) / scale;
            return 1e-14 * leading / scale <= Options.Tolerance * Math.Max(Math.Abs(skewness), 1)
                ? skewness
                : throw new CalculationException("The sum varies too little for its skewness to be told from rounding.");
        }
    }

    /// <summary>ln P(S = 0).</summary>
    private double LogZeroProbability =>
        solver.PaymentProbability < 0.5
            ? ClaimCount.Cumulant(Elementary.Log1P(-solver.PaymentProbability))
            : ClaimCount.LogCoefficient(0, Severity.Cdf(ClaimLayer.Attachment), 1);

    /// <summary>P(S &lt;= x).</summary>
    /// <param name="x">An amount, 0 or more.</param>
    public Estimate Cdf(double x) =>
        Guard.Amount(x) == 0 ? Estimate.Rounded(Math.Exp(LogZeroProbability))
        : solver.NeverPays || double.IsPositiveInfinity(x) ? new(1, 0)
        : Blame.On(nameof(x), () => solver.Solve("cdf", x, reading => reading.Cdf));

    /// <summary>P(S &gt; x).</summary>
    /// <param name="x">An amount, 0 or more.</param>
    public Estimate Survival(double x) =>
        Guard.Amount(x) == 0 ? Estimate.Rounded(0 - Elementary.ExpM1(LogZeroProbability))
        : solver.NeverPays || double.IsPositiveInfinity(x) ? default
        : Blame.On(nameof(x), () => solver.Solve("survival", x, reading => reading.Survival));

    /// <summary>E[min(S, limit)]: the expected loss under an aggregate limit.</summary>
    /// <param name="limit">0 or more; infinity gives the mean.</param>
    public Estimate LimitedExpectedValue(double limit) =>
        Guard.Amount(limit) == 0 || solver.NeverPays ? default
        : double.IsPositiveInfinity(limit) ? Estimate.Rounded(Mean)
        : Blame.On(nameof(limit), () => solver.Solve("limited expected value", limit, reading => reading.Limited));

    /// <summary>The variance of min(S, limit).</summary>
    /// <param name="limit">0 or more; infinity gives the variance.</param>
    public Estimate LimitedVariance(double limit) =>
        Guard.Amount(limit) == 0 || solver.NeverPays ? default
        : double.IsPositiveInfinity(limit) ? Estimate.Rounded(Variance)
        : Blame.On(nameof(limit), () => solver.Solve("limited variance", limit, reading => reading.LimitedVariance));

    /// <summary>E[max(S - attachment, 0)]: the expected loss above an aggregate deductible; infinity if the mean is.</summary>
    /// <param name="attachment">Finite, 0 or more.</param>
    public Estimate StopLoss(double attachment) =>
        Blame.On(nameof(attachment), () => solver.StopLoss(Guard.FiniteAmount(attachment), 1, 0));

    /// <summary>The expected loss above an aggregate deductible and within an aggregate limit.</summary>
    /// <param name="layer">The layer of the sum: its attachment is the deductible, and its width is the limit.</param>
    public Estimate LayerExpectedValue(Layer layer) => Blame.On(nameof(layer), () => solver.LayerExpectedValue(layer, 1, 0));

    /// <summary>The value at risk: the smallest amount whose cdf reaches a probability.</summary>
    /// <param name="probability">Above 0 and below 1.</param>
    public Estimate Quantile(double probability) => Blame.On(nameof(probability), () =>
        Search(probability) is not { } search ? default
        : search.Narrow(() => search.Quantile.Error, Options.Tolerance) ? search.Quantile
        : throw search.Solver.Refusal(search.Name));

    /// <summary>
    /// The average of the quantiles above a probability: the quantile plus its stop-loss value over 1 - probability. It is never
    /// below <see cref="Quantile"/>, and is infinity if the mean is.
    /// </summary>
    /// <param name="probability">Above 0 and below 1.</param>
    public Estimate TailValueAtRisk(double probability) => Blame.On(nameof(probability), () => TailValue(probability));

    /// <summary>Prices the layer on each claim as a reinsurance whose width can be reinstated a number of times.</summary>
    /// <param name="premiumRatios">
    /// For each reinstatement in turn, its price as a ratio to the initial premium: 0 for a free one, 1 for 100%, at most 1e6.
    /// It is charged in proportion to the amount reinstated, whatever the time left. With none, the layer pays its width at most
    /// once.
    /// </param>
    /// <param name="aggregateDeductible">What is kept of the layer's losses before it pays: finite, 0 or more.</param>
    /// <exception cref="InvalidOperationException">The layer on each claim is empty or unlimited.</exception>
    public ReinstatementPrice PriceReinstatements(IEnumerable<double> premiumRatios, double aggregateDeductible)
    {
        ArgumentNullException.ThrowIfNull(premiumRatios);
        double[] ratios = [.. premiumRatios.Select(ratio => Guard.InRange(ratio, 0, 1e6, nameof(premiumRatios)))];
        double deductible = Guard.FiniteAmount(aggregateDeductible), width = ClaimLayer.Width;
        if (width is 0 or double.PositiveInfinity)
        {
            throw new InvalidOperationException($"Only a finite width above 0 can be reinstated, but the layer is {ClaimLayer}.");
        }

        return Blame.OnNothing(() => Reinstatements(ratios, deductible, width));
    }

    /// <summary>The whole distribution on a step of your choice, by one transform. The tolerance plays no part.</summary>
    /// <param name="step">The distance between amounts: from 1e-100 to 1e100.</param>
    /// <exception cref="CalculationException">The step needs more than the largest grid allowed.</exception>
    public AggregateGrid ToGrid(double step)
    {
        Guard.Scale(step);
        return Blame.OnNothing(() => AggregateGrid.Of(this, step, solver.NeverPays));
    }

    /// <summary>The count, the severity and the layer.</summary>
    public override string ToString() => $"Sum of {ClaimCount} claims of {Severity}, each in the layer {ClaimLayer}";

    /// <inheritdoc/>
    double ILimitedExpectedValue.LimitedExpectedValue(double limit) => LimitedExpectedValue(limit).Value;

    /// <inheritdoc/>
    double ILimitedExpectedValue.LayerExpectedValue(Layer layer) => LayerExpectedValue(layer).Value;

    /// <summary>The mean and, if asked, the variance of min(S, limit), refined until a measure of them is accurate.</summary>
    internal (Estimate Mean, Estimate Variance) LimitedMoments(
        double limit, bool withVariance, Func<Estimate, Estimate, Estimate> measure, double share)
    {
        (Estimate, Estimate) moments = default;
        if (double.IsPositiveInfinity(limit) || solver.NeverPays)
        {
            return (LimitedExpectedValue(limit), withVariance ? LimitedVariance(limit) : default);
        }

        Estimate Measure(TailReading reading)
        {
            moments = (reading.Limited, withVariance ? reading.LimitedVariance : default);
            return measure(moments.Item1, moments.Item2);
        }

        solver.Solve($"cost of the limit {Text.Amount(ClaimLayer.Width)} with the total limit", limit, Measure, share);
        return moments;
    }

    private static double OpenProbability(double probability) =>
        probability is > 0 and < 1
            ? probability
            : throw Guard.OutOfRange(nameof(probability), probability, "above 0 and below 1");

    /// <summary>The search for a quantile; null if the quantile is 0.</summary>
    private QuantileSearch? Search(double probability)
    {
        bool reachedAtZero = OpenProbability(probability) < 0.5
            ? Cdf(0).Value >= probability * (1 - 1e-14)
            : Survival(0).Value <= (1 - probability) * (1 + 1e-14);
        if (reachedAtZero)
        {
            return null;
        }

        double median = Severity.Survival(ClaimLayer.Top) >= solver.PaymentProbability / 2
            ? ClaimLayer.Width
            : Severity.InverseSurvival(solver.PaymentProbability / 2) - ClaimLayer.Attachment;
        return new(probability, median * Math.Max(ClaimCount.Mean * solver.PaymentProbability, 1), solver.SolverAt);
    }

    private Estimate TailValue(double probability)
    {
        if (double.IsPositiveInfinity(OpenProbability(probability) * Mean) || Search(probability) is not { } search)
        {
            return Estimate.Rounded(Mean / (1 - probability));
        }

        // The tail value is flat at the quantile, so it may be within the tolerance where the quantile is not.
        if (!search.Narrow(() => search.TailValueError, Options.Tolerance / 4))
        {
            throw search.Solver.Refusal($"tail value at risk at {Text.Number(probability)}");
        }

        var quantile = new Estimate(search.Quantile.Value, search.TailValueError);
        Estimate excess = solver.StopLoss(quantile.Value, 0.5, quantile.Value * (1 - probability));
        Estimate tail = quantile.Plus(excess.Times(1 / (1 - probability)));

        // Only a value within the errors of the quantile could fall below what Quantile returns.
        return tail.Value <= (quantile.Value + search.Quantile.Error) * (1 + (2 * Options.Tolerance))
            && Search(probability) is { } floor && floor.Narrow(() => floor.Quantile.Error, Options.Tolerance)
            ? tail.Within(floor.Quantile.Value, double.PositiveInfinity)
            : tail;
    }

    private ReinstatementPrice Reinstatements(double[] ratios, double deductible, double width)
    {
        // The reinstatement premium is a sum, so a later term needs only to be accurate beside those before it.
        Estimate reinstated = default;
        for (int i = 0; i < ratios.Length; i++)
        {
            if (ratios[i] > 0)
            {
                var used = new Layer(deductible + (i * width), width);
                double beside = reinstated.Value * width / ratios[i] / ratios.Length;
                reinstated = reinstated.Plus(solver.LayerExpectedValue(used, 0.1, beside).Times(ratios[i] / width));
            }
        }

        return new(solver.LayerExpectedValue(new Layer(deductible, (ratios.Length + 1) * width), 0.25, 0), reinstated);
    }
}
