using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>Increased limits factors with the curve, the assumptions and the parts of the cost that they come from.</summary>
/// <remarks>A table is immutable, and safe to share between threads if its curve is, as every built-in curve is.</remarks>
public sealed class FactorTable
{
    // The rows and the basic row together, in order of limit, and their limits for the search.
    private readonly FactorRow[] allRows;
    private readonly double[] allLimits;
    private readonly CoverPricer? pricer;
    private readonly Lazy<string> description;

    internal FactorTable(CoverPricer? pricer, Lazy<string> description, Loadings loadings, FactorRow basicRow, FactorRow[] rows)
    {
        this.pricer = pricer;
        this.description = description;
        Loadings = loadings;
        BasicRow = basicRow;
        Rows = rows.AsReadOnly();
        allRows = [.. rows.Where(row => row.Limit < BasicLimit), basicRow, .. rows.Where(row => row.Limit > BasicLimit)];
        allLimits = [.. allRows.Select(row => row.Limit)];
    }

    /// <summary>The curve; null for a table read from a file that could not hold it.</summary>
    public ILimitedExpectedValue? Curve => pricer?.Curve;

    /// <summary>
    /// The curve in words, as its <c>ToString</c> gives it. A saved table keeps this even where it cannot keep the curve.
    /// </summary>
    public string CurveDescription => description.Value;

    /// <summary>The expenses and the risk load.</summary>
    public Loadings Loadings { get; }

    /// <summary>The limit whose factor is 1.</summary>
    public double BasicLimit => BasicRow.Limit;

    /// <summary>The row of the basic limit, whether or not it is among <see cref="Rows"/>.</summary>
    public FactorRow BasicRow { get; }

    /// <summary>A row for each limit that was asked for, in increasing order.</summary>
    public IReadOnlyList<FactorRow> Rows { get; }

    /// <summary>Prices a list of limits: each factor is the cost at its limit over the cost at the basic limit.</summary>
    /// <param name="curve">A severity, or any other curve if there is no risk load.</param>
    /// <param name="basicLimit">Finite and above 0. It need not be among the limits.</param>
    /// <param name="limits">
    /// At least one, each above 0, in increasing order. They may lie below the basic limit or be infinite.
    /// </param>
    /// <param name="loadings">The expenses and the risk load; null for none.</param>
    /// <exception cref="ArgumentException">
    /// A limit is out of range, out of order or repeated; the loadings contradict each other; or there is a risk load and the
    /// curve has no second moments.
    /// </exception>
    /// <exception cref="CalculationException">
    /// The mean or a loaded variance is infinite at a limit, the cost at the basic limit is 0, or the curve gives a negative
    /// value or NaN.
    /// </exception>
    public static FactorTable From(
        ILimitedExpectedValue curve, double basicLimit, IEnumerable<double> limits, Loadings? loadings = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        Guard.Positive(basicLimit);
        double[] asked = TableColumns.Limits(limits);
        loadings ??= new();
        Loadings.Checked(loadings);
        CoverPricer pricer = Blame.On(nameof(curve), () => new CoverPricer(curve, loadings));

        double[] priced = asked.Contains(basicLimit) ? asked : [.. asked, basicLimit];
        CostParts[] costs = Blame.On(nameof(limits), () => pricer.Price(priced));
        int basic = Array.IndexOf(priced, basicLimit);
        FactorRow[] rows =
            [.. priced.Select((limit, i) => new FactorRow(limit, costs[i], Ratio(costs[i].Total, costs[basic].Total)))];
        return new(pricer, new(() => curve.ToString() ?? ""), loadings, rows[basic], rows[..asked.Length]);
    }

    /// <summary>The factor at a limit. One that is not in the table is priced from the curve, never interpolated.</summary>
    /// <param name="limit">Above 0; infinity for unlimited.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is out of its range.</exception>
    /// <exception cref="CalculationException">
    /// The cost is infinite, or the limit is not in the table and there is no curve.
    /// </exception>
    public double FactorAt(double limit) =>
        Array.BinarySearch(allLimits, Guard.PositiveOrUnlimited(limit)) is >= 0 and int index
            ? allRows[index].Factor
            : Priced(new Layer(0, limit), nameof(limit));

    /// <summary>The cost of a layer over the cost at the basic limit.</summary>
    /// <param name="layer">The layer.</param>
    /// <remarks>
    /// The risk load comes from the layer's own variance, so with one this is not the difference of two factors (Miccolis, 1977).
    /// An ALAE amount outside the limit stays with the layer that attaches at 0.
    /// </remarks>
    /// <exception cref="CalculationException">The cost is infinite, or there is no curve.</exception>
    public double ExcessLayerFactor(Layer layer) => Priced(layer, nameof(layer));

    /// <summary>The limits and factors alone, unrounded, with the basic limit among them.</summary>
    /// <exception cref="CalculationException">A limit or a factor is not from 1e-100 to 1e100.</exception>
    public PublishedTable ToPublished() =>
        Blame.OnNothing(() => new PublishedTable(BasicLimit, allLimits, allRows.Select(row => row.Factor)));

    /// <summary>
    /// The table as aligned text, with the basic limit's row, and with each part of the cost that is not 0 throughout.
    /// </summary>
    public override string ToString() => FactorRow.Print(allRows);

    private static double Ratio(double cost, double basicCost) =>
        cost / basicCost is < double.PositiveInfinity and double factor
            ? factor
            : throw new CalculationException(
                $"There is no factor, because the cost at the basic limit is {Text.Number(basicCost)}.");

    private double Priced(Layer layer, string name)
    {
        try
        {
            return pricer is not null
                ? Ratio(pricer.Price(layer).Total, BasicRow.Cost)
                : throw new CalculationException(
                    $"There is no factor {CurveValues.Place(layer)}: the table was saved without its curve, and has only its "
                    + "rows. To interpolate between them, use ToPublished.");
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(name, error);
        }
    }
}
