using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>
/// The counts behind the conditional survival probabilities of Palmer (2006, section 8), gathered in one pass and in memory
/// that does not grow with the claims.
/// </summary>
/// <remarks>
/// A claim counts in an interval only if its attachment is at most the lower bound and its attachment plus its limit is above
/// the upper bound. Zero payments are set aside and counted. Partitions of the claims can be counted apart, on any
/// threads, and joined with <see cref="MergedWith"/>.
/// </remarks>
public sealed class IntervalCounts
{
    private readonly double[] upperBounds;

    // A claim survives a run of intervals, so only the two ends of the run are recorded. One more cell holds the claims that
    // survive the last interval.
    private readonly Cell[] cells;

    /// <summary>Counts of zero, to be filled by <see cref="Add"/> before anyone else sees them.</summary>
    internal IntervalCounts(IEnumerable<double> upperBounds)
    {
        ArgumentNullException.ThrowIfNull(upperBounds);
        this.upperBounds = [.. upperBounds.Select(bound => Guard.Positive(bound, nameof(upperBounds)))];
        Guard.NotEmpty(this.upperBounds.Length, nameof(upperBounds));
        Guard.Increasing(this.upperBounds, nameof(upperBounds));
        UpperBounds = this.upperBounds.AsReadOnly();
        cells = new Cell[this.upperBounds.Length + 1];
    }

    /// <summary>The upper bound of each interval.</summary>
    public IReadOnlyList<double> UpperBounds { get; }

    /// <summary>The weight of the claims that have a payment.</summary>
    public double ClaimCount { get; private set; }

    /// <summary>The weight of the claims that have no payment.</summary>
    public double ZeroPaymentCount { get; private set; }

    /// <summary>Counts claims.</summary>
    /// <param name="claims">In any order; read once.</param>
    /// <param name="upperBounds">Finite, above 0 and increasing; at least one. The first interval starts at 0.</param>
    /// <exception cref="ArgumentException">The bounds are empty, out of order or out of range.</exception>
    public static IntervalCounts From(IEnumerable<Claim> claims, IEnumerable<double> upperBounds)
    {
        ArgumentNullException.ThrowIfNull(claims);
        var counts = new IntervalCounts(upperBounds);
        foreach (Claim claim in claims)
        {
            counts.Add(claim);
        }

        return counts;
    }

    internal void Add(Claim claim)
    {
        double weight = claim.Weight;
        if (claim.Payment == 0)
        {
            ZeroPaymentCount += weight;
            return;
        }

        ClaimCount += weight;
        int first = claim.Attachment == 0 ? 0 : SortedSizes.CountBelow(upperBounds, claim.Attachment) + 1;
        int last = SortedSizes.CountBelow(upperBounds, claim.Size);
        if (first < last)
        {
            cells[first].Starting += weight;
            cells[first].RunsEnded--;
            cells[last].Stopping += weight;
            cells[last].RunsEnded++;
        }

        if (first <= last && last < upperBounds.Length && claim.Attachment + claim.Limit > upperBounds[last])
        {
            cells[last].Ending += weight;
        }
    }

    /// <summary>The counts of these claims and those of another partition together.</summary>
    /// <param name="other">Counts on the same intervals.</param>
    /// <exception cref="ArgumentException">The intervals differ.</exception>
    public IntervalCounts MergedWith(IntervalCounts other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (!upperBounds.AsSpan().SequenceEqual(other.upperBounds))
        {
            throw new ArgumentException("other must have the same upper bounds as these counts, but they differ.", nameof(other));
        }

        var both = new IntervalCounts(upperBounds)
        {
            ClaimCount = ClaimCount + other.ClaimCount,
            ZeroPaymentCount = ZeroPaymentCount + other.ZeroPaymentCount,
        };
        for (int i = 0; i < cells.Length; i++)
        {
            both.cells[i] = new()
            {
                Starting = cells[i].Starting + other.cells[i].Starting,
                Stopping = cells[i].Stopping + other.cells[i].Stopping,
                Ending = cells[i].Ending + other.cells[i].Ending,
                RunsEnded = cells[i].RunsEnded + other.cells[i].RunsEnded,
            };
        }

        return both;
    }

    /// <summary>The counts and survivals, interval by interval.</summary>
    public IReadOnlyList<SurvivalInterval> ToIntervals()
    {
        double[] survivors = new double[upperBounds.Length];
        double weight = 0;
        long runs = 0;
        for (int i = survivors.Length - 1; i >= 0; i--)
        {
            // The whole number of runs tells nobody from the rounding that fractional weights leave.
            runs += cells[i + 1].RunsEnded;
            survivors[i] = weight = runs == 0 ? 0 : Math.Max(weight + cells[i + 1].Stopping - cells[i + 1].Starting, 0);
        }

        var intervals = new SurvivalInterval[survivors.Length];
        for (int i = 0; i < intervals.Length; i++)
        {
            (double lower, double? survival) = i == 0 ? (0, 1) : (upperBounds[i - 1], intervals[i - 1].Survival);
            intervals[i] = new(lower, upperBounds[i], survivors[i] + cells[i].Ending, survivors[i], survival);
        }

        return intervals.AsReadOnly();
    }

    /// <summary>
    /// The severity whose survival runs in straight lines between the bounds. It ends before the first interval that has no
    /// claim at risk, or that no claim survives although a higher one has claims at risk.
    /// </summary>
    /// <exception cref="CalculationException">That is the first interval.</exception>
    public TabulatedSeverity ToSeverity()
    {
        IReadOnlyList<SurvivalInterval> intervals = ToIntervals();
        double highest = intervals.LastOrDefault(interval => interval.AtRisk > 0)?.Upper ?? 0;
        SurvivalInterval[] known =
            [.. intervals.TakeWhile(interval => interval.Survival > 0 || (interval.Survival == 0 && interval.Upper == highest))];
        return known.Length > 0
            ? new(known.Select(row => row.Upper), known.Select(row => row.Survival ?? 0), SurvivalInterpolation.Linear)
            : throw new CalculationException(
                $"The survival is unknown from the start: no ground-up claim is seen to pass {Text.Amount(upperBounds[0])}.");
    }

    /// <summary>The intervals as an aligned table.</summary>
    public override string ToString() => Text.Table(
        ["Lower", "Upper", "At risk", "Survivors", "Conditional", "Survival"],
        ToIntervals().Select(interval => (string[])
        [
            Text.Amount(interval.Lower), Text.Amount(interval.Upper), Text.Amount(interval.AtRisk),
            Text.Amount(interval.Survivors), Show(interval.ConditionalSurvival), Show(interval.Survival),
        ]));

    private static string Show(double? probability) => probability is double known ? Text.Fixed(known, 6) : "unknown";

    private struct Cell
    {
        public double Starting;
        public double Stopping;
        public double Ending;
        public long RunsEnded;
    }
}
