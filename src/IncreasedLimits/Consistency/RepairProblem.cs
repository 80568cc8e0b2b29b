using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>A table to be made consistent, with its weights and pins checked against its limits.</summary>
internal sealed class RepairProblem
{
    /// <summary>The solver's time grows as the cube of the number of limits.</summary>
    public const int MostLimits = 1000;

    public RepairProblem(double[] limits, double[] factors, double? basicLimit, RepairOptions? options)
    {
        (Limits, Factors) = (limits, factors);
        IReadOnlyList<double> weights = options?.Weights ?? [.. limits.Select(_ => 1.0)];
        Guard.SameLength(weights.Count, nameof(options.Weights), limits.Length, "the table's limits");
        double largest = weights.Max();
        Weights = [.. weights.Select(weight => weight / largest)];
        Pinned = [.. limits.Select(limit => limit == basicLimit)];
        foreach (double limit in options?.PinnedLimits ?? [])
        {
            Pinned[TableColumns.IndexOf(limits, limit, nameof(options.PinnedLimits))] = true;
        }
    }

    public double[] Limits { get; }

    public double[] Factors { get; }

    /// <summary>The largest is 1.</summary>
    public double[] Weights { get; }

    public bool[] Pinned { get; }

    public double[] AtPins(double[] column) => [.. column.Where((_, i) => Pinned[i])];

    public bool IsConsistent(double[] factors) => !new MarginalRates(Limits, factors).Breaches().Any();

    /// <summary>Pins that pass the test among themselves can be joined by straight lines, and no others can be kept.</summary>
    public void RequireConsistentPins(double[] factors, string pins)
    {
        if (new ConsistencyReport(AtPins(Limits), AtPins(factors), null).Breaches is [ConsistencyBreach breach, ..])
        {
            throw new CalculationException(
                $"No consistent table keeps {pins}, which are inconsistent among themselves. {breach}");
        }
    }
}
