using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// A weighted average of exponentials, with survival the sum of weight * exp(-x / mean). ISO's curves have this form.
/// </summary>
public sealed class MixedExponentialSeverity : Severity
{
    private readonly double[] weights;
    private readonly double[] means;
    private readonly ExponentialKernel kernel;

    /// <summary>Creates the severity.</summary>
    /// <param name="weights">
    /// The probability of each exponential, 0 or more. Published weights are rounded, so a sum within 0.001 of 1 is accepted
    /// and the weights are divided by it.
    /// </param>
    /// <param name="means">The mean of each exponential: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentException">
    /// A list is empty, the lengths differ, or a value or the sum is out of range.
    /// </exception>
    public MixedExponentialSeverity(IEnumerable<double> weights, IEnumerable<double> means)
    {
        ArgumentNullException.ThrowIfNull(means);
        this.weights = MixingWeights.Normalize(weights);
        this.means = [.. means.Select(mean => Guard.Scale(mean, nameof(means)))];
        Guard.SameLength(this.means.Length, nameof(means), this.weights.Length, nameof(weights));
        Weights = this.weights.AsReadOnly();
        Means = this.means.AsReadOnly();
        kernel = new(this.weights, this.means);
    }

    /// <summary>The probability of each exponential. They sum to 1.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The mean of each exponential, in the order given.</summary>
    public IReadOnlyList<double> Means { get; }

    /// <inheritdoc/>
    public override MixedExponentialSeverity Scaled(double factor) =>
        new(weights, means.Select(mean => Guard.Rescale(mean, factor)));

    internal override ModelDescription Describe() => new("mixedExponential") { { "weights", weights }, { "means", means } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => x == 0 ? 1 : Sum(x, power: 0, shift: 0);

    /// <inheritdoc/>
    protected override double CdfCore(double x)
    {
        double sum = 0;
        for (int i = 0; i < means.Length; i++)
        {
            sum -= weights[i] * Elementary.ExpM1(-x / means[i]);
        }

        return sum;
    }

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) =>
        CdfCore(x) is < 0.5 and double cdf ? Elementary.Log1P(-cdf) : LogSum(x, power: 0);

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Sum(x, power: -1, shift: 0);

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) => LogSum(x, power: -1);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => probability == 0 ? 0 : base.QuantileCore(probability);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) =>
        order == 1 && VectorDriver.Covers(limit) ? VectorDriver.Run(kernel, limit) : LayerMomentCore(new Layer(0, limit), order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order)
    {
        double sum = 0;
        for (int i = 0; i < means.Length; i++)
        {
            sum += weights[i] * ExponentialSeverity.LayerMoment(means[i], layer, order);
        }

        return sum;
    }

    /// <inheritdoc/>
    protected override double SampleCore(Random random) =>
        -means[MixingWeights.Choose(weights, random)] * Math.Log(SeededRandom.OpenUniform(random));

    private protected override double MeanExcessCore(double x) =>
        Sum(x, power: 1, SlowestRate()) / Sum(x, power: 0, SlowestRate());

    private double LogSum(double x, int power)
    {
        double slowest = SlowestRate();
        return Math.Log(Sum(x, power, slowest)) - (x * slowest);
    }

    /// <summary>
    /// The sum of weight * mean^power * e^(-x (1 / mean - shift)). The shift keeps the longest term from underflowing.
    /// </summary>
    private double Sum(double x, int power, double shift)
    {
        double sum = 0;
        for (int i = 0; i < means.Length; i++)
        {
            double rate = 1 / means[i];
            sum += weights[i] == 0
                ? 0
                : weights[i] * Math.Exp(x * (shift - rate)) * (power == 0 ? 1 : power < 0 ? rate : means[i]);
        }

        return sum;
    }

    private double SlowestRate()
    {
        double longest = 0;
        for (int i = 0; i < means.Length; i++)
        {
            longest = weights[i] > 0 ? Math.Max(longest, means[i]) : longest;
        }

        return 1 / longest;
    }
}
