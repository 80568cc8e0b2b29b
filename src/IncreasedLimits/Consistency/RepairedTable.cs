using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>A consistent table, beside the one that it was repaired or rounded from.</summary>
public sealed class RepairedTable
{
    internal RepairedTable(PublishedTable original, double[] factors, RepairOptions? options)
    {
        (Original, Table) = (original, new(original.BasicLimit, original.Limits, factors));
        Changes = [.. factors.Zip(original.Factors, PrintedNumber.Difference)];
        LargestChange = Changes.Max(Math.Abs);
        SumOfSquares = Changes.Select((change, i) => (options?.Weights?[i] ?? 1) * change * change).Sum();
    }

    /// <summary>The new table. It passes the default consistency test.</summary>
    public PublishedTable Table { get; }

    /// <summary>The table as it was.</summary>
    public PublishedTable Original { get; }

    /// <summary>At each limit, the new factor less the old.</summary>
    public IReadOnlyList<double> Changes { get; }

    /// <summary>The size of the largest change, up or down.</summary>
    public double LargestChange { get; }

    /// <summary>The weighted sum of the squared changes, which no other permitted table makes smaller.</summary>
    public double SumOfSquares { get; }

    /// <summary>The old and new factors and the changes as aligned text.</summary>
    public override string ToString()
    {
        Func<double, string> format = PrintedNumber.Format(Original.Factors.Concat(Table.Factors));
        return Text.Table(
            ["Limit", "Original", "Factor", "Change"],
            Changes.Select((change, i) => new[]
            {
                Text.Amount(Table.Limits[i]), format(Original.Factors[i]), format(Table.Factors[i]),
                change == 0 ? "" : format(change),
            }));
    }
}
