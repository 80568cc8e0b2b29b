using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The lognormal severity, with survival Phi((mu - ln x) / sigma).</summary>
public sealed class LognormalSeverity : Severity
{
    private const double LargestMu = 230;

    private readonly LognormalKernel kernel;

    /// <summary>Creates the severity.</summary>
    /// <param name="mu">The mean of ln X: from -230 to 230.</param>
    /// <param name="sigma">The standard deviation of ln X: from 1e-6 to 100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public LognormalSeverity(double mu, double sigma)
    {
        Mu = Guard.InRange(mu, -LargestMu, LargestMu);
        Sigma = Guard.InRange(sigma, 1e-6, 100);
        kernel = new(mu, sigma);
    }

    /// <summary>The mean of ln X.</summary>
    public double Mu { get; }

    /// <summary>The standard deviation of ln X.</summary>
    public double Sigma { get; }

    /// <summary>The lognormal with a given mean and coefficient of variation.</summary>
    /// <param name="mean">From 1e-80 to 1e80.</param>
    /// <param name="coefficientOfVariation">The standard deviation over the mean: from 1e-5 to 1e10.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static LognormalSeverity FromMeanAndCV(double mean, double coefficientOfVariation)
    {
        Guard.InRange(mean, 1e-80, 1e80);
        Guard.InRange(coefficientOfVariation, 1e-5, 1e10);
        double variance = Elementary.Log1P(coefficientOfVariation * coefficientOfVariation);
        return new(Math.Log(mean) - (variance / 2), Math.Sqrt(variance));
    }

    /// <inheritdoc/>
    public override LognormalSeverity Scaled(double factor) =>
        Mu + Math.Log(Guard.Positive(factor)) is >= -LargestMu and <= LargestMu and double mu
            ? new(mu, Sigma)
            : throw Guard.OutOfRange(nameof(factor), factor, "such that mu stays from -230 to 230");

    internal override ModelDescription Describe() => new("lognormal") { { "mu", Mu }, { "sigma", Sigma } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => StandardNormal.Survival(Score(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => StandardNormal.LogSurvival(Score(x));

    /// <inheritdoc/>
    protected override double CdfCore(double x) => StandardNormal.Survival(-Score(x));

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        x == 0 ? double.NegativeInfinity : StandardNormal.LogDensity(Score(x)) - Math.Log(x) - Math.Log(Sigma);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) =>
        Math.Exp(Mu - (Sigma * StandardNormal.InverseSurvival(probability)));

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) =>
        Math.Exp(Mu + (Sigma * StandardNormal.InverseSurvival(probability)));

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order)
    {
        // X^order is lognormal too, and its limited mean at limit^order is the moment.
        double power = Elementary.Power(limit, order);
        double logWhole = order * (Mu + (order * Sigma * Sigma / 2));
        return double.IsPositiveInfinity(limit) ? Math.Exp(logWhole)
            : !VectorDriver.Covers(power) || logWhole < -300 ? base.LimitedMomentCore(limit, order)
            : VectorDriver.Run(order == 1 ? kernel : new(order * Mu, order * Sigma), power);
    }

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) =>
        double.IsPositiveInfinity(layer.Width) && double.IsPositiveInfinity(Moment(order))
            && Score(layer.Attachment) < order * Sigma
            ? double.PositiveInfinity
            : LayerAlgebra.FromLimitedMoments(this, layer, order);

    private protected override double CentralMomentCore(int order)
    {
        double squaredCV = Elementary.ExpM1(Sigma * Sigma);
        double unit = order == 2 ? squaredCV : squaredCV * squaredCV * (squaredCV + 3);
        return Elementary.Product(order * (Mu + (Sigma * Sigma / 2)), 1, order, unit);
    }

    private double Score(double x) => (Math.Log(x) - Mu) / Sigma;
}
