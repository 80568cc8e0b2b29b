using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Transforms;

/// <summary>
/// The severity of g(X) for an increasing g. Its survival at y is that of X at the inverse of g (Miccolis, 1977, equation 16),
/// and its moments integrate that survival, so they are as accurate in the tail as X is.
/// </summary>
internal sealed class TransformedSeverity : Severity
{
    private readonly Severity severity;
    private readonly SizeTransform transform;

    // The breakpoints of X and of g, before and after the transform.
    private readonly double[] sizes;
    private readonly double[] images;

    public TransformedSeverity(Severity severity, SizeTransform transform)
    {
        (this.severity, this.transform) = (severity, transform);
        sizes = [.. severity.Breakpoints.Concat(transform.Breakpoints).Distinct().Order()];
        images = new double[sizes.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            images[i] = Math.Max(transform.Apply(sizes[i]), i > 0 ? images[i - 1] : 0);
        }

        Breakpoints = [.. images.Where(double.IsNormal).Distinct()];
    }

    public override IReadOnlyList<double> Breakpoints { get; }

    /// <summary>The severity of g(X). A table of steps stays one, since only its sizes move.</summary>
    public static Severity Of(Severity severity, SizeTransform transform)
    {
        var transformed = new TransformedSeverity(severity, transform);
        if (severity is not TabulatedSeverity { Interpolation: SurvivalInterpolation.Step } table)
        {
            return transformed;
        }

        // Two sizes can round to one; the later survival is then the one that holds.
        var steps = table.Sizes.Select((size, i) => (Size: transformed.Image(size), Survival: table.Survivals[i]))
            .GroupBy(step => step.Size, (_, same) => same.Last())
            .ToList();
        return double.IsFinite(steps[^1].Size)
            ? new TabulatedSeverity(
                steps.Select(step => step.Size), steps.Select(step => step.Survival), SurvivalInterpolation.Step)
            : throw new CalculationException(
                $"The size {Text.Number(table.Sizes[^1])} is transformed beyond the range of a double.");
    }

    public override string ToString() => Describe()?.ToString() ?? $"transformed({severity})";

    internal override ModelDescription? Describe() => transform.Describe(severity);

    protected override double SurvivalCore(double x) => Source(x) switch
    {
        < 0 => 1,
        double.PositiveInfinity => Math.Exp(Beyond(x).Log),
        double size => severity.Survival(size),
    };

    protected override double LogSurvivalCore(double x) => Source(x) switch
    {
        < 0 => 0,
        double.PositiveInfinity => Beyond(x).Log,
        double size => severity.LogSurvival(size),
    };

    protected override double CdfCore(double x) => Source(x) switch
    {
        < 0 => 0,
        double.PositiveInfinity => base.CdfCore(x),
        double size => severity.Cdf(size),
    };

    protected override double DensityCore(double x) => Math.Exp(LogDensityCore(x));

    protected override double LogDensityCore(double x)
    {
        double size = Source(x);
        if (size is >= 0 and < 1e-300)
        {
            // At 0 the density and the slope may both be 0 or both infinite, so the limit of their ratio is read off beside it.
            double near = LogDensityFrom(1e-250);
            double rise = near - LogDensityFrom(1e-150);
            return Math.Abs(rise) > 1e-9 ? rise * double.PositiveInfinity : near;
        }

        if (double.IsPositiveInfinity(size))
        {
            (double log, double power) = Beyond(x);
            return log + Math.Log(power) - Math.Log(x);
        }

        // No claim lands in the gap that a jump of the transform leaves.
        bool inGap = size < 0 || Math.Abs(transform.Apply(size) - x) > 1e-9 * x;
        return inGap ? double.NegativeInfinity : LogDensityFrom(size);
    }

    protected override double QuantileCore(double probability) => Image(severity.Quantile(probability));

    protected override double InverseSurvivalCore(double probability) => Image(severity.InverseSurvival(probability));

    protected override double LimitedMomentCore(double limit, int order) => LimitedMomentOfParts(limit, order);

    protected override double LayerMomentCore(Layer layer, int order) =>
        Diverges(layer.Width, order) ? double.PositiveInfinity : base.LayerMomentCore(layer, order);

    protected override double SampleCore(Random random) => Image(severity.Sample(random));

    // Quadrature recognises a divergent power tail, but not one with a logarithm in it.
    private bool Diverges(double width, int order) =>
        double.IsPositiveInfinity(width) && transform.KeepsDivergence && double.IsPositiveInfinity(severity.Moment(order));

    private double LogDensityFrom(double size) =>
        severity.LogDensity(size) is > double.NegativeInfinity and double log
            ? log - transform.LogSlope(size)
            : double.NegativeInfinity;

    private double Image(double size) => Array.BinarySearch(sizes, size) is >= 0 and int i ? images[i] : transform.Apply(size);

    /// <summary>The size that becomes x; negative if all become more, infinity if all become less.</summary>
    /// <remarks>The breakpoints bound it, so that rounding cannot move a point mass to the wrong side of x.</remarks>
    private double Source(double x)
    {
        int passed = Sorted.CountUpTo(images, x);
        if (passed > 0 && images[passed - 1] == x)
        {
            return sizes[passed - 1];
        }

        double low = passed > 0 ? sizes[passed - 1] : 0;
        double high = passed < sizes.Length ? Math.BitDecrement(sizes[passed]) : double.PositiveInfinity;
        return Math.Min(Math.Max(transform.Invert(x), low), high);
    }

    /// <summary>The log of the survival at an x that no computable size becomes, and the power at which it falls there.</summary>
    private (double Log, double Power) Beyond(double x)
    {
        double top = transform.LargestSize;
        if (top < SizeTransform.Remote)
        {
            // The claims end at the top, or a table does and refuses to go further.
            return (severity.LogSurvival(2 * Math.Max(top, double.Epsilon)), 0);
        }

        if (severity.Survival(top) < 1e-300 || double.IsFinite(transform.Apply(double.PositiveInfinity)))
        {
            return (double.NegativeInfinity, 0);
        }

        // A tail that has been one power law for the last forty decades is taken to stay so.
        double PowerBelow(double size) => (severity.LogSurvival(size / 1e20) - severity.LogSurvival(size))
            / Elementary.LogRatio(transform.Apply(size), transform.Apply(size / 1e20));
        double power = PowerBelow(top);
        return Math.Abs(power - PowerBelow(top / 1e20)) < 1e-13 * power
            ? (severity.LogSurvival(top) - (power * Elementary.LogRatio(x, transform.Apply(top))), power)
            : throw new CalculationException(
                $"The survival at {Text.Number(x)} is unknown: before the transform that size is beyond the range of a double.");
    }
}
