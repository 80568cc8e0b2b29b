using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>Increased limits factors for two limits at once: occurrence and aggregate, or person and accident.</summary>
/// <remarks>
/// Every pair of limits has a row. Where the total limit is below the limit on each claim, no claim can be paid more than the
/// total, so the row has the values of the pair with both limits at the total. A table is immutable.
/// </remarks>
public sealed class CompoundFactorTable
{
    // A factor is a ratio of two costs, which share the tolerance.
    private const double ToleranceShare = 0.45;

    private readonly AggregateOptions? accuracy;
    private readonly bool perAccident;

    private CompoundFactorTable(
        Severity severity,
        ClaimCount count,
        double basicLimit,
        double[] eachLimits,
        double[] totalLimits,
        CompoundTableOptions options,
        bool perAccident)
    {
        (Severity, ClaimCount, Loadings) =
            (severity, count, Blame.On(nameof(options), () => Loadings.Checked(options.Loadings)));
        (accuracy, this.perAccident) = (options.Accuracy, perAccident);

        Dictionary<(double, double), CompoundCost> costs = [];
        CompoundCost CostAt(double each, double total) =>
            costs.TryGetValue((Math.Min(each, total), total), out CompoundCost known)
                ? known
                : costs[(Math.Min(each, total), total)] = Price(Math.Min(each, total), total, nameof(severity));

        CompoundCost basic = CostAt(basicLimit, options.BasicTotalLimit);
        BasicRow = basic.Parts.Total > 0
            ? new(basicLimit, options.BasicTotalLimit, basic, new(1, 0))
            : throw new CalculationException("There is no factor, because the cost at the basic limit is 0.");
        Rows = [.. eachLimits.SelectMany(each => totalLimits.Select(total => RowOf(each, total, CostAt(each, total))))];

        CompoundFactorRow RowOf(double each, double total, CompoundCost cost) =>
            new(each, total, cost, cost == basic ? new(1, 0) : Factor(cost, basic.Total));
    }

    /// <summary>The size of each claim, or of each person's claim.</summary>
    public Severity Severity { get; }

    /// <summary>The number of claims in the policy's term, or of claimants in an accident.</summary>
    public ClaimCount ClaimCount { get; }

    /// <summary>The expenses and the risk load.</summary>
    public Loadings Loadings { get; }

    /// <summary>The row of the basic limits, whether or not it is among <see cref="Rows"/>.</summary>
    public CompoundFactorRow BasicRow { get; }

    /// <summary>A row for each pair of limits, by each-limit and then by total limit.</summary>
    public IReadOnlyList<CompoundFactorRow> Rows { get; }

    /// <summary>
    /// Prices occurrence limits with aggregate limits. With n expected claims, a row's loss is E[min(sum of capped claims,
    /// aggregate)] / n, and its risk load comes from the variance of that capped sum over n.
    /// </summary>
    /// <param name="severity">The ground-up size of each claim.</param>
    /// <param name="claimCount">
    /// The number of claims in the term. If the loadings set a count or a contagion, it must be this one's.
    /// </param>
    /// <param name="basicLimit">Finite and above 0. It has no aggregate unless the options give one.</param>
    /// <param name="limits">
    /// The occurrence limits: at least one, each above 0, in increasing order. The last may be infinity.
    /// </param>
    /// <param name="aggregateLimits">The aggregate limits, likewise.</param>
    /// <param name="options">The loadings, the basic aggregate and the accuracy; null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// A limit is out of range, of order or of the data's reach, or the loadings are at odds.
    /// </exception>
    /// <exception cref="CalculationException">
    /// A cost is infinite, the basic cost is 0, or the tolerance needs too large a grid.
    /// </exception>
    /// <exception cref="NotSupportedException">The loadings have ALAE inside the limit, or parameter risk.</exception>
    public static CompoundFactorTable ForAggregateLimits(
        Severity severity,
        ClaimCount claimCount,
        double basicLimit,
        IEnumerable<double> limits,
        IEnumerable<double> aggregateLimits,
        CompoundTableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(severity);
        ArgumentNullException.ThrowIfNull(claimCount);
        Loadings given = options?.Loadings ?? new();
        if ((given.ExpectedClaimCount != 1 && Math.Abs((given.ExpectedClaimCount / claimCount.Mean) - 1) > 1e-9)
            || (given.Contagion != 0 && Math.Abs((claimCount.Contagion / given.Contagion) - 1) > 1e-8))
        {
            throw new ArgumentException(
                $"The loadings have {Text.Number(given.ExpectedClaimCount)} expected claims and the contagion "
                + $"{Text.Number(given.Contagion)}, but claimCount is {claimCount}. Leave them out, or make the two agree.",
                nameof(options));
        }

        Loadings loadings = given with { ExpectedClaimCount = claimCount.Mean, Contagion = claimCount.Contagion };
        options = (options ?? new()) with { Loadings = loadings };
        (double[] each, double[] total) = (TableColumns.Limits(limits), TableColumns.Limits(aggregateLimits));
        return new(severity, claimCount, Guard.Positive(basicLimit), each, total, options, perAccident: false);
    }

    /// <summary>
    /// Prices limits per person with limits per accident. A row's loss is E[min(sum of capped claims, accident limit)] for one
    /// accident. The accident is the claim of the loadings: their ALAE amount, count and contagion are those of accidents.
    /// </summary>
    /// <param name="severity">The size of one person's claim.</param>
    /// <param name="claimantCount">The number of claimants in an accident, usually zero-truncated.</param>
    /// <param name="basicLimit">
    /// The basic limit per person: finite and above 0. It has no accident limit unless the options give one.
    /// </param>
    /// <param name="personLimits">At least one, each above 0, in increasing order. The last may be infinity.</param>
    /// <param name="accidentLimits">The limits per accident, likewise.</param>
    /// <param name="options">The loadings, the basic accident limit and the accuracy; null for the defaults.</param>
    /// <inheritdoc cref="ForAggregateLimits" path="/exception"/>
    public static CompoundFactorTable ForSplitLimits(
        Severity severity,
        ClaimCount claimantCount,
        double basicLimit,
        IEnumerable<double> personLimits,
        IEnumerable<double> accidentLimits,
        CompoundTableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(severity);
        ArgumentNullException.ThrowIfNull(claimantCount);
        (double[] each, double[] total) = (TableColumns.Limits(personLimits), TableColumns.Limits(accidentLimits));
        return new(severity, claimantCount, Guard.Positive(basicLimit), each, total, options ?? new(), perAccident: true);
    }

    /// <summary>The factor for a pair of limits. One that is not in the table is priced, never interpolated.</summary>
    /// <param name="eachLimit">The occurrence or person limit: above 0, infinity for unlimited.</param>
    /// <param name="totalLimit">The aggregate or accident limit, likewise.</param>
    /// <exception cref="ArgumentOutOfRangeException">A limit is out of its range.</exception>
    /// <exception cref="CalculationException">The cost is infinite, or the tolerance needs too large a grid.</exception>
    public double FactorAt(double eachLimit, double totalLimit) =>
        Rows.FirstOrDefault(row => row.EachLimit == eachLimit && row.TotalLimit == totalLimit)?.Factor
        ?? Factor(
            Price(
                Math.Min(Guard.PositiveOrUnlimited(eachLimit), Guard.PositiveOrUnlimited(totalLimit)),
                totalLimit,
                eachLimit <= totalLimit ? nameof(eachLimit) : nameof(totalLimit)),
            new(BasicRow.Cost, 0)).Value;

    /// <summary>The limits and factors of <see cref="Rows"/> alone, unrounded.</summary>
    /// <exception cref="CalculationException">A factor is not from 1e-100 to 1e100.</exception>
    public TwoWayTable ToTwoWayTable() =>
        Blame.OnNothing(() => new TwoWayTable(Rows.Select(row => new TwoWayCell(row.EachLimit, row.TotalLimit, row.Factor))));

    /// <summary>
    /// Tests each row and column of the two-way table. A breach counts only if the factors' errors cannot explain it.
    /// </summary>
    public TwoWayConsistencyReport CheckConsistency()
    {
        double decimals = Math.Floor(-Math.Log10(2 * Rows.Max(row => row.FactorError)));
        return ToTwoWayTable().CheckConsistency(new ConsistencyOptions { RoundedToDecimals = (int)Math.Clamp(decimals, 0, 15) });
    }

    /// <summary>The rows as aligned text, with each part of the cost that is not 0 throughout.</summary>
    public override string ToString() => CompoundFactorRow.Print(Rows);

    private static Estimate Factor(CompoundCost cost, Estimate basic) =>
        cost.Total.Over(basic) is var factor && double.IsFinite(factor.Value + factor.Error)
            ? factor
            : throw new CalculationException(
                $"There is no factor for the cost {cost.Total}, because the cost at the basic limit is {basic}.");

    /// <summary>The cost of a pair of limits. The name is that of the argument to blame if the data do not reach them.</summary>
    private CompoundCost Price(double eachLimit, double totalLimit, string name)
    {
        CompoundCost CostOf(Estimate mean, Estimate variance)
        {
            // An accident's loss is the severity of the loadings' count, as in LayerVariance.PerClaim.
            Estimate loss = perAccident ? mean : mean.Times(1 / ClaimCount.Mean);
            Estimate risk = perAccident
                ? variance.Plus(mean.Times(mean).Times(1 + Loadings.Dispersion))
                : variance.Times(1 / ClaimCount.Mean);
            CostParts parts = Loadings.Cost(eachLimit, loss.Value, risk.Value);
            double highRisk = Loadings.LoadsRisk ? risk.Value + risk.Error : 0;
            double lowRisk = Loadings.LoadsRisk ? Math.Max(risk.Value - risk.Error, 0) : 0;
            double error = loss.Error + highRisk < 1e250
                ? Math.Max(
                    Loadings.Cost(eachLimit, loss.Value + loss.Error, highRisk).Total - parts.Total,
                    parts.Total - Loadings.Cost(eachLimit, Math.Max(loss.Value - loss.Error, 0), lowRisk).Total)
                : double.PositiveInfinity;
            return new(parts, loss.Error, error);
        }

        Estimate Worse(Estimate mean, Estimate variance) =>
            CostOf(mean, variance).Total is var total && total.RelativeError > mean.RelativeError ? total : mean;

        var sum = new AggregateDistribution(Severity, ClaimCount, new Layer(0, eachLimit), accuracy);
        (Estimate mean, Estimate variance) =
            Blame.On(name, () => sum.LimitedMoments(totalLimit, Loadings.LoadsRisk, Worse, ToleranceShare));
        return CostOf(mean, variance);
    }
}
