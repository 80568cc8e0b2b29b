using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// Ever better knowledge of the tail of a sum around one amount: first Chernoff's bound, then grids with half the step each time,
/// and for discrete claims, as soon as it is worth while, the grid that holds them exactly or the list of all their sums. A sum
/// of many claims tries its Fourier series before the grids.
/// </summary>
internal sealed class TailSolver
{
    // A smooth claim is extrapolated from this many grids. Any other starts on the finest of them.
    private const int Levels = 4;
    private const int Refinement = 1 << (Levels - 1);

    // A transform of this size takes about a millisecond.
    private const int CheapSize = 1 << 16;

    // A series starts with this many frequencies, and is tried from this many paid claims; from a third where grids are costly.
    private const int FewestFrequencies = 1 << 10;
    private const int ManyClaims = 300;

    private readonly CappedClaim claim;
    private readonly ClaimCount count;
    private readonly AggregateOptions options;
    private readonly double center;
    private readonly bool upper;
    private readonly int seriesDivisions;
    private readonly List<TailGrid> grids = [];
    private double? commonStep;
    private OutcomeList? outcomes;
    private TailSeries? series;
    private bool seriesFailed;
    private double seriesShortfall = double.PositiveInfinity;
    private double gridShortfall;
    private GridPlan plan;
    private int divisions = 16;
    private double lastShortfall = double.PositiveInfinity;
    private double lastGain;

    public TailSolver(CappedClaim claim, ClaimCount count, double center, AggregateOptions options)
    {
        (this.claim, this.count, this.center, this.options) = (claim, count, center, options);
        double mean = count.Mean * claim.Mean(claim.Cut), distance = (center - mean) / 5;

        // A long upper tail takes a long window, and is not small until well beyond the mean.
        upper = center >= mean * Math.Max(1 + 1e-9, GridPlan.HasLongTail(claim, count) ? 3 * Math.Min(count.Contagion, 4) : 0);
        commonStep = claim.IsDiscrete ? claim.CommonStep(options.MaximumGridSize) : null;

        // Dispersal adds at most the step times the mean to the variance. Start where that does not change the shape of the tail.
        double room = Math.Max(claim.SumVariance(count, claim.Cut), distance * distance) / 4;
        while (divisions < 1 << 14 && claim.Cut / divisions * Math.Min(mean, count.Mean * claim.Cut / divisions / 4) > room)
        {
            divisions *= 2;
        }

        (plan, seriesDivisions) = (Plan(divisions), Math.Max(2 * divisions, 256));
        while (divisions > 8 && plan.Size * Refinement > options.MaximumGridSize)
        {
            plan = Plan(divisions /= 2);
        }
    }

    public bool HasGrid => grids.Count > 0 || outcomes is not null || series is not null;

    public bool IsExact => plan.Grid.IsExact || outcomes is not null;

    /// <summary>The distance over which the tail changes by about its own size.</summary>
    public double Scale => plan.Scale * plan.Grid.Step;

    /// <summary>After a failure to refine, the shortfall that the largest grid would at least reach.</summary>
    public double ReachableShortfall { get; private set; } = double.PositiveInfinity;

    public TailReading Read(double amount, bool withMoments) =>
        new(claim, count, (series?.Plan ?? plan).Grid.Cap, amount, upper, Tail(amount, withMoments));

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
        if (IsExact)
        {
            ReachableShortfall = shortfall;
            return false;
        }

        gridShortfall = series is null ? shortfall : gridShortfall;
        if (TryExact(lastResort: false) || TryOutcomes() || TrySeries(shortfall))
        {
            return true;
        }

        shortfall = gridShortfall;

        // Once the error falls at a steady rate, that rate tells what the largest grid would do.
        double halvings = Math.Floor(Math.Log2(options.MaximumGridSize / Math.Max(plan.Size, plan.Grid.LastNode)));
        double gain =
            grids.Count > 0 && lastShortfall / shortfall is > 1 and < double.PositiveInfinity and double seen ? seen : 1;
        bool steady = Math.Min(gain, lastGain) > 1.5 && Math.Max(gain, lastGain) < 1.25 * Math.Min(gain, lastGain);
        double bestGain = Math.Pow(steady ? 1.15 * Math.Max(gain, lastGain) : claim.IsSmooth ? 16 : 8, halvings);
        bool hopeless = grids.Count > 0
            ? halvings < 1 || (plan.Size >= CheapSize && shortfall > bestGain && double.IsFinite(shortfall))
            : halvings < Levels - 1;
        (lastShortfall, lastGain) = (grids.Count > 0 ? shortfall : double.PositiveInfinity, gain);
        if (TryExact(hopeless) || (!hopeless && TryHalving()))
        {
            return true;
        }

        double reachable = shortfall / Math.Max(Math.Pow(Math.Min(gain, 3), hopeless ? halvings : 0) / 2, 1);
        ReachableShortfall = Math.Min(grids.Count > 0 ? reachable : double.PositiveInfinity, seriesShortfall);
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

        if (series is not null)
        {
            return series.Read(amount, withMoments);
        }

        if (HasGrid)
        {
            return claim.IsSmooth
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

    /// <summary>Takes four times the frequencies, for as long as that helps.</summary>
    private bool TrySeries(double shortfall)
    {
        bool costly = plan.Size * (grids.Count > 0 ? 2 : Refinement) >= CheapSize / 2;
        double paid = TailSeries.ClaimsBehind(claim, count, center) * (1 - claim.ZeroProbability);
        if (seriesFailed || double.IsFinite(count.Maximum) || paid < (costly ? ManyClaims / 3 : ManyClaims))
        {
            return false;
        }

        GridPlan window = series?.Plan ?? Plan(seriesDivisions);
        int frequencies = 4 * series?.Frequencies ?? FewestFrequencies;
        seriesFailed = (series is not null && shortfall > seriesShortfall / 2)
            || !(TailSeries.Work(window, frequencies) <= options.MaximumGridSize);
        seriesShortfall = series is null ? seriesShortfall : Math.Min(shortfall, seriesShortfall);
        series = seriesFailed ? series : new(window, count, upper, frequencies);
        return !seriesFailed;
    }

    private bool TryHalving()
    {
        if (!claim.IsSmooth)
        {
            int factor = grids.Count > 0 ? 2 : (int)Math.Clamp(CheapSize / plan.Size, 1, Refinement);
            return TryAdd(Plan(divisions *= factor), keep: 1);
        }

        bool added = TryAdd(grids.Count > 0 ? Plan(divisions *= 2) : plan, Levels);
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

    private bool TryAdd(GridPlan next, int keep)
    {
        if (!(next.Size <= options.MaximumGridSize && next.Start < 1e15))
        {
            return false;
        }

        grids.RemoveRange(0, Math.Max(grids.Count + 1 - keep, 0));
        grids.Add(new(plan = next, count, upper, claim.IsSmooth));
        series = null;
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
