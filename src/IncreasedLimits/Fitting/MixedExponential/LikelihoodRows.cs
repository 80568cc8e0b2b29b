using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// A log-likelihood written as the sum over rows of count * ln(sum of weight * kernel), less <see cref="GroundUpCount"/> times
/// the sum of the weights. The last term makes the weights add up to 1 at a maximum, with no constraint.
/// </summary>
/// <remarks>
/// A row's kernel is what one exponential gives it: the density of an exact size, the probability of an interval, or the survival
/// at a censored size or at an attachment, whose count is negative. Each kernel is divided by the survival of the slowest
/// exponential, so that a huge claim does not underflow.
/// </remarks>
internal sealed class LikelihoodRows
{
    private readonly double[] sizes;
    private readonly double[] widths;
    private readonly int exactRows;

    /// <param name="range">Its minimum is the unit of the sizes.</param>
    /// <param name="groundUpCount">The claims that are conditioned on no attachment.</param>
    /// <param name="rows">A width of 0 is an exact size, and an infinite width a survival.</param>
    public LikelihoodRows(MeanRange range, double groundUpCount, IEnumerable<(double Size, double Width, double Count)> rows)
    {
        (Range, GroundUpCount) = (range, groundUpCount);
        var ordered = rows.Where(row => row.Count != 0)
            .OrderBy(row => row.Width == 0 ? 0 : double.IsFinite(row.Width) ? 1 : 2)
            .ToArray();
        Rows = ordered;
        sizes = [.. ordered.Select(row => row.Size)];
        Counts = [.. ordered.Select(row => row.Count)];
        widths = [.. ordered.Select(row => row.Width).Where(width => width is > 0 and < double.PositiveInfinity)];
        exactRows = ordered.Count(row => row.Width == 0);
        ClaimCount = Counts.Where(count => count > 0).Sum();
    }

    public MeanRange Range { get; }

    public double GroundUpCount { get; }

    public double ClaimCount { get; }

    public IReadOnlyList<(double Size, double Width, double Count)> Rows { get; }

    public double[] Counts { get; }

    /// <summary>The kernel of each row, for an exponential of the given rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Kernel(double rate, Span<double> destination)
    {
        Columns.Decay(sizes, rate - Range.SlowestRate, destination);
        for (int i = 0; i < exactRows; i++)
        {
            destination[i] *= rate;
        }

        Columns.MultiplyByCdf(widths, rate, destination[exactRows..]);
    }

    public double[] KernelAt(double position)
    {
        double[] kernel = GC.AllocateUninitializedArray<double>(sizes.Length);
        Kernel(Range.RateAt(position), kernel);
        return kernel;
    }

    /// <summary>The first two derivatives of each row's kernel by position, as multiples of the kernel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Slope, double[] Bend) DerivativesAt(double position)
    {
        double rate = Range.RateAt(position);
        double[] slope = new double[sizes.Length], bend = new double[sizes.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            // With y the rate times the width, h = y / (e^y - 1) runs from 1 for an exact size to 0 for a survival.
            double y = i >= exactRows && i < exactRows + widths.Length ? Math.Min(rate * widths[i - exactRows], 300) : 0;
            double h = y > 0 ? y / Elementary.ExpM1(y) : i < exactRows + widths.Length ? 1 : 0;
            double z = rate * sizes[i];
            slope[i] = z - h;
            bend[i] = (slope[i] * slope[i]) - z + (h * (1 - y - h));
        }

        return (slope, bend);
    }
}
