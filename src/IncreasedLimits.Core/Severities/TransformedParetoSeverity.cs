using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The transformed Pareto (Burr) severity, with survival (1 + (x / scale)^power)^-shape.</summary>
public sealed class TransformedParetoSeverity : Severity
{
    private readonly BurrKernel kernel;
    private readonly HigherKernels<BurrKernel> higher;

    /// <summary>Creates the severity. Moments of order shape * power and above are infinite.</summary>
    /// <param name="shape">Rosenberg and Halpert's alpha: from 1e-6 to 1e12.</param>
    /// <param name="power">Their gamma: from 0.05 to 10,000.</param>
    /// <param name="scale">From 1e-100 to 1e100. Their beta is scale^power; see <see cref="FromBeta"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public TransformedParetoSeverity(double shape, double power, double scale)
    {
        Shape = Guard.TailShape(shape);
        Power = CheckPower(power);
        Scale = Guard.Scale(scale);
        kernel = new(shape, power, scale, order: 1);
        higher = new(order => new(shape, power, scale, order));
    }

    /// <summary>The outer power of the survival.</summary>
    public double Shape { get; }

    /// <summary>The power of the size.</summary>
    public double Power { get; }

    /// <summary>The size at which the survival is 2^-shape.</summary>
    public double Scale { get; }

    /// <summary>The severity as Rosenberg and Halpert (1981) write it, with survival (beta / (x^power + beta))^shape.</summary>
    /// <param name="shape">Their alpha: from 1e-6 to 1e12.</param>
    /// <param name="power">Their gamma: from 0.05 to 10,000.</param>
    /// <param name="beta">Above 0, and such that the scale, beta^(1 / power), is from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static TransformedParetoSeverity FromBeta(double shape, double power, double beta) =>
        Math.Pow(Guard.Positive(beta), 1 / CheckPower(power)) is >= 1e-100 and <= 1e100 and double scale
            ? new(shape, power, scale)
            : throw Guard.OutOfRange(nameof(beta), beta, "such that beta^(1 / power) is from 1E-100 to 1E+100");

    /// <inheritdoc/>
    public override TransformedParetoSeverity Scaled(double factor) => new(Shape, Power, Guard.Rescale(Scale, factor));

    internal override ModelDescription Describe() =>
        new("transformedPareto") { { "shape", Shape }, { "power", Power }, { "scale", Scale } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Math.Exp(LogSurvivalCore(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => -Shape * Elementary.Log1PExp(Power * Elementary.LogRatio(x, Scale));

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        x > 0 ? Elementary.LogRatio(Shape * Power, x) - Elementary.Log1PExp(-Power * Elementary.LogRatio(x, Scale))
            + LogSurvivalCore(x)
        : Power == 1 ? Math.Log(Shape / Scale)
        : (1 - Power) * double.PositiveInfinity;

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
    protected override double LayerMomentCore(Layer layer, int order) =>
        double.IsPositiveInfinity(layer.Width) && Math.FusedMultiplyAdd(Shape, Power, -order) <= 0
            ? double.PositiveInfinity
            : LayerAlgebra.FromLimitedMoments(this, layer, order);

    private static double CheckPower(double power) => Guard.InRange(power, 0.05, 1e4);

    private ref readonly BurrKernel Kernel(int order) => ref order == 1 ? ref kernel : ref higher[order];

    private double SizeAt(double logSurvival)
    {
        double exponent = Math.Abs(logSurvival) / Shape;
        return Elementary.Product((exponent > 40 ? exponent : Math.Log(Elementary.ExpM1(exponent))) / Power, Scale, 1, 1);
    }
}
