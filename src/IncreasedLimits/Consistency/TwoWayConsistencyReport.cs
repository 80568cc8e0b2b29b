using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>The consistency test of every row and every column of a two-way table. A step runs across missing cells.</summary>
public sealed class TwoWayConsistencyReport
{
    private readonly TwoWayTable table;

    internal TwoWayConsistencyReport(TwoWayTable table, ConsistencyOptions? options)
    {
        this.table = table;
        AtEachLimit = Lines(cell => cell.EachLimit, cell => cell.TotalLimit);
        AtTotalLimit = Lines(cell => cell.TotalLimit, cell => cell.EachLimit);
        InconsistentCells = [.. table.Cells.Where(cell => AtEachLimit[cell.EachLimit].InconsistentLimits.Contains(cell.TotalLimit)
            || AtTotalLimit[cell.TotalLimit].InconsistentLimits.Contains(cell.EachLimit))];

        IReadOnlyDictionary<double, ConsistencyReport> Lines(Func<TwoWayCell, double> held, Func<TwoWayCell, double> varied) =>
            new SortedList<double, ConsistencyReport>(table.Cells.GroupBy(held).ToDictionary(
                line => line.Key,
                line => new ConsistencyReport([.. line.Select(varied)], [.. line.Select(cell => cell.Factor)], options)))
            .AsReadOnly();
    }

    /// <summary>Whether every row and every column passes.</summary>
    public bool IsConsistent => InconsistentCells.Count == 0;

    /// <summary>The cells that have a breach in either direction, by each-limit and then by total limit.</summary>
    public IReadOnlyList<TwoWayCell> InconsistentCells { get; }

    /// <summary>For each occurrence or person limit, in increasing order, the test as the total limit rises.</summary>
    public IReadOnlyDictionary<double, ConsistencyReport> AtEachLimit { get; }

    /// <summary>For each aggregate or accident limit, in increasing order, the test as the each-limit rises.</summary>
    public IReadOnlyDictionary<double, ConsistencyReport> AtTotalLimit { get; }

    /// <summary>The grid as aligned text, and then each breach.</summary>
    public override string ToString() => string.Join(
        '\n',
        [
            table.ToString(),
            .. Sentences("Each-limit", AtEachLimit),
            .. Sentences("Total limit", AtTotalLimit),
            IsConsistent ? "Consistent." : "Inconsistent.",
        ]);

    private static IEnumerable<string> Sentences(string held, IReadOnlyDictionary<double, ConsistencyReport> lines) =>
        lines.SelectMany(line => line.Value.Breaches.Select(breach => $"{held} {Text.Amount(line.Key)}. {breach}"));
}
