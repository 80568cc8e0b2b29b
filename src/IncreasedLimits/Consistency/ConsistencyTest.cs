using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>
/// Miccolis's (1977) test. The marginal rate is proportional to the share of claims that exceed a limit, so it can neither rise
/// with the limit nor be negative.
/// </summary>
public static class ConsistencyTest
{
    /// <summary>Tests limits and factors that have no basic limit. The factors may be premiums, or on any base.</summary>
    /// <param name="limits">Above 0, in increasing order. The last may be infinity.</param>
    /// <param name="factors">The factor at each limit: finite and above 0.</param>
    /// <param name="options">
    /// By default, each rate is compared with the smallest earlier one, with no allowance for rounding.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The limits are empty, unsorted or repeated, the lengths differ, or a value is out of range.
    /// </exception>
    public static ConsistencyReport Check(
        IEnumerable<double> limits, IEnumerable<double> factors, ConsistencyOptions? options = null)
    {
        double[] sorted = TableColumns.Limits(limits);
        return new(sorted, TableColumns.Factors(factors, sorted.Length, nameof(limits)), options);
    }

    /// <summary>Tests a table.</summary>
    /// <param name="table">The table.</param>
    /// <param name="options">
    /// By default, each rate is compared with the smallest earlier one, with no allowance for rounding.
    /// </param>
    public static ConsistencyReport CheckConsistency(this PublishedTable table, ConsistencyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(table.LimitArray, table.FactorArray, options);
    }

    /// <summary>Tests a priced table, with its basic limit. A risk load can make it inconsistent.</summary>
    /// <inheritdoc cref="CheckConsistency(PublishedTable, ConsistencyOptions)"/>
    public static ConsistencyReport CheckConsistency(this FactorTable table, ConsistencyOptions? options = null) =>
        FactorLookupExtensions.Published(table).CheckConsistency(options);

    /// <summary>Tests each row and each column of a two-way table.</summary>
    /// <inheritdoc cref="CheckConsistency(PublishedTable, ConsistencyOptions)"/>
    public static TwoWayConsistencyReport CheckConsistency(this TwoWayTable table, ConsistencyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(table, options);
    }

    /// <summary>
    /// Tests coinsurance factors. The report's limits are the requirements and its factors are requirement times factor, which
    /// is proportional to the premium. A marginal rate times the basic rate is the marginal premium for a unit of insurance.
    /// </summary>
    /// <inheritdoc cref="CheckConsistency(PublishedTable, ConsistencyOptions)"/>
    public static ConsistencyReport CheckConsistency(this CoinsuranceTable table, ConsistencyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        double[] requirements = [.. table.Requirements];
        return new(requirements, table.RelativePremiums(), options, roundingScales: requirements);
    }

    /// <summary>The lowest and highest factor with which a new limit can join a table and leave it consistent.</summary>
    /// <param name="table">A consistent table.</param>
    /// <param name="limit">The table's first limit or more; infinity for unlimited.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is out of its range.</exception>
    /// <exception cref="CalculationException">The table is inconsistent already.</exception>
    public static FactorRange ConsistentRangeAt(this PublishedTable table, double limit)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (!(limit >= table.Limits[0]))
        {
            throw Guard.OutOfRange(nameof(limit), limit, $"at least the table's first limit, {Text.Amount(table.Limits[0])}");
        }

        new MarginalRates(table.LimitArray, table.FactorArray).RequireConsistent("A range of consistent factors");
        return FactorRange.At(table.LimitArray, table.FactorArray, limit);
    }

    /// <inheritdoc cref="ConsistentRangeAt(PublishedTable, double)"/>
    public static FactorRange ConsistentRangeAt(this FactorTable table, double limit) =>
        FactorLookupExtensions.Published(table).ConsistentRangeAt(limit);
}
