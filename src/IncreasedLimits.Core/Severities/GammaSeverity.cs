using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The gamma severity, with survival Q(shape, x / scale), the regularised upper incomplete gamma function.</summary>
public sealed class GammaSeverity : Severity
{
    private readonly GammaKernel kernel;

    /// <summary>Creates the severity, whose mean is shape * scale.</summary>
    /// <param name="shape">From 1e-6 to 1e6.</param>
    /// <param name="scale">From 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public GammaSeverity(double shape, double scale)
    {
        Shape = Guard.InRange(shape, 1e-6, 1e6);
        Scale = Guard.Scale(scale);
        kernel = new(shape, scale);
    }

    /// <summary>One over the square of the coefficient of variation.</summary>
    public double Shape { get; }

    /// <summary>The mean over the shape.</summary>
    public double Scale { get; }

    /// <inheritdoc/>
    public override GammaSeverity Scaled(double factor) => new(Shape, Guard.Rescale(Scale, factor));

    internal override ModelDescription Describe() => new("gamma") { { "shape", Shape }, { "scale", Scale } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Math.Exp(LogSurvivalCore(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => IncompleteGamma.Logs(Shape, x, Scale).Upper;

    /// <inheritdoc/>
    protected override double CdfCore(double x) => Math.Exp(IncompleteGamma.Logs(Shape, x, Scale).Lower);

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        x > 0 ? IncompleteGamma.LogTerm(Shape, x, Scale) + Math.Log(Shape) - Math.Log(x)
        : Shape == 1 ? -Math.Log(Scale)
        : (1 - Shape) * double.PositiveInfinity;

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => probability == 0 ? 0 : base.QuantileCore(probability);

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) =>
        probability == 0 ? double.PositiveInfinity : base.InverseSurvivalCore(probability);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order)
    {
        if (order == 1 && Shape >= GammaKernel.SmallestShape && VectorDriver.Covers(limit))
        {
            return VectorDriver.Run(kernel, limit);
        }

        double rising = Shape * (order > 1 ? Shape + 1 : 1) * (order > 2 ? Shape + 2 : 1);
        double below = Elementary.Product(IncompleteGamma.Logs(Shape + order, limit, Scale).Lower, Scale, order, rising);
        return double.IsPositiveInfinity(limit) ? below : below + Elementary.Product(LogSurvivalCore(limit), limit, order, 1);
    }

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination)
    {
        if (Shape >= GammaKernel.SmallestShape)
        {
            VectorDriver.Run(kernel, this, limits, destination);
        }
        else
        {
            base.LimitedExpectedValueCore(limits, destination);
        }
    }

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) => LayerAlgebra.FromLimitedMoments(this, layer, order);

    /// <inheritdoc/>
    protected override double SampleCore(Random random) => Scale * MathNet.Numerics.Distributions.Gamma.Sample(random, Shape, 1);

    private protected override double MeanExcessCore(double x)
    {
        // The first level of Legendre's fraction cancels against x, and leaves this.
        double y = Math.Min(x / Scale, 1e30);
        return y > Shape + 10
            ? Scale * (1 + ((Shape - 1) / y * IncompleteGamma.Fraction(Shape, y, level: 1)))
            : base.MeanExcessCore(x);
    }

    private protected override double CentralMomentCore(int order) => (order - 1) * Shape * Elementary.Power(Scale, order);
}
