using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// Any severity with every claim multiplied by a factor. <see cref="Severity.Scaled"/> keeps the family where it can.
/// </summary>
public sealed class ScaledSeverity : Severity
{
    /// <summary>Creates the severity. A scaled severity that is scaled again stays one layer deep.</summary>
    /// <param name="severity">The severity before scaling.</param>
    /// <param name="factor">From 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ScaledSeverity(Severity severity, double factor)
    {
        ArgumentNullException.ThrowIfNull(severity);
        (Severity, Factor) = severity is ScaledSeverity inner
            ? (inner.Severity, Guard.Rescale(inner.Factor, factor))
            : (severity, Guard.Scale(factor));
        Breakpoints = [.. Severity.Breakpoints.Select(size => size * Factor).Distinct()];
    }

    /// <summary>The severity before scaling.</summary>
    public Severity Severity { get; }

    /// <summary>What multiplies every claim.</summary>
    public double Factor { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints { get; }

    internal override ModelDescription Describe() => new("scaled") { { "factor", Factor }, { "severity", Severity } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => Severity.Survival(Unscaled(x));

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) => Severity.LogSurvival(Unscaled(x));

    /// <inheritdoc/>
    protected override double CdfCore(double x) => Severity.Cdf(Unscaled(x));

    /// <inheritdoc/>
    protected override double DensityCore(double x) => Severity.Density(Unscaled(x)) / Factor;

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) => Severity.LogDensity(Unscaled(x)) - Math.Log(Factor);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) => Factor * Severity.Quantile(probability);

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) => Factor * Severity.InverseSurvival(probability);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) => LimitedMomentOfParts(limit, order);

    /// <inheritdoc/>
    protected override void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination)
    {
        Span<double> block = stackalloc double[256];
        for (int start = 0; start < limits.Length; start += block.Length)
        {
            Span<double> values = block[..Math.Min(block.Length, limits.Length - start)];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = Unscaled(limits[start + i]);
            }

            Severity.LimitedExpectedValue(values, values);
            for (int i = 0; i < values.Length; i++)
            {
                destination[start + i] = Math.Min(Factor * values[i], limits[start + i]);
            }
        }
    }

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order) =>
        Elementary.Power(Factor, order)
        * Severity.LayerMoment(new Layer(Unscaled(layer.Attachment), Unscaled(layer.Width)), order);

    /// <inheritdoc/>
    protected override double SampleCore(Random random) => Factor * Severity.Sample(random);

    private protected override double MeanExcessCore(double x) => Factor * Severity.MeanExcess(Unscaled(x));

    /// <summary>
    /// x / factor, moved by a last digit where that puts a scaled point mass on the side of x that its product is on.
    /// </summary>
    private double Unscaled(double x)
    {
        double size = x / Factor;
        if (x == 0 || double.IsPositiveInfinity(x))
        {
            return x;
        }

        return size is < 1e-320 or double.PositiveInfinity
            ? throw new CalculationException(
                $"{Text.Number(x)} over the factor {Text.Number(Factor)} is beyond the range of a double.")
            : size * Factor > x ? Math.BitDecrement(size)
            : Math.BitIncrement(size) * Factor <= x ? Math.BitIncrement(size)
            : size;
    }
}
