using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// The annual trend that several years' severities indicate at each of some sizes: Rosenberg and Halpert's (1981) two tests
/// of uniform trend. If trend is uniform, every size indicates the same factor.
/// </summary>
public sealed class IndicatedTrend
{
    private IndicatedTrend(double[] years, IEnumerable<IndicatedTrendRow> rows)
    {
        Years = years.AsReadOnly();
        Rows = rows.ToArray().AsReadOnly();
        Spread = Rows.Max(row => row.AnnualFactor) - Rows.Min(row => row.AnnualFactor);
    }

    /// <summary>The years. The first is the base year.</summary>
    public IReadOnlyList<double> Years { get; }

    /// <summary>The trend at each size or limit of the base year.</summary>
    public IReadOnlyList<IndicatedTrendRow> Rows { get; }

    /// <summary>The highest annual factor less the lowest: 0 under uniform trend.</summary>
    public double Spread { get; }

    /// <summary>
    /// The first test. For each limit of the base year it finds the annual factor that comes back when the limit is indexed by
    /// it and an exponential curve is fitted to the years' limited expected values.
    /// </summary>
    /// <param name="curves">The curve of each year.</param>
    /// <param name="years">
    /// At least two, in increasing order, each from -10,000 to 10,000. They need not be evenly spaced.
    /// </param>
    /// <param name="limits">
    /// Limits in the first year: above 0 and in increasing order. Infinity gives the trend in the mean.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A list is too short or out of order, the lengths differ, or a value is out of range.
    /// </exception>
    /// <exception cref="CalculationException">
    /// A limit determines no factor, as when it caps every claim; or a curve does not reach an indexed limit.
    /// </exception>
    public static IndicatedTrend FromIndexedLimits(
        IEnumerable<ILimitedExpectedValue> curves, IEnumerable<double> years, IEnumerable<double> limits)
    {
        (ILimitedExpectedValue[] all, double[] times) = ByYear(curves, nameof(curves), years);
        ArgumentNullException.ThrowIfNull(limits);
        double[] given = Ordered(limits.Select(limit => Guard.PositiveOrUnlimited(limit, nameof(limits))), nameof(limits));
        if (all.Select(curve => CurveValues.IsRelative(curve) ? ScaledCurve.Original(curve) : null).Distinct().Count() > 1)
        {
            throw new ArgumentException(
                "curves must be in one unit, but a table of factors is 1 at its basic limit in every year, which hides the "
                + "trend. Give each its BasicLimitSeverity.",
                nameof(curves));
        }

        return Blame.On(
            nameof(curves), () => new IndicatedTrend(times, given.Select(limit => AtIndexedLimit(all, times, limit))));
    }

    /// <summary>
    /// The second test. For each size of the base year it finds the size with the same cumulative probability in every year,
    /// and fits an exponential curve to them.
    /// </summary>
    /// <param name="severities">The severity of each year.</param>
    /// <param name="years">
    /// At least two, in increasing order, each from -10,000 to 10,000. They need not be evenly spaced.
    /// </param>
    /// <param name="sizes">Sizes in the first year: finite, above 0 and in increasing order.</param>
    /// <exception cref="ArgumentException">
    /// A list is too short or out of order, the lengths differ, a value is out of range, or the first year has no claims on one
    /// side of a size.
    /// </exception>
    /// <exception cref="CalculationException">A matched size is 0, or a severity does not reach it.</exception>
    public static IndicatedTrend FromMatchedPercentiles(
        IEnumerable<Severity> severities, IEnumerable<double> years, IEnumerable<double> sizes)
    {
        (Severity[] all, double[] times) = ByYear(severities, nameof(severities), years);
        ArgumentNullException.ThrowIfNull(sizes);
        double[] given = Ordered(sizes.Select(size => Guard.Positive(size, nameof(sizes))), nameof(sizes));
        return new(times, given.Select(size =>
        {
            (double cdf, double survival) = Blame.On(nameof(sizes), () => (all[0].Cdf(size), all[0].Survival(size)));
            double[] matched = double.IsNormal(Math.Min(cdf, survival))
                ? [.. all.Select(severity => survival < 0.5 ? severity.InverseSurvival(survival) : severity.Quantile(cdf))]
                : throw Guard.OutOfRange(nameof(sizes), size, "within the range of the first year's claims");
            return new IndicatedTrendRow(size, times, matched);
        }));
    }

    /// <summary>Whether the annual factors agree. This is a comparison, not a test of significance.</summary>
    /// <param name="tolerance">The largest <see cref="Spread"/> to accept, 0 or more: 0.01 for one point of annual trend.</param>
    /// <exception cref="ArgumentOutOfRangeException">The tolerance is negative or NaN.</exception>
    /// <exception cref="CalculationException">There is only one row, and nothing to compare it with.</exception>
    public bool IsUniform(double tolerance) =>
        Rows.Count > 1
            ? Spread <= Guard.Amount(tolerance)
            : throw new CalculationException("One size cannot show whether trend is uniform: give two or more.");

    /// <summary>
    /// Fits a trend function to the annual factors. It is meant for matched percentiles, whose rows are claim sizes.
    /// </summary>
    /// <param name="form">The form to fit.</param>
    /// <exception cref="ArgumentException">The rows are too few for the form, or their sizes are out of its range.</exception>
    /// <exception cref="CalculationException">The best fit has no finite shift, or a level that is not above 0.</exception>
    public SizeTrendFit Fit(TrendForm form) => Blame.On(
        nameof(form), () => SizeTrendFit.LeastSquares(Rows.Select(row => row.Size), Rows.Select(row => row.AnnualFactor), form));

    /// <summary>Each size with its values by year, its annual factor and R squared, as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Size", .. Years.Select(Text.Number), "Annual factor", "R squared"],
        Rows.Select(row => row.Cells()));

    private static IndicatedTrendRow AtIndexedLimit(ILimitedExpectedValue[] curves, double[] years, double limit)
    {
        IndicatedTrendRow Indexed(double factor) => new(
            limit, years,
            [.. curves.Select((curve, i) => RatioTerms.Positive(curve, limit * Math.Pow(factor, years[i] - years[0])))]);
        double Excess(double factor) => Math.Log(Indexed(factor).AnnualFactor / factor);

        double unindexed = Excess(1);
        if (double.IsPositiveInfinity(limit))
        {
            return Indexed(1);
        }

        // The paper repeats the fit until it settles, which is slow when most claims are capped. Bisection is not.
        double largest = Math.Exp(Math.Min(200 / (years[^1] - years[0]), 200));
        double found =
            ScaleSearch.FromOne(factor => Excess(factor) <= 0, unindexed >= 0, 1 / largest, largest, out Exception? beyond);
        string subject = $"The limit {Text.Amount(limit)} indicates no trend";
        if (beyond is not null)
        {
            throw new CalculationException($"{subject} within the range of the curves. {ScaleSearch.Reason(beyond)}");
        }

        // If the fitted factor follows the index, as it does when every claim is capped, any factor comes back.
        double nearer = found > 1 ? found / 1.001 : found * 1.001;
        return found < largest && found > 1 / largest && Math.Abs(Excess(nearer)) > 1e-9
            ? Indexed(found)
            : throw new CalculationException(
                $"{subject}: it caps nearly every claim, so the fitted factor only follows the index.");
    }

    private static (T[] Curves, double[] Years) ByYear<T>(IEnumerable<T> curves, string name, IEnumerable<double> years)
    {
        ArgumentNullException.ThrowIfNull(curves, name);
        ArgumentNullException.ThrowIfNull(years);
        T[] all = [.. curves.Select(curve => curve ?? throw new ArgumentNullException(name))];
        double[] times = Ordered(years.Select(year => Guard.InRange(year, -1e4, 1e4, nameof(years))), nameof(years));
        Guard.SameLength(times.Length, nameof(years), all.Length, name);
        return times.Length > 1
            ? (all, times)
            : throw new ArgumentException("years must hold at least two, but holds one.", nameof(years));
    }

    private static double[] Ordered(IEnumerable<double> values, string name)
    {
        double[] list = [.. values];
        Guard.NotEmpty(list.Length, name);
        Guard.Increasing(list, name);
        return list;
    }
}
