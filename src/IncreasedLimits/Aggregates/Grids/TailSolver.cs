using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// Ever better knowledge of the tail of a sum around one amount: first Chernoff's bound, then grids with half the step each time,
/// and for discrete claims, as soon as it is worth while, the grid that holds them exactly or the list of all their sums.
/// </summary>
internal sealed class TailSolver
{
    // A smooth claim is extrapolated from this many grids. Any other starts on the finest of them.
    private const int Levels = 4;
    private const int Refinement = 1 << (Levels - 1);

    // A transform of this size takes about a millisecond.
    private const int CheapSize = 1 << 16;

    private readonly CappedClaim claim;
    private readonly ClaimCount count;
    private readonly AggregateOptions options;
    private readonly double center;
    private readonly bool upper;
    private readonly List<TailGrid> grids = [];
    private double? commonStep;
    private OutcomeList? outcomes;
    private bool extrapolates;
    private bool isLastGrid;
    private GridPlan plan;
    private int divisions = 16;
    private double lastShortfall = double.PositiveInfinity;

    public TailSolver(CappedClaim claim, ClaimCount count, double center, AggregateOptions options)
    {
        (this.claim, this.count, this.center, this.options) = (claim, count, center, options);
        double mean = count.Mean * claim.Mean(claim.Cut), distance = (center - mean) / 5;
        upper = center >= mean * (1 + 1e-9);
        extrapolates = claim.IsSmooth;
        commonStep = claim.IsDiscrete ? claim.CommonStep(options.MaximumGridSize) : null;

        // Dispersal adds at most the step times the mean to the variance. Start where that does not change the shape of the tail.
        double room = Math.Max(claim.SumVariance(count, claim.Cut), distance * distance) / 4;
        while (divisions < 1 << 14 && claim.Cut / divisions * Math.Min(mean, count.Mean * claim.Cut / divisions / 4) > room)
        {
            divisions *= 2;
        }

        plan = Plan(divisions);
        while (divisions > 8 && plan.Size * Refinement > options.MaximumGridSize)
        {
            plan = Plan(divisions /= 2);
        }
    }

    public bool HasGrid => grids.Count > 0 || outcomes is not null;

    public bool IsExact => plan.Grid.IsExact || outcomes is not null;

    /// <summary>The distance over which the tail changes by about its own size.</summary>
    public double Scale => plan.Scale * plan.Grid.Step;

    /// <summary>After a failure to refine, the shortfall that the largest grid would at least reach.</summary>
    public double ReachableShortfall { get; private set; } = double.PositiveInfinity;

    public TailReading Read(double amount, bool withMoments) =>
        new(claim, count, plan.Grid.Cap, amount, upper, Tail(amount, withMoments));

    /// <summary>An amount, or the known point mass of the sum that is a rounding away from it.</summary>
    public double Snap(double amount)
    {
        double unit = IsExact ? plan.Grid.Step : claim.Cut, point = outcomes?.Floor(amount) ?? Math.Round(amount / unit) * unit;
        return Math.Abs(amount - point) <= 1e-13 * amount ? point : amount;
    }

    /// <summary>Moves to a finer grid, unless even the largest could not be expected to do.</summary>
    /// <param name="shortfall">The present error over the error allowed.</param>
    public bool Refine(double shortfall)
    {
        if (IsExact || isLastGrid)
        {
            ReachableShortfall = shortfall;
            return false;
        }

        double halvings = Math.Floor(Math.Log2(options.MaximumGridSize / Math.Max(plan.Size, plan.Grid.LastNode)));
        double bestGain = Math.Pow(claim.IsSmooth ? 16 : 8, halvings);
        bool hopeless = HasGrid
            ? halvings < 1 || (plan.Size >= CheapSize && shortfall > bestGain && double.IsFinite(shortfall))
            : halvings < Levels - 1;
        if (TryExact(hopeless) || TryOutcomes() || (!hopeless && TryHalving()) || TryLastGrid())
        {
            lastShortfall = shortfall;
            return true;
        }

        double gain = hopeless && lastShortfall / shortfall is > 1 and double seen ? Math.Pow(Math.Min(seen, 3), halvings) : 1;
        ReachableShortfall = HasGrid ? shortfall / Math.Max(gain / 2, 1) : double.PositiveInfinity;
        return false;
    }

    /// <summary>The exception for a failure to refine.</summary>
    public CalculationException Refusal(string what)
    {
        double reachable = 1.1 * ReachableShortfall * options.Tolerance, digit = Math.Pow(10, Math.Floor(Math.Log10(reachable)));
        string remedy = reachable <= AggregateOptions.LoosestTolerance
            ? string.Create(
                CultureInfo.InvariantCulture, $"A tolerance of {Math.Ceiling(reachable / digit) * digit:0e0} could be met.")
            : "No tolerance could be met.";
        return new(string.Create(
            CultureInfo.InvariantCulture,
            $"The {what} cannot be computed to a tolerance of {options.Tolerance:0.###e0} on a grid of at most "
            + $"{Text.Amount(options.MaximumGridSize)} points. {remedy}"));
    }

    private TailMoments Tail(double amount, bool withMoments)
    {
        double fewest = count.Minimum * claim.Smallest, most = count.Maximum * plan.Grid.Cap;
        if (upper ? claim.IsWhole && amount >= most * (1 - CappedClaim.Nearby)
            : claim.IsSmooth ? amount <= fewest : amount < fewest * (1 - (4 * CappedClaim.Nearby)))
        {
            return default;
        }

        if (outcomes is not null)
        {
            return amount <= claim.Cut || claim.IsWhole ? outcomes.Read(amount, upper) : TailMoments.Unknown;
        }

        if (HasGrid)
        {
            return extrapolates
                ? TailMoments.Extrapolate([.. grids.Select(grid => grid.Read(amount, withMoments))])
                : grids[0].Read(amount, withMoments);
        }

        // Dispersal can only raise the bound, so it holds for the true claims too.
        double bound = Math.Exp(plan.LogBound), depth = plan.Grid.Step / Math.Abs(plan.Tilt);
        return amount == center && plan.Tilt != 0
            ? TailMoments.Bounded(bound, bound * depth, bound * depth * depth)
            : TailMoments.Unknown;
    }

    private bool TryExact(bool lastResort)
    {
        double worthwhile = lastResort ? 2.0 * options.MaximumGridSize : Math.Max(CheapSize, 2 * Refinement * plan.Size);
        if (commonStep is not double step || plan.Length * plan.Grid.Step / step > worthwhile)
        {
            return false;
        }

        commonStep = null;
        var exact = GridPlan.Around(ClaimGrid.Exact(claim, step), count, center, upper);
        return TryAdd(exact, keep: 1);
    }

    private bool TryOutcomes() =>
        claim.IsDiscrete && !HasGrid && (outcomes = OutcomeList.Of(plan, count, options.MaximumGridSize / 16)) is not null;

    private bool TryHalving()
    {
        if (!claim.IsSmooth)
        {
            return TryAdd(Plan(divisions *= HasGrid ? 2 : Refinement), keep: 1);
        }

        bool added = TryAdd(HasGrid ? Plan(divisions *= 2) : plan, Levels);
        while (added && grids.Count < Levels)
        {
            added = TryAdd(Plan(divisions *= 2), Levels);
        }

        if (grids.Count < Levels)
        {
            grids.Clear();
        }

        return added;
    }

    /// <summary>
    /// With many claims and an uncertain count the window is so wide that only a few steps fit in the cut: too few to
    /// extrapolate, though the sum is then so spread out that one grid, as fine as can be, may do.
    /// </summary>
    private bool TryLastGrid()
    {
        double cells = Math.Floor(0.97 * claim.Cut / plan.Grid.Step * options.MaximumGridSize / plan.Length);
        if (plan.TiltedCount.Mean < 1000 || cells is not (>= 1 and <= 512) || !claim.IsWhole)
        {
            return false;
        }

        extrapolates = false;
        isLastGrid = TryAdd(Plan((int)cells), keep: 1);
        extrapolates = claim.IsSmooth && !isLastGrid;
        return isLastGrid;
    }

    private bool TryAdd(GridPlan next, int keep)
    {
        if (!(next.Size <= options.MaximumGridSize && next.Start < 1e15))
        {
            return false;
        }

        grids.RemoveRange(0, Math.Max(grids.Count + 1 - keep, 0));
        grids.Add(new(plan = next, count, upper, extrapolates));
        return true;
    }

    private GridPlan Plan(int cells)
    {
        // With point masses a sum can equal the cut, so the payments beyond it must stand apart.
        int extraCells = claim.IsWhole || claim.IsSmooth ? 0 : Math.Max(cells / 8, 1);
        return GridPlan.Around(
            ClaimGrid.Dispersed(claim, claim.Cut / cells, extraCells, options.Tolerance / 1000), count, center, upper);
    }
}
