using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// Uniform trend of a table, which keeps its limits: the new factor at k is I(k / a) / I(b / a) (Miccolis, 1977).
/// </summary>
/// <remarks>
/// A rising trend needs a published table's value below its first limit, and a falling one above its last. The options name the
/// rule; without one that is needed the call throws <see cref="ArgumentOutOfRangeException"/>, as it does for a factor that
/// is not from 1e-100 to 1e100.
/// </remarks>
public static class TableTrend
{
    /// <summary>
    /// The published table after trend. Its factors are read as expected losses, without expenses or a risk load.
    /// </summary>
    /// <param name="table">The table before trend.</param>
    /// <param name="factor">What multiplies every claim over the whole period.</param>
    /// <param name="options">The rules between and beyond the table's limits.</param>
    public static PublishedTable Trended(this PublishedTable table, double factor, FactorCurveOptions options)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(options);
        ILimitedExpectedValue curve = table.ToCurve(options).Trended(factor);
        double[] costs = [.. table.Limits.Select(curve.LimitedExpectedValue)];
        return PublishedTable.Relative(table.BasicLimit, table.LimitArray, costs);
    }

    /// <summary>The published table after some years of trend.</summary>
    /// <param name="table">The table before trend.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="years">Finite. It may have a fraction, and is negative to trend back in time.</param>
    /// <param name="options">The rules between and beyond the table's limits.</param>
    public static PublishedTable Trended(
        this PublishedTable table, double annualFactor, double years, FactorCurveOptions options) =>
        table.Trended(TrendFactor.Over(annualFactor, years), options);

    /// <summary>The published table trended from one date to another, with 365.25 days to the year.</summary>
    /// <param name="table">The table at the first date.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="from">The date whose cost level the table is at.</param>
    /// <param name="to">The date to bring it to.</param>
    /// <param name="options">The rules between and beyond the table's limits.</param>
    public static PublishedTable Trended(
        this PublishedTable table, double annualFactor, DateOnly from, DateOnly to, FactorCurveOptions options) =>
        table.Trended(TrendFactor.Between(annualFactor, from, to), options);

    /// <summary>
    /// The table priced again from its trended curve. The loadings stay as they are, so an ALAE amount is not trended.
    /// </summary>
    /// <param name="table">The table before trend.</param>
    /// <param name="factor">What multiplies every claim over the whole period; see <see cref="TrendFactor"/>.</param>
    /// <exception cref="CalculationException">The table was saved without its curve.</exception>
    public static FactorTable Trended(this FactorTable table, double factor)
    {
        ArgumentNullException.ThrowIfNull(table);
        ILimitedExpectedValue curve = table.Curve ?? throw new CalculationException(
            "The table was saved without its curve, so it cannot be priced again. To trend its factors alone, use ToPublished.");
        ILimitedExpectedValue trended = curve.Trended(factor);
        return Blame.On(
            nameof(table),
            () => FactorTable.From(trended, table.BasicLimit, table.Rows.Select(row => row.Limit), table.Loadings));
    }

    /// <summary>The table priced again after years of trend. An ALAE amount stays as it is.</summary>
    /// <param name="table">A table that has its curve.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="years">Finite; negative to go back in time.</param>
    /// <inheritdoc cref="Trended(FactorTable, double)" path="/exception"/>
    public static FactorTable Trended(this FactorTable table, double annualFactor, double years) =>
        TrendFactor.Applied(annualFactor, years, table.Trended);

    /// <summary>The table priced again after the trend between two dates. An ALAE amount stays as it is.</summary>
    /// <param name="table">A table that has its curve.</param>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="from">The date of the table's cost level.</param>
    /// <param name="to">The date to trend to.</param>
    /// <inheritdoc cref="Trended(FactorTable, double)" path="/exception"/>
    public static FactorTable Trended(this FactorTable table, double annualFactor, DateOnly from, DateOnly to) =>
        table.Trended(annualFactor, TrendFactor.YearsBetween(from, to));

    /// <summary>The table with the part of each factor above 1 multiplied by a number (Miccolis, equation 22).</summary>
    internal static PublishedTable WithExcessTimes(PublishedTable table, double multiplier) =>
        table.Limits[0] < table.BasicLimit
            ? throw new ArgumentException(
                "The method says nothing about limits below the basic limit, and the table has some. Leave them out.",
                nameof(table))
            : Blame.OnNothing(() => new PublishedTable(
                table.BasicLimit, table.Limits, table.Factors.Select(factor => 1 + (multiplier * (factor - 1)))));
}
