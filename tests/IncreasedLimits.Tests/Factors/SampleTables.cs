using CsCheck;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Tests.Factors;

internal static class SampleTables
{
    public const double Unlimited = double.PositiveInfinity;

    /// <summary>Marginal rates of 0.005, 0.002 and 0.001.</summary>
    public static PublishedTable Small { get; } = new(100, [100, 200, 400, 1000], [1, 1.5, 1.9, 2.5]);

    public static PublishedTable Miccolis { get; } = MiccolisTable();

    /// <summary>
    /// Consistent tables, with ties and flat stretches, that stay consistent with a factor of 0 at a limit of 0.
    /// </summary>
    public static Gen<PublishedTable> Consistent { get; } =
        Gen.Select(Gen.Int[1, 40], Gen.Frequency((6, Gen.Int[20, 99]), (3, Gen.Const(100)), (1, Gen.Const(0)))).Array[2, 14]
            .Select(steps =>
        {
            (double limit, double cost, double rate) = (0, 0, 1);
            List<(double Limit, double Cost)> rows = [];
            foreach ((int width, int percent) in steps)
            {
                rate *= (rows.Count < 2 ? Math.Max(percent, 20) : percent) / 100.0;
                rows.Add((limit += 25_000.0 * width, cost += rate * width));
            }

            return PublishedTable.FromCosts(rows[0].Limit, rows.Select(row => row.Limit), rows.Select(row => row.Cost));
        });

    /// <summary>Evenly spaced limits within each step of a table, its own among them.</summary>
    public static double[] Grid(PublishedTable table) =>
    [
        .. table.Limits.Zip(table.Limits.Skip(1)).SelectMany(
            step => Enumerable.Range(0, 16).Select(i => step.First + ((step.Second - step.First) * i / 16))),
        table.Limits[^1],
    ];

    private static PublishedTable MiccolisTable()
    {
        CsvRow[] rows = [.. CsvRow.Exhibit("miccolis-consistency-test").DistinctBy(row => row["limit"])];
        return new(25_000, rows.Select(row => row["limit"]), rows.Select(row => row["factor"]));
    }
}
