using System.Runtime.CompilerServices;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>The checks on the limits and factors of a table. Each returns a copy.</summary>
internal static class TableColumns
{
    public static double Limit(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is (>= 1e-100 and <= 1e100) or double.PositiveInfinity
            ? value
            : throw Guard.OutOfRange(name, value, "above 0 (from 1e-100 to 1e100), or infinity for unlimited");

    public static double Factor(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 1e-100 and <= 1e100
            ? value
            : throw Guard.OutOfRange(name, value, "finite and above 0 (from 1e-100 to 1e100)");

    public static double[] Limits(IEnumerable<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(values, name);
        double[] limits = [.. values.Select(limit => Limit(limit, name))];
        Guard.NotEmpty(limits.Length, name);
        Guard.Increasing(limits, name);
        return limits;
    }

    public static double[] Factors(IEnumerable<double> factors, int count, string countName)
    {
        ArgumentNullException.ThrowIfNull(factors);
        double[] copy = [.. factors.Select(factor => Factor(factor, nameof(factors)))];
        Guard.SameLength(copy.Length, nameof(factors), count, countName);
        return copy;
    }

    /// <summary>The place of a limit that must be one of the table's.</summary>
    public static int IndexOf(double[] limits, double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Array.BinarySearch(limits, value) is >= 0 and int index
            ? index
            : throw new ArgumentOutOfRangeException(
                name, $"{name} must be among the table's limits, but {Text.Amount(value)} is missing from them.");
}
