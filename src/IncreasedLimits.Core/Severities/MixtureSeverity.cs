using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>A claim that comes from one of several severities, each with its probability.</summary>
public sealed class MixtureSeverity : Severity
{
    private readonly double[] weights;
    private readonly Severity[] components;

    /// <summary>Creates the mixture.</summary>
    /// <param name="weights">
    /// The probability of each component, 0 or more. A sum within 0.001 of 1 is accepted and the weights are divided by it.
    /// </param>
    /// <param name="components">The severities.</param>
    /// <exception cref="ArgumentException">
    /// A list is empty, the lengths differ, or a weight or the sum is out of range.
    /// </exception>
    public MixtureSeverity(IEnumerable<double> weights, IEnumerable<Severity> components)
    {
        ArgumentNullException.ThrowIfNull(components);
        double[] given = MixingWeights.Normalize(weights);
        Severity[] severities =
            [.. components.Select(component => component ?? throw new ArgumentNullException(nameof(components)))];
        Guard.SameLength(severities.Length, nameof(components), given.Length, nameof(weights));
        Weights = given.AsReadOnly();
        Components = severities.AsReadOnly();

        // A component without weight must not bring its infinite mean, or the end of its reach, into the sums.
        this.weights = [.. given.Where(weight => weight > 0)];
        this.components = [.. severities.Where((_, i) => given[i] > 0)];
        Breakpoints = [.. this.components.SelectMany(component => component.Breakpoints).Distinct().Order()];
    }

    /// <summary>The probability of each component. They sum to 1.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The severities, in the order given.</summary>
    public IReadOnlyList<Severity> Components { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints { get; }

    /// <inheritdoc/>
    public override MixtureSeverity Scaled(double factor) =>
        new(Weights, Components.Select(component => component.Scaled(factor)));

    internal override ModelDescription Describe() => new("mixture") { { "weights", Weights }, { "components", Components } };

    // Taken whole, the probability of one component would be lost in the rounding of another's.
    internal override double ProbabilityBetweenCore(double lower, double upper) => Math.Min(
        Sum((lower, upper), static (component, ends) => component.ProbabilityBetweenCore(ends.lower, ends.upper)), 1);

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Sum(x, static (component, x) => component.Survival(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) =>
        CdfCore(x) is < 0.5 and double cdf
            ? Elementary.Log1P(-cdf)
            : LogSum(x, static (component, x) => component.LogSurvival(x));

    /// <inheritdoc/>
    protected override double CdfCore(double x) => Sum(x, static (component, x) => component.Cdf(x));

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Sum(x, static (component, x) => component.Density(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) => LogSum(x, static (component, x) => component.LogDensity(x));

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) =>
        probability == 0 ? components.Min(component => component.Quantile(0)) : base.QuantileCore(probability);

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) =>
        probability == 0 ? components.Max(component => component.InverseSurvival(0)) : base.InverseSurvivalCore(probability);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) => LimitedMomentOfParts(limit, order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination)
    {
        Span<double> values = stackalloc double[256];
        Span<double> sums = stackalloc double[256];
        for (int start = 0; start < limits.Length; start += values.Length)
        {
            ReadOnlySpan<double> block = limits.Slice(start, Math.Min(values.Length, limits.Length - start));
            sums.Clear();
            for (int k = 0; k < components.Length; k++)
            {
                components[k].LimitedExpectedValue(block, values[..block.Length]);
                for (int i = 0; i < block.Length; i++)
                {
                    sums[i] = Math.Min(sums[i] + (weights[k] * values[i]), block[i]);
                }
            }

            sums[..block.Length].CopyTo(destination[start..]);
        }
    }

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) =>
        Sum((layer, order), static (component, moment) => component.LayerMoment(moment.layer, moment.order));

    /// <inheritdoc/>
    protected override double SampleCore(Random random) => components[MixingWeights.Choose(weights, random)].Sample(random);

    private double Sum<T>(T argument, Func<Severity, T, double> value)
    {
        double sum = 0;
        for (int i = 0; i < components.Length; i++)
        {
            sum += weights[i] * value(components[i], argument);
        }

        return sum;
    }

    private double LogSum(double x, Func<Severity, double, double> log)
    {
        double sum = double.NegativeInfinity;
        for (int i = 0; i < components.Length; i++)
        {
            sum = Elementary.LogAdd(sum, Math.Log(weights[i]) + log(components[i], x));
        }

        return sum;
    }
}
