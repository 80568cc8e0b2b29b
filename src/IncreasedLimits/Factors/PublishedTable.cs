using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>Limits and their factors alone, as a bureau prints them, whether or not they are consistent.</summary>
/// <remarks><see cref="ToCurve"/> fills in the limits between, and gives a curve to trend, scale and exposure rate.</remarks>
public sealed class PublishedTable
{
    /// <summary>Creates the table.</summary>
    /// <param name="basicLimit">One of the limits. Its factor must be 1; <see cref="FromCosts"/> makes it so.</param>
    /// <param name="limits">Above 0, in increasing order. The last may be infinity, for unlimited.</param>
    /// <param name="factors">The factor at each limit: finite and above 0.</param>
    /// <exception cref="ArgumentException">
    /// The limits are empty, unsorted or repeated, the lengths differ, a value is out of range, the basic limit is missing, or
    /// its factor is not 1.
    /// </exception>
    public PublishedTable(double basicLimit, IEnumerable<double> limits, IEnumerable<double> factors)
    {
        LimitArray = TableColumns.Limits(limits);
        FactorArray = TableColumns.Factors(factors, LimitArray.Length, nameof(limits));
        int basic = TableColumns.IndexOf(LimitArray, basicLimit);
        if (Math.Abs(FactorArray[basic] - 1) > MarginalRates.Noise)
        {
            throw new ArgumentException(
                $"The factor at the basic limit, {Text.Amount(basicLimit)}, must be 1, but is {Text.Number(FactorArray[basic])}. "
                + $"{nameof(PublishedTable)}.{nameof(FromCosts)} divides a table by its value at the basic limit.",
                nameof(factors));
        }

        FactorArray[basic] = 1;
        (BasicLimit, Limits, Factors) = (basicLimit, LimitArray.AsReadOnly(), FactorArray.AsReadOnly());
    }

    /// <summary>The limit whose factor is 1.</summary>
    public double BasicLimit { get; }

    /// <summary>The limits, in increasing order. The last may be infinity.</summary>
    public IReadOnlyList<double> Limits { get; }

    /// <summary>The factor at each limit.</summary>
    public IReadOnlyList<double> Factors { get; }

    internal double[] LimitArray { get; }

    internal double[] FactorArray { get; }

    /// <summary>The table of costs, premiums or factors on another base, each divided by the one at the basic limit.</summary>
    /// <param name="basicLimit">One of the limits.</param>
    /// <param name="limits">Above 0, in increasing order. The last may be infinity.</param>
    /// <param name="costs">The cost at each limit, in any unit: finite and above 0.</param>
    /// <exception cref="ArgumentException">
    /// The limits are empty, unsorted or repeated, the lengths differ, a value is out of range, or the basic limit is missing.
    /// </exception>
    public static PublishedTable FromCosts(double basicLimit, IEnumerable<double> limits, IEnumerable<double> costs)
    {
        ArgumentNullException.ThrowIfNull(costs);
        double[] sorted = TableColumns.Limits(limits);
        double[] values = [.. costs.Select(cost => Guard.Positive(cost, nameof(costs)))];
        Guard.SameLength(values.Length, nameof(costs), sorted.Length, nameof(limits));
        double basic = values[TableColumns.IndexOf(sorted, basicLimit)];
        return Blame.On(nameof(costs), () => new PublishedTable(basicLimit, sorted, values.Select(cost => cost / basic)));
    }

    /// <summary>The factor printed for a limit. For other limits, use <see cref="ToCurve"/>.</summary>
    /// <param name="limit">One of the table's limits.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is not in the table.</exception>
    public double FactorAt(double limit) => FactorArray[TableColumns.IndexOf(LimitArray, limit)];

    /// <summary>
    /// The same table on another basic limit. For one that it lacks, use <see cref="FactorCurve.ToPublished"/>.
    /// </summary>
    /// <param name="basicLimit">One of the table's limits.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is not in the table.</exception>
    public PublishedTable Rebased(double basicLimit) => Relative(basicLimit, LimitArray, FactorArray);

    /// <summary>The curve through the factors.</summary>
    /// <param name="options">By default, straight lines between the limits and no value outside them.</param>
    /// <exception cref="CalculationException">
    /// Smooth interpolation was asked of an inconsistent table, or the end of the table cannot carry the chosen extrapolation.
    /// </exception>
    public FactorCurve ToCurve(FactorCurveOptions? options = null) => new(this, options ?? new());

    /// <summary>The limits and factors as aligned text.</summary>
    public override string ToString()
    {
        Func<double, string> format = PrintedNumber.Format(FactorArray);
        return Text.Table(
            ["Limit", "Factor"], LimitArray.Select((limit, i) => new[] { Text.Amount(limit), format(FactorArray[i]) }));
    }

    /// <summary>The table of costs that were computed, and so are not the caller's fault if a factor is out of range.</summary>
    internal static PublishedTable Relative(double basicLimit, double[] limits, double[] costs)
    {
        TableColumns.IndexOf(limits, basicLimit);
        return Blame.OnNothing(() => FromCosts(basicLimit, limits, costs));
    }
}
