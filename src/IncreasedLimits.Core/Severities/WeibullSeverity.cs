using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The Weibull severity, with survival exp(-(x / scale)^shape).</summary>
public sealed class WeibullSeverity : Severity
{
    private readonly WeibullKernel kernel;
    private readonly HigherKernels<WeibullKernel> higher;

    /// <summary>Creates the severity.</summary>
    /// <param name="shape">From 0.01 to 10,000. Below 1 the tail is heavier than an exponential's.</param>
    /// <param name="scale">From 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public WeibullSeverity(double shape, double scale)
    {
        Shape = Guard.InRange(shape, 0.01, 1e4);
        Scale = Guard.Scale(scale);
        kernel = new(shape, scale, order: 1);
        higher = new(order => new(shape, scale, order));
    }

    /// <summary>The power of the size in the survival.</summary>
    public double Shape { get; }

    /// <summary>The size at which the survival is 1 / e.</summary>
    public double Scale { get; }

    /// <inheritdoc/>
    public override WeibullSeverity Scaled(double factor) => new(Shape, Guard.Rescale(Scale, factor));

    internal override ModelDescription Describe() => new("weibull") { { "shape", Shape }, { "scale", Scale } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Math.Exp(LogSurvivalCore(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => -Math.Exp(Shape * Elementary.LogRatio(x, Scale));

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        Math.Log(Shape / Scale) + (Shape == 1 ? 0 : (Shape - 1) * Elementary.LogRatio(x, Scale)) + LogSurvivalCore(x);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => SizeAt(Elementary.Log1P(-probability));

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) => SizeAt(Math.Log(probability));

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) =>
        double.IsPositiveInfinity(limit) ? Kernel(order).Whole
        : VectorDriver.Covers(limit, Scale, order) ? VectorDriver.Run(Kernel(order), limit)
        : base.LimitedMomentCore(limit, order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) => LayerAlgebra.FromLimitedMoments(this, layer, order);

    private protected override double MeanExcessCore(double x)
    {
        double y = -LogSurvivalCore(x);
        return y > (1 / Shape) + 10
            ? Elementary.Product(-Shape * Elementary.LogRatio(x, Scale), x, 1, 1 / Shape)
                * IncompleteGamma.Fraction(1 / Shape, Math.Min(y, 1e30))
            : base.MeanExcessCore(x);
    }

    private ref readonly WeibullKernel Kernel(int order) => ref order == 1 ? ref kernel : ref higher[order];

    private double SizeAt(double logSurvival) => Elementary.Product(Math.Log(Math.Abs(logSurvival)) / Shape, Scale, 1, 1);
}
