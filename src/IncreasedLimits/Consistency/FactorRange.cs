using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>The factors that a limit can take without making a table inconsistent. Both ends are included.</summary>
public sealed class FactorRange
{
    private FactorRange(double lowest, double highest) => (Lowest, Highest) = (lowest, Math.Max(lowest, highest));

    /// <summary>
    /// The lowest: the straight line between the neighboring factors or, above the last finite limit, its factor.
    /// </summary>
    public double Lowest { get; }

    /// <summary>
    /// The highest: the least of the next factor and the lines of the steps on either side, extended. It may be infinite.
    /// </summary>
    public double Highest { get; }

    /// <summary>The range as "1.5000 to 1.5250".</summary>
    public override string ToString() => $"{Text.Fixed(Lowest, 4)} to {Text.Fixed(Highest, 4)}";

    /// <summary>The range beside a consistent table. Below its first limit nothing bounds the factor from beneath.</summary>
    internal static FactorRange At(double[] limits, double[] factors, double limit)
    {
        int next = Array.BinarySearch(limits, limit);
        if (next >= 0)
        {
            return new(factors[next], factors[next]);
        }

        next = ~next;
        bool IsStep(int step) => step >= 1 && step < limits.Length && double.IsFinite(limits[step]);
        double Along(int step) => factors[step] <= factors[step - 1]
            ? factors[step]
            : factors[step]
                + ((factors[step] - factors[step - 1]) * ((limit - limits[step]) / (limits[step] - limits[step - 1])));

        double highest = next < limits.Length ? factors[next] : double.PositiveInfinity;
        highest = IsStep(next - 1) ? Math.Min(highest, Along(next - 1)) : highest;
        highest = IsStep(next + 1) ? Math.Min(highest, Along(next + 1)) : highest;
        return new(next == 0 ? double.NegativeInfinity : IsStep(next) ? Along(next) : factors[next - 1], highest);
    }
}
