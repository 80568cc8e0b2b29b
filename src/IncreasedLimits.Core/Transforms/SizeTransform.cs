using IncreasedLimits.Models;

namespace IncreasedLimits.Transforms;

/// <summary>An increasing function from a claim's size to its new size.</summary>
internal abstract class SizeTransform
{
    /// <summary>A size so large that only the overflow of a formula, and no end of the claims, is expected above it.</summary>
    public const double Remote = 1e100;

    /// <summary>The largest size at which the transform can be computed.</summary>
    public virtual double LargestSize => double.MaxValue;

    /// <summary>The sizes, before the transform, at which it has a kink or a jump.</summary>
    public abstract IEnumerable<double> Breakpoints { get; }

    /// <summary>Whether large claims are known not to shrink without bound, so that a divergent moment stays divergent.</summary>
    public virtual bool KeepsDivergence => false;

    public abstract double Apply(double size);

    /// <summary>The size that becomes a value: 0 if all become more, and infinity if all up to the largest become less.</summary>
    public abstract double Invert(double value);

    /// <summary>The log of the derivative at a size above 0.</summary>
    public abstract double LogSlope(double size);

    /// <summary>The model file of a severity under this transform; null if there is none.</summary>
    public virtual ModelDescription? Describe(Severity severity) => null;
}
