using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>The consistent table nearest to a given one among those whose factors are whole units of a last decimal.</summary>
/// <remarks>
/// Dynamic programming over a factor and the rise that led to it, which caps the next rise. Any consistent table costs at least
/// the unrounded optimum plus its squared distance from that optimum, so only those within a budget of it are searched. The
/// budget grows until it covers the best table found, which proves that table the nearest.
/// </remarks>
internal sealed class RoundingSearch
{
    // A few seconds of work, and a few hundred megabytes at the very most.
    private const long MostSteps = 400_000_000;
    private const long MostPaths = 4_000_000;

    private readonly RepairProblem problem;
    private readonly int decimals;

    // In units: the factors given, the unrounded optimum, and the bounds that the pins set.
    private readonly double[] targets;
    private readonly double[] centers;
    private readonly (double Lowest, double Highest)[] bounds;

    // The most that the step after each limit may rise for each unit that the step up to it rose.
    private readonly double[] growths;
    private long steps;
    private long paths;

    // Whether the budget, and not the rules, ruled out any table.
    private bool pruned;

    private RoundingSearch(RepairProblem problem, int decimals, double[] rounded)
    {
        (this.problem, this.decimals) = (problem, decimals);
        double[] limits = problem.Limits;
        double scale = Math.Pow(10, decimals);
        double[] start = [.. problem.Factors.Select((factor, i) => problem.Pinned[i] ? rounded[i] : factor)];
        targets = [.. start.Select(factor => factor * scale)];
        centers = [.. ConcaveProjection.Of(problem, start).Select(factor => factor * scale)];

        (double[] pinnedLimits, double[] pinnedFactors) = (problem.AtPins(limits), problem.AtPins(rounded));
        bounds = [.. limits.Select(limit => FactorRange.At(pinnedLimits, pinnedFactors, limit)).Select(range =>
            (Math.Max(Math.Ceiling((range.Lowest * scale) - 0.01), 1),
                Math.Floor((range.Highest * scale * (1 + 1e-14)) + 0.01)))];

        var rates = new MarginalRates(limits, start);
        bool typed = PrintedNumber.All(limits);
        growths = [.. limits.Select((limit, i) => i == 0 || i == limits.Length - 1 || double.IsPositiveInfinity(limits[i + 1])
            ? double.PositiveInfinity
            : rates.Width(i + 1) / rates.Width(i)
                * (1 + 1e-15 + (typed ? 0 : 5e-16 * ((limit / rates.Width(i)) + (limits[i + 1] / rates.Width(i + 1))))))];
    }

    public static double[] Of(RepairProblem problem, int decimals)
    {
        double scale = Math.Pow(10, decimals);
        if (problem.Factors.Max() * scale >= DecimalRounding.MostUnits / 10)
        {
            throw Guard.OutOfRange(
                nameof(decimals), decimals, $"few enough to leave {Text.Number(problem.Factors.Max())} at most 12 digits");
        }

        double[] rounded =
            [.. problem.Factors.Select(factor => DecimalRounding.Whole(factor * scale, MidpointRounding.AwayFromZero) / scale)];
        if (rounded.Min() > 0 && problem.IsConsistent(rounded))
        {
            return rounded;
        }

        problem.RequireConsistentPins(rounded, "the pinned factors as rounded");
        double[] factors = [.. new RoundingSearch(problem, decimals, rounded).Nearest().Select(units => units / scale)];
        return problem.IsConsistent(factors)
            ? factors
            : throw new CalculationException(
                "The limits and the factors together have too many digits to be rounded consistently.");
    }

    private double[] Nearest()
    {
        for (double budget = problem.Weights.Min(); ;)
        {
            Path? best = Search(budget);
            if (best is not null && (best.Cost <= budget || !pruned))
            {
                double[] units = new double[targets.Length];
                for (int i = units.Length - 1; best is not null; (i, best) = (i - 1, best.Before))
                {
                    units[i] = best.Units;
                }

                return units;
            }

            budget = pruned
                ? Math.Min(best?.Cost ?? double.PositiveInfinity, 3 * budget)
                : throw new CalculationException(
                    $"No consistent table with {Text.Number(decimals)} decimals and factors above 0 keeps the pinned factors. "
                    + "Pin fewer, or keep more decimals.");
        }
    }

    /// <summary>The cheapest table within a squared distance of the unrounded optimum, if there is one.</summary>
    private Path? Search(double budget)
    {
        (pruned, paths) = (false, 0);
        double reach = (budget * (1 + 1e-6)) + (1e-3 * problem.Weights.Min());

        // For each value of the latest factor, the paths to it that no other beats both in cost and in the rise that it allows.
        List<List<Path>> fronts = [];
        for (int i = 0; i < targets.Length; i++)
        {
            (double least, double most) = bounds[i];
            if (least > most)
            {
                pruned = false;
                return null;
            }

            if (i > 0)
            {
                least = Math.Max(least, fronts[0][0].Units);
                most = Math.Min(most, fronts.Max(front => front[0].Units + Math.Floor(front[0].AllowedRise)));
            }

            double radius = Math.Sqrt(reach / problem.Weights[i]);
            double lowest = Math.Max(least, Math.Ceiling(centers[i] - radius));
            double highest = Math.Min(most, Math.Floor(centers[i] + radius));
            pruned |= lowest > least || highest < most;
            List<List<Path>> next = [];
            for (double units = lowest; units <= highest; units++)
            {
                if (Arrivals(i, units, fronts, reach) is { Count: > 0 } front)
                {
                    next.Add(front);
                }
            }

            if ((fronts = next).Count == 0)
            {
                return null;
            }
        }

        return fronts.Select(front => front[^1]).MinBy(path => path.Cost);
    }

    /// <summary>
    /// The front at one value of factor i: from the largest rise to the smallest, each cheaper than the one before.
    /// </summary>
    private List<Path> Arrivals(int i, double units, List<List<Path>> fronts, double reach)
    {
        double offset = units - centers[i];
        double distance = problem.Weights[i] * offset * offset;
        double cost = problem.Weights[i] * offset * (offset + (2 * (centers[i] - targets[i])));
        List<Path> arrivals = i == 0 ? [new(null, units, double.PositiveInfinity, cost, distance)] : [];
        for (int k = 0; k < fronts.Count && fronts[k][0].Units <= units; k++)
        {
            double rise = units - fronts[k][0].Units;
            if (CheapestAllowing(fronts[k], rise) is not Path before
                || (arrivals.Count > 0 && arrivals[^1].Cost <= before.Cost + cost))
            {
                continue;
            }

            if (before.Distance + distance > reach)
            {
                pruned = true;
                continue;
            }

            double allowed = double.IsFinite(growths[i]) ? rise * growths[i] : growths[i];
            arrivals.Add(new(before, units, allowed, before.Cost + cost, before.Distance + distance));
        }

        (steps, paths) = (steps + fronts.Count + 10, paths + arrivals.Count);
        return steps <= MostSteps && paths <= MostPaths
            ? arrivals
            : throw new CalculationException(
                "There are too many tables to search for the nearest rounded one. Repair the table first, or use fewer limits or "
                + "pins, or weights that differ less.");
    }

    private static Path? CheapestAllowing(List<Path> front, double rise)
    {
        int low = 0;
        for (int high = front[0].AllowedRise < rise ? 0 : front.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = front[middle].AllowedRise >= rise ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? null : front[low - 1];
    }

    /// <summary>
    /// A table up to some limit. Its cost and its squared distance are both measured from the unrounded optimum.
    /// </summary>
    private sealed record Path(Path? Before, double Units, double AllowedRise, double Cost, double Distance);
}
