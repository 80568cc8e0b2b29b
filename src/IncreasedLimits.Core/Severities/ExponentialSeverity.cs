using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>The exponential severity, with survival exp(-x / mean).</summary>
public sealed class ExponentialSeverity : Severity
{
    private readonly double mean;
    private readonly ExponentialKernel kernel;

    /// <summary>Creates the severity.</summary>
    /// <param name="mean">The mean: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ExponentialSeverity(double mean)
    {
        this.mean = Guard.Scale(mean);
        kernel = new([1], [mean]);
    }

    /// <inheritdoc/>
    public override ExponentialSeverity Scaled(double factor) => new(Guard.Rescale(mean, factor));

    /// <summary>A layer of an exponential: the survival to the attachment, times the limited moment at the width.</summary>
    internal static double LayerMoment(double mean, Layer layer, int order)
    {
        double logSurvival = -layer.Attachment / mean;
        double ratio = layer.Width / mean;
        if (ratio < 1e-20)
        {
            return Elementary.Product(logSurvival, layer.Width, order, 1);
        }

        // order! P(order, ratio). The finite sum for P cancels when the ratio is small; the series does not.
        double factorial = order == 3 ? 6 : order;
        double unit = (order, ratio) switch
        {
            (1, _) => -Elementary.ExpM1(-ratio),
            (_, < 3) => Elementary.Power(ratio, order) * Math.Exp(-ratio) * (1 + IncompleteGamma.Series(order, ratio)),
            (_, < 100) => factorial * (1 - (Math.Exp(-ratio) * (1 + ratio + (order == 3 ? ratio * ratio / 2 : 0)))),
            _ => factorial,
        };
        return Elementary.Product(logSurvival, mean, order, unit);
    }

    internal override ModelDescription Describe() => new("exponential") { { "mean", mean } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Math.Exp(-x / mean);

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => -x / mean;

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) => (-x / mean) - Math.Log(mean);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => 0 - (mean * Elementary.Log1P(-probability));

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) => -mean * Math.Log(probability);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) =>
        order == 1 && VectorDriver.Covers(limit)
            ? VectorDriver.Run(kernel, limit)
            : LayerMoment(mean, new Layer(0, limit), order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination) =>
        VectorDriver.Run(kernel, this, limits, destination);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) => LayerMoment(mean, layer, order);

    private protected override double MeanExcessCore(double x) => mean;
}
