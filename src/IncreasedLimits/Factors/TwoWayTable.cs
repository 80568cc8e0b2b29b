using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>Factors by two limits: occurrence and aggregate, or person and accident. Cells may be missing.</summary>
public sealed class TwoWayTable
{
    private readonly Dictionary<(double Each, double Total), double> factors = [];

    /// <summary>Creates the table from its cells.</summary>
    /// <param name="cells">At least one, in any order, with no pair of limits twice.</param>
    /// <exception cref="ArgumentException">
    /// There is no cell, a cell is the default value, or a pair of limits is repeated.
    /// </exception>
    public TwoWayTable(IEnumerable<TwoWayCell> cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        TwoWayCell[] sorted = [.. cells.OrderBy(cell => cell.EachLimit).ThenBy(cell => cell.TotalLimit)];
        Guard.NotEmpty(sorted.Length, nameof(cells));
        foreach (TwoWayCell cell in sorted)
        {
            if (!factors.TryAdd((TableColumns.Limit(cell.EachLimit, nameof(cells)), cell.TotalLimit), cell.Factor))
            {
                throw new ArgumentException(
                    $"The pair of limits {Text.Amount(cell.EachLimit)}/{Text.Amount(cell.TotalLimit)} is repeated.",
                    nameof(cells));
            }
        }

        Cells = sorted.AsReadOnly();
        EachLimits = [.. sorted.Select(cell => cell.EachLimit).Distinct()];
        TotalLimits = [.. sorted.Select(cell => cell.TotalLimit).Distinct().Order()];
    }

    /// <summary>Creates the table from a grid. A row or column with no factor is left out.</summary>
    /// <param name="eachLimits">The occurrence or person limits: above 0, in increasing order. The last may be infinity.</param>
    /// <param name="totalLimits">The aggregate or accident limits, likewise.</param>
    /// <param name="factors">A row for each of <paramref name="eachLimits"/>, with a factor or null for each total limit.</param>
    /// <exception cref="ArgumentException">
    /// Limits are unsorted or repeated, a length is wrong, or a value is out of range.
    /// </exception>
    public TwoWayTable(
        IEnumerable<double> eachLimits, IEnumerable<double> totalLimits, IEnumerable<IReadOnlyList<double?>> factors)
        : this(CellsOf(TableColumns.Limits(eachLimits), TableColumns.Limits(totalLimits), factors))
    {
    }

    /// <summary>The occurrence or person limits that have a factor, in increasing order.</summary>
    public IReadOnlyList<double> EachLimits { get; }

    /// <summary>The aggregate or accident limits that have a factor, in increasing order.</summary>
    public IReadOnlyList<double> TotalLimits { get; }

    /// <summary>The cells that have a factor, by each-limit and then by total limit.</summary>
    public IReadOnlyList<TwoWayCell> Cells { get; }

    /// <summary>The factor for a pair of limits.</summary>
    /// <param name="eachLimit">The occurrence or person limit.</param>
    /// <param name="totalLimit">The aggregate or accident limit.</param>
    /// <exception cref="ArgumentException">The table has no such cell.</exception>
    public double FactorAt(double eachLimit, double totalLimit) =>
        TryGetFactor(eachLimit, totalLimit, out double factor)
            ? factor
            : throw new ArgumentException(
                $"The table has no factor for {Text.Amount(eachLimit)}/{Text.Amount(totalLimit)}.",
                EachLimits.Contains(eachLimit) ? nameof(totalLimit) : nameof(eachLimit));

    /// <summary>Gets the factor for a pair of limits, if the table has that cell.</summary>
    /// <param name="eachLimit">The occurrence or person limit.</param>
    /// <param name="totalLimit">The aggregate or accident limit.</param>
    /// <param name="factor">The factor, or 0 if the cell is missing.</param>
    public bool TryGetFactor(double eachLimit, double totalLimit, out double factor) =>
        factors.TryGetValue((eachLimit, totalLimit), out factor);

    /// <summary>The grid as aligned text, with a row for each of <see cref="EachLimits"/>.</summary>
    public override string ToString()
    {
        Func<double, string> format = PrintedNumber.Format(factors.Values);
        return Text.Table(
            ["Each \\ total", .. TotalLimits.Select(Text.Amount)],
            EachLimits.Select(each => (string[])
                [
                    Text.Amount(each),
                    .. TotalLimits.Select(total => TryGetFactor(each, total, out double factor) ? format(factor) : ""),
                ]));
    }

    private static List<TwoWayCell> CellsOf(
        double[] eachLimits, double[] totalLimits, IEnumerable<IReadOnlyList<double?>> factors)
    {
        ArgumentNullException.ThrowIfNull(factors);
        IReadOnlyList<double?>[] rows = [.. factors];
        Guard.SameLength(rows.Length, nameof(factors), eachLimits.Length, nameof(eachLimits));
        List<TwoWayCell> cells = [];
        for (int i = 0; i < rows.Length; i++)
        {
            ArgumentNullException.ThrowIfNull(rows[i], nameof(factors));
            Guard.SameLength(rows[i].Count, nameof(factors), totalLimits.Length, nameof(totalLimits));
            for (int j = 0; j < totalLimits.Length; j++)
            {
                if (rows[i][j] is double factor)
                {
                    cells.Add(new(eachLimits[i], totalLimits[j], TableColumns.Factor(factor, nameof(factors))));
                }
            }
        }

        Guard.NotEmpty(cells.Count, nameof(factors));
        return cells;
    }
}
