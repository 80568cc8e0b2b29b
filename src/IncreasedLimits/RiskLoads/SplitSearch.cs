using System.Runtime.CompilerServices;
using IncreasedLimits.Support;

namespace IncreasedLimits.RiskLoads;

/// <summary>Finds the points at which splitting a cover removes the most variance.</summary>
/// <remarks>
/// The reduction is a sum with a term for each two neighbouring points, so dynamic programming gives the exact best among any
/// candidates, and also the best total through each candidate. The first candidates span the cover. Each round then keeps the
/// most promising, wherever they lie, and halves the gaps around them. A climb from one start would stop at the nearest hump.
/// </remarks>
internal sealed class SplitSearch(Severity severity, Layer cover, double dispersion)
{
    private const int EvenSteps = 256;
    private const int StepsPerDecade = 64;
    private const int MostGeometricSteps = 1024;
    private const int Kept = 48;

    // The total is flat at its top, so after this many halvings a double cannot tell two neighbours apart by it.
    private const int Rounds = 24;

    private readonly Dictionary<double, Point> known = [];

    /// <summary>
    /// Twice the covariance, per expected claim, of a layer and everything above it: what a split at its top removes
    /// (Miccolis, 1977, equation 42, with its bracket closed).
    /// </summary>
    public static double Reduction(double width, double mean, double meanAbove, double dispersion) =>
        2 * meanAbove * Math.Max(width + (dispersion * mean), 0);

    /// <summary>The bottom of the cover, the best points to split it at, and its top.</summary>
    public double[] Boundaries(int layerCount)
    {
        Point[] grid = FirstCandidates();
        if (grid.Length < layerCount - 1)
        {
            throw new CalculationException($"The cover {cover} is too thin to split into {Text.Number(layerCount)} layers.");
        }

        Point[][] candidates = [[At(cover.Attachment)], .. Enumerable.Repeat(grid, layerCount - 1)];
        for (int round = 0; ; round++)
        {
            double[][] below = BestBelow(candidates), above = BestAbove(candidates);
            int[] best = BestPath(candidates, above);
            if (round == Rounds)
            {
                return [.. best.Select((index, split) => candidates[split][index].Size), cover.Top];
            }

            for (int split = 1; split < candidates.Length; split++)
            {
                double[] totals = [.. below[split].Zip(above[split], (low, high) => low + high)];
                candidates[split] = Refine(candidates[split], totals, best[split]);
            }
        }
    }

    private Point[] FirstCandidates()
    {
        double mean = At(cover.Attachment).MeanAbove;
        if (mean < 1e-300)
        {
            throw new CalculationException($"No claim reaches the cover {cover}, so no split of it saves anything.");
        }

        // Claims of several very different sizes put humps far apart, so go up until nothing above could matter.
        double payment = mean / severity.Survival(cover.Attachment), low = payment * 1e-4, high = payment;
        for (double seen = 0; high < cover.Width && high < 1e300; high *= 2)
        {
            var rest = new Layer(cover.Attachment + high, cover.Width - high);
            double shared = 2 * high * severity.LayerExpectedValue(rest);
            seen = Math.Max(seen, shared);
            if (shared + severity.LayerMoment(rest, 2) <= 1e-9 * seen)
            {
                break;
            }
        }

        high = Math.Min(high, cover.Width);
        double first = Math.Log10(low), decades = Math.Log10(high) - first;
        int steps = (int)Math.Min(StepsPerDecade * decades, MostGeometricSteps);
        return Points(
            Enumerable.Range(0, steps).Select(i => double.Exp10(first + (decades * i / steps)))
                .Concat(Enumerable.Range(1, EvenSteps).Select(i => high / EvenSteps * i))
                .Select(offset => cover.Attachment + offset));
    }

    /// <summary>The best candidates, their neighbours, and a point half way to each neighbour.</summary>
    private Point[] Refine(Point[] points, double[] totals, int best)
    {
        var sizes = new List<double>();
        foreach (int i in Enumerable.Range(0, points.Length).OrderByDescending(i => totals[i]).Take(Kept).Append(best))
        {
            double size = points[i].Size;
            double lower = i > 0 ? points[i - 1].Size : cover.Attachment;
            double upper = i + 1 < points.Length ? points[i + 1].Size : Math.Min(cover.Top, 2 * size);
            sizes.AddRange(lower, (lower + size) / 2, size, (size + upper) / 2, upper);
        }

        return Points(sizes);
    }

    private Point[] Points(IEnumerable<double> sizes) =>
        [.. sizes.Where(size => size > cover.Attachment && size < cover.Top).Distinct().Order().Select(At)];

    private Point At(double size) =>
        known.TryGetValue(size, out Point point)
            ? point
            : known[size] = new(size, severity.LayerExpectedValue(Layer.Between(size, cover.Top)));

    /// <summary>For each candidate, the most that a split there and the splits below it can remove.</summary>
    private double[][] BestBelow(Point[][] candidates)
    {
        double[][] best = new double[candidates.Length][];
        best[0] = [0];
        for (int split = 1; split < candidates.Length; split++)
        {
            best[split] =
                [.. candidates[split].Select(point => Link(point, candidates[split - 1], best[split - 1], upward: false).Total)];
        }

        return best;
    }

    /// <summary>For each candidate, the most that the splits above it can remove.</summary>
    private double[][] BestAbove(Point[][] candidates)
    {
        double[][] best = new double[candidates.Length][];
        best[^1] = new double[candidates[^1].Length];
        for (int split = candidates.Length - 2; split >= 0; split--)
        {
            best[split] =
                [.. candidates[split].Select(point => Link(point, candidates[split + 1], best[split + 1], upward: true).Total)];
        }

        return best;
    }

    private int[] BestPath(Point[][] candidates, double[][] above)
    {
        int[] path = new int[candidates.Length];
        for (int split = 1; split < path.Length; split++)
        {
            path[split] = Link(candidates[split - 1][path[split - 1]], candidates[split], above[split], upward: true).Index;
        }

        return path;
    }

    /// <summary>The best next point on one side, counting the layer between the two and that point's own total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Index, double Total) Link(Point point, Point[] others, double[] totals, bool upward)
    {
        (int index, double best) = (-1, double.NegativeInfinity);
        int side = upward ? 1 : -1;

        // The points are in order, so work inward from the far end and stop at the first on the wrong side.
        for (int i = upward ? others.Length - 1 : 0; i >= 0 && i < others.Length; i -= side)
        {
            Point other = others[i];
            double width = side * (other.Size - point.Size), mean = side * (point.MeanAbove - other.MeanAbove);
            if (width <= 0)
            {
                break;
            }

            double total = totals[i] + Reduction(width, mean, upward ? other.MeanAbove : point.MeanAbove, dispersion);
            if (total > best)
            {
                (index, best) = (i, total);
            }
        }

        return (index, best);
    }

    /// <summary>A place to split, and the expected loss of the cover above it.</summary>
    private readonly record struct Point(double Size, double MeanAbove);
}
