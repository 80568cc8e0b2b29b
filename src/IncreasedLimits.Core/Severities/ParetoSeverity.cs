using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// The single-parameter Pareto severity, with survival (threshold / x)^shape above the threshold and 1 below it.
/// </summary>
public sealed class ParetoSeverity : Severity
{
    private readonly PowerTail tail;
    private readonly PowerTailKernel kernel;

    /// <summary>Creates the severity.</summary>
    /// <param name="shape">Venter's q: from 1e-6 to 1e12. Moments of this order and above are infinite.</param>
    /// <param name="threshold">Venter's r, the smallest claim: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ParetoSeverity(double shape, double threshold)
    {
        Shape = Guard.TailShape(shape);
        Threshold = Guard.Scale(threshold);
        Breakpoints = [threshold];
        tail = new(shape);
        kernel = new(shape, threshold, start: threshold);
    }

    /// <summary>The power at which the survival falls.</summary>
    public double Shape { get; }

    /// <summary>The smallest claim.</summary>
    public double Threshold { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints { get; }

    /// <inheritdoc/>
    public override ParetoSeverity Scaled(double factor) => new(Shape, Guard.Rescale(Threshold, factor));

    internal override ModelDescription Describe() => new("pareto") { { "shape", Shape }, { "threshold", Threshold } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Math.Exp(LogSurvivalCore(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => x <= Threshold ? 0 : -Shape * Elementary.LogRatio(x, Threshold);

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        x < Threshold ? double.NegativeInfinity : Elementary.LogRatio(Shape, x) + LogSurvivalCore(x);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) =>
        Threshold + tail.Inverse(Threshold, Elementary.Log1P(-probability));

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) =>
        Threshold + tail.Inverse(Threshold, Math.Log(probability));

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) =>
        order == 1 && VectorDriver.Covers(limit) ? VectorDriver.Run(kernel, limit) : LayerMomentCore(new Layer(0, limit), order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order)
    {
        double flat = Math.Clamp(Threshold - layer.Attachment, 0, layer.Width);
        double start = Math.Max(Threshold, layer.Attachment);
        return Elementary.Power(flat, order) + tail.Slice(flat, LogSurvivalCore(start), start, layer.Width - flat, order);
    }

    private protected override double MeanExcessCore(double x) => Math.Max(Threshold - x, 0) + tail.Mean(Math.Max(Threshold, x));

    private protected override double CentralMomentCore(int order) => tail.CentralMoment(Threshold, order);
}
