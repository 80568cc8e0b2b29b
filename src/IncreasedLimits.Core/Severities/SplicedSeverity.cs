using IncreasedLimits.Models;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>One severity up to a splice point and another above it, as in Venter's (1982) split Pareto.</summary>
public sealed class SplicedSeverity : Severity
{
    private readonly MixtureSeverity pieces;

    /// <summary>Splices a tail onto a body, which keeps its own probabilities up to the splice point.</summary>
    /// <param name="body">Gives the distribution at and below the splice point.</param>
    /// <param name="tail">Gives the shape of the distribution above the splice point.</param>
    /// <param name="splicePoint">Finite and above 0.</param>
    /// <exception cref="ArgumentException">The point is out of range, or a piece has no claims on its side of it.</exception>
    public SplicedSeverity(Severity body, Severity tail, double splicePoint)
        : this(body, tail, splicePoint, SurvivalAt(body, splicePoint))
    {
    }

    /// <summary>Splices two severities, with a given share of the claims in the tail.</summary>
    /// <param name="body">Gives the shape of the distribution at and below the splice point.</param>
    /// <param name="tail">Gives the shape of the distribution above the splice point.</param>
    /// <param name="splicePoint">Finite and above 0.</param>
    /// <param name="tailProbability">The share of claims above the splice point: from 0 to 1.</param>
    /// <exception cref="ArgumentException">
    /// An argument is out of range, or a piece has no claims on its side of the point.
    /// </exception>
    public SplicedSeverity(Severity body, Severity tail, double splicePoint, double tailProbability)
    {
        ArgumentNullException.ThrowIfNull(body);
        ArgumentNullException.ThrowIfNull(tail);
        (Body, Tail, SplicePoint, TailProbability) =
            (body, tail, Guard.Positive(splicePoint), Guard.Probability(tailProbability));
        bool bodyIsEmpty = tailProbability < 1 && Blame.On(nameof(splicePoint), () => body.Cdf(splicePoint)) < 1e-200;
        if (bodyIsEmpty || (tailProbability > 0 && SurvivalAt(tail, splicePoint) < 1e-200))
        {
            throw Guard.OutOfRange(
                nameof(splicePoint),
                splicePoint,
                bodyIsEmpty ? "above some claims of the body" : "below some claims of the tail");
        }

        Severity below = tailProbability < 1 ? body.TruncatedAbove(splicePoint) : body;
        Severity above = tailProbability > 0 ? tail.TruncatedBelow(splicePoint) : tail;
        pieces = new([1 - tailProbability, tailProbability], [below, above]);
    }

    /// <summary>The severity whose shape holds at and below the splice point.</summary>
    public Severity Body { get; }

    /// <summary>The severity whose shape holds above the splice point.</summary>
    public Severity Tail { get; }

    /// <summary>The size at which the two meet.</summary>
    public double SplicePoint { get; }

    /// <summary>The share of claims above the splice point.</summary>
    public double TailProbability { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints => pieces.Breakpoints;

    /// <inheritdoc/>
    public override SplicedSeverity Scaled(double factor) => Blame.On(
        nameof(factor),
        () => new SplicedSeverity(Body.Scaled(factor), Tail.Scaled(factor), SplicePoint * factor, TailProbability));

    internal override ModelDescription Describe() => new("spliced")
    {
        { "splicePoint", SplicePoint },
        { "tailProbability", TailProbability },
        { "body", Body },
        { "tail", Tail },
    };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => pieces.Survival(x);

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => pieces.LogSurvival(x);

    /// <inheritdoc/>
    protected override double CdfCore(double x) => pieces.Cdf(x);

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    /// <remarks>Both pieces have a density at the splice point itself, which belongs to the body.</remarks>
    protected override double LogDensityCore(double x) =>
        x == SplicePoint && TailProbability < 1
            ? Math.Log(pieces.Weights[0]) + pieces.Components[0].LogDensity(x)
            : pieces.LogDensity(x);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => pieces.Quantile(probability);

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) => pieces.InverseSurvival(probability);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) => pieces.LimitedMoment(limit, order);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) => pieces.LayerMoment(layer, order);

    /// <inheritdoc/>
    protected override double SampleCore(Random random) => pieces.Sample(random);

    private static double SurvivalAt(Severity body, double splicePoint)
    {
        ArgumentNullException.ThrowIfNull(body);
        return Blame.On(nameof(splicePoint), () => body.Survival(Guard.Positive(splicePoint)));
    }
}
