using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The shifted Pareto (Lomax) severity, with survival (1 + x / scale)^-shape.</summary>
public sealed class ShiftedParetoSeverity : Severity
{
    private readonly PowerTail tail;
    private readonly PowerTailKernel kernel;

    /// <summary>Creates the severity.</summary>
    /// <param name="shape">Venter's delta: from 1e-6 to 1e12. Moments of this order and above are infinite.</param>
    /// <param name="scale">Venter's beta: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ShiftedParetoSeverity(double shape, double scale)
    {
        Shape = Guard.TailShape(shape);
        Scale = Guard.Scale(scale);
        tail = new(shape);
        kernel = new(shape, scale);
    }

    /// <summary>The power at which the survival falls in the tail.</summary>
    public double Shape { get; }

    /// <summary>The shift: the size at which the survival is 2^-shape.</summary>
    public double Scale { get; }

    /// <summary>The shifted Pareto with a given mean and coefficient of variation.</summary>
    /// <param name="mean">From 1e-80 to 1e80.</param>
    /// <param name="coefficientOfVariation">
    /// The standard deviation over the mean: from 1.000001 to 1,000. Every shifted Pareto has one above 1.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static ShiftedParetoSeverity FromMeanAndCV(double mean, double coefficientOfVariation)
    {
        Guard.InRange(mean, 1e-80, 1e80);
        Guard.InRange(coefficientOfVariation, 1.000001, 1000);
        double shape = 2 + (2 / ((coefficientOfVariation - 1) * (coefficientOfVariation + 1)));
        return new(shape, mean * (shape - 1));
    }

    /// <inheritdoc/>
    public override ShiftedParetoSeverity Scaled(double factor) => new(Shape, Guard.Rescale(Scale, factor));

    internal override ModelDescription Describe() => new("shiftedPareto") { { "shape", Shape }, { "scale", Scale } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Math.Exp(LogSurvivalCore(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => -Shape * Elementary.Log1PRatio(x, Scale);

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) => Elementary.LogRatio(Shape, Scale + x) + LogSurvivalCore(x);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => tail.Inverse(Scale, Elementary.Log1P(-probability));

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) => tail.Inverse(Scale, Math.Log(probability));

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) =>
        order == 1 && VectorDriver.Covers(limit) ? VectorDriver.Run(kernel, limit) : tail.Moment(0, Scale, limit, order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) =>
        tail.Moment(LogSurvivalCore(layer.Attachment), Scale + layer.Attachment, layer.Width, order);

    private protected override double MeanExcessCore(double x) => tail.Mean(Scale + x);

    private protected override double CentralMomentCore(int order) => tail.CentralMoment(Scale, order);
}
