using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// The truncated Pareto of Palmer (2006, section 7): two uniform blocks of small losses up to a truncation point, and a
/// shifted Pareto above it.
/// </summary>
public sealed class TruncatedParetoSeverity : Severity
{
    // The two blocks meet at the small loss mean.
    private readonly double kneeCdf;
    private readonly double kneeSurvival;
    private readonly double tailWeight;
    private readonly PowerTail tail;
    private readonly TruncatedParetoKernel kernel;

    /// <summary>Creates the severity.</summary>
    /// <param name="truncationPoint">Palmer's t, where the Pareto starts: from 1e-100 to 1e100.</param>
    /// <param name="smallLossProbability">His p, the share of claims at or below t: from 0 to below 1.</param>
    /// <param name="smallLossMean">His s, the mean of those claims: from 1e-100 to below t.</param>
    /// <param name="shape">His q: from 1e-6 to 1e12. Moments of this order and above are infinite.</param>
    /// <param name="scale">His b: at most 1e100, and above -t, since only t + b must be positive.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public TruncatedParetoSeverity(
        double truncationPoint, double smallLossProbability, double smallLossMean, double shape, double scale)
    {
        TruncationPoint = Guard.Scale(truncationPoint);
        SmallLossProbability = smallLossProbability is >= 0 and < 1
            ? smallLossProbability
            : throw Guard.OutOfRange(nameof(smallLossProbability), smallLossProbability, "from 0 to below 1");
        SmallLossMean = Guard.Scale(smallLossMean) < truncationPoint
            ? smallLossMean
            : throw Guard.OutOfRange(
                nameof(smallLossMean), smallLossMean, $"below the truncation point, {Text.Number(truncationPoint)}");
        Shape = Guard.TailShape(shape);
        Scale = scale > -truncationPoint && scale <= 1e100
            ? scale
            : throw Guard.OutOfRange(nameof(scale), scale, $"above {Text.Number(-truncationPoint)} and at most 1E+100");

        tailWeight = 1 - smallLossProbability;
        kneeCdf = smallLossProbability * (truncationPoint - smallLossMean) / truncationPoint;
        kneeSurvival = tailWeight + (smallLossProbability * smallLossMean / truncationPoint);
        Breakpoints = [smallLossMean, truncationPoint];
        tail = new(shape);
        kernel = new(smallLossMean, kneeSurvival, truncationPoint, tailWeight, shape, scale);
    }

    /// <summary>The size at which the Pareto starts.</summary>
    public double TruncationPoint { get; }

    /// <summary>The share of claims at or below the truncation point.</summary>
    public double SmallLossProbability { get; }

    /// <summary>The mean of the claims at or below the truncation point.</summary>
    public double SmallLossMean { get; }

    /// <summary>The power at which the survival falls in the tail.</summary>
    public double Shape { get; }

    /// <summary>
    /// The shift of the Pareto: above the truncation point the survival is in proportion to (x + scale)^-shape.
    /// </summary>
    public double Scale { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints { get; }

    private double FirstDensity => kneeCdf / SmallLossMean;

    private double SecondDensity => SmallLossProbability * SmallLossMean / TruncationPoint / (TruncationPoint - SmallLossMean);

    /// <inheritdoc/>
    public override TruncatedParetoSeverity Scaled(double factor) =>
        new(
            Guard.Rescale(TruncationPoint, factor),
            SmallLossProbability,
            Guard.Rescale(SmallLossMean, factor),
            Shape,
            Scale * factor);

    internal override ModelDescription Describe() => new("truncatedPareto")
    {
        { "truncationPoint", TruncationPoint },
        { "smallLossProbability", SmallLossProbability },
        { "smallLossMean", SmallLossMean },
        { "shape", Shape },
        { "scale", Scale },
    };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) =>
        x > TruncationPoint ? tailWeight * Math.Exp(LogTail(x))
        : x > SmallLossMean ? tailWeight + ((TruncationPoint - x) * SecondDensity)
        : CdfCore(x) is < 0.5 and double cdf ? 1 - cdf
        : kneeSurvival + ((SmallLossMean - x) * FirstDensity);

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) =>
        x > TruncationPoint ? Elementary.Log1P(-SmallLossProbability) + LogTail(x)
        : CdfCore(x) is < 0.5 and double cdf ? Elementary.Log1P(-cdf)
        : Math.Log(SurvivalCore(x));

    /// <inheritdoc/>
    protected override double CdfCore(double x) =>
        x > TruncationPoint ? SmallLossProbability - (tailWeight * Elementary.ExpM1(LogTail(x)))
        : x > SmallLossMean ? kneeCdf + ((x - SmallLossMean) * SecondDensity)
        : x * FirstDensity;

    /// <inheritdoc/>
    protected override double DensityCore(double x) =>
        x > TruncationPoint ? Math.Exp(LogDensityCore(x)) : x > SmallLossMean ? SecondDensity : FirstDensity;

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        x > TruncationPoint ? Elementary.LogRatio(Shape, x + Scale) + LogSurvivalCore(x) : Math.Log(DensityCore(x));

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) =>
        probability >= SmallLossProbability ? TailSize(Elementary.Log1P((SmallLossProbability - probability) / tailWeight))
        : probability > kneeCdf ? SmallLossMean + ((probability - kneeCdf) / SecondDensity)
        : probability / FirstDensity;

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) =>
        probability <= tailWeight ? TailSize(Elementary.LogRatio(probability, tailWeight))
        : probability < kneeSurvival ? TruncationPoint - ((probability - tailWeight) / SecondDensity)
        : SmallLossMean - ((probability - kneeSurvival) / FirstDensity);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) =>
        order == 1 && VectorDriver.Covers(limit) ? VectorDriver.Run(kernel, limit) : LayerMomentCore(new Layer(0, limit), order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order)
    {
        double bottom = layer.Attachment;
        double toKnee = Math.Clamp(SmallLossMean - bottom, 0, layer.Width);
        double toTail = Math.Clamp(TruncationPoint - bottom, 0, layer.Width);
        double atKnee = SurvivalCore(bottom + toKnee);
        double start = Math.Max(TruncationPoint, bottom);
        return LayerAlgebra.LinearSlice(0, toKnee, SurvivalCore(bottom), atKnee, order)
            + LayerAlgebra.LinearSlice(toKnee, toTail - toKnee, atKnee, SurvivalCore(bottom + toTail), order)
            + tail.Slice(toTail, LogSurvivalCore(start), start + Scale, layer.Width - toTail, order);
    }

    private protected override double MeanExcessCore(double x) =>
        x >= TruncationPoint ? tail.Mean(x + Scale) : base.MeanExcessCore(x);

    private double LogTail(double x) => -Shape * Elementary.Log1PRatio(x - TruncationPoint, TruncationPoint + Scale);

    private double TailSize(double logTail) => TruncationPoint + tail.Inverse(TruncationPoint + Scale, logTail);
}
