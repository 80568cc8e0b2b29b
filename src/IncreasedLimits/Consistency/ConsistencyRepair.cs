using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>Makes a table pass the default consistency test with the least weighted sum of squared changes.</summary>
public static class ConsistencyRepair
{
    /// <summary>
    /// The consistent table nearest to a given one, with the basic limit held at 1. A consistent table is its own.
    /// </summary>
    /// <param name="table">The table. If it is inconsistent, it has at most 1,000 limits.</param>
    /// <param name="options">By default, the weights are equal and only the basic limit is pinned.</param>
    /// <exception cref="ArgumentException">
    /// A pinned limit is not in the table, or there is not one weight for each limit.
    /// </exception>
    /// <exception cref="CalculationException">
    /// The pinned factors are inconsistent among themselves, a factor would not be above 0, or the table is too large.
    /// </exception>
    public static RepairedTable NearestConsistent(this PublishedTable table, RepairOptions? options = null)
    {
        double[] factors = Nearest(ProblemOf(table, options));
        return new(table, factors, options);
    }

    /// <inheritdoc cref="NearestConsistent(PublishedTable, RepairOptions)"/>
    /// <remarks>The limits are those of <see cref="FactorTable.ToPublished"/>, so the basic limit needs a weight too.</remarks>
    public static RepairedTable NearestConsistent(this FactorTable table, RepairOptions? options = null) =>
        FactorLookupExtensions.Published(table).NearestConsistent(options);

    /// <summary>
    /// The consistent factors nearest to given ones that have no basic limit, so that any may move unless it is pinned.
    /// </summary>
    /// <param name="limits">Above 0, in increasing order. The last may be infinity.</param>
    /// <param name="factors">The factor at each limit: finite and above 0.</param>
    /// <param name="options">By default, the weights are equal and nothing is pinned.</param>
    /// <exception cref="ArgumentException">
    /// The limits are empty, unsorted or repeated, a length is wrong, a value is out of range, or a pinned limit is missing.
    /// </exception>
    /// <exception cref="CalculationException">
    /// The pinned factors are inconsistent among themselves, a factor would not be above 0, or there are over 1,000 to repair.
    /// </exception>
    public static IReadOnlyList<double> NearestFactors(
        IEnumerable<double> limits, IEnumerable<double> factors, RepairOptions? options = null)
    {
        double[] sorted = TableColumns.Limits(limits);
        return Nearest(new(sorted, TableColumns.Factors(factors, sorted.Length, nameof(limits)), null, options)).AsReadOnly();
    }

    /// <summary>
    /// The nearest table that has a given number of decimals and is consistent. That is ordinary rounding, halves up, wherever
    /// the result passes the test. Otherwise a factor may have to move by more than a unit of the last decimal.
    /// </summary>
    /// <param name="table">The table, consistent or not.</param>
    /// <param name="decimals">From 0 to 10, and few enough to leave each factor at most 12 digits.</param>
    /// <param name="options">By default, the weights are equal and only the basic limit is pinned.</param>
    /// <exception cref="ArgumentException">
    /// The decimals are out of range, a pinned limit is not in the table, or there is not one weight for each limit.
    /// </exception>
    /// <exception cref="CalculationException">
    /// No such table keeps the pinned factors, or there are too many tables to search.
    /// </exception>
    public static RepairedTable RoundedConsistently(this PublishedTable table, int decimals, RepairOptions? options = null)
    {
        double[] factors = RoundingSearch.Of(ProblemOf(table, options), Guard.InRange(decimals, 0, DecimalRounding.MostDecimals));
        return new(table, factors, options);
    }

    /// <inheritdoc cref="RoundedConsistently(PublishedTable, int, RepairOptions)"/>
    /// <remarks>The limits are those of <see cref="FactorTable.ToPublished"/>, so the basic limit needs a weight too.</remarks>
    public static RepairedTable RoundedConsistently(this FactorTable table, int decimals, RepairOptions? options = null) =>
        FactorLookupExtensions.Published(table).RoundedConsistently(decimals, options);

    private static RepairProblem ProblemOf(PublishedTable table, RepairOptions? options)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(table.LimitArray, table.FactorArray, table.BasicLimit, options);
    }

    private static double[] Nearest(RepairProblem problem)
    {
        problem.RequireConsistentPins(problem.Factors, "the pinned factors");
        double[] factors = ConcaveProjection.Of(problem, problem.Factors);
        return factors[0] > 0
            ? factors
            : throw new CalculationException(
                $"The nearest consistent table has the factor {Text.Number(factors[0])} at {Text.Amount(problem.Limits[0])}, "
                + "which is not above 0. Pin that limit or give it more weight.");
    }
}
