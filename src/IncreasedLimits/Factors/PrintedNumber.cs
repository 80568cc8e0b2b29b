using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>Recovers the decimal that a person typed, such as 1.425, from the double that is nearest to it.</summary>
internal static class PrintedNumber
{
    /// <summary>
    /// The number as a decimal if it has at most 13 digits. One with more was computed, and carries rounding error.
    /// </summary>
    public static decimal? Read(double value)
    {
        if (value is not (>= 1e-9 and < 1e13))
        {
            return null;
        }

        decimal read = (decimal)value;
        return (double)read == value && (double)read * Math.Pow(10, read.Scale) < 1e13 ? read : null;
    }

    public static bool All(IEnumerable<double> values) =>
        values.All(value => double.IsPositiveInfinity(value) || Read(value) is not null);

    /// <summary>1.705 less 1.625 is 0.08 here, and 0.08000000000000007 in binary.</summary>
    public static double Difference(double left, double right) =>
        Read(left) is decimal first && Read(right) is decimal second ? (double)(first - second) : left - right;

    public static double Product(double left, double right) =>
        Read(left) is decimal first && Read(right) is decimal second ? (double)(first * second) : left * right;

    /// <summary>
    /// Writes factors with the decimals that they were typed with, from 2 to 6, or with 4 if they were computed.
    /// </summary>
    public static Func<double, string> Format(IEnumerable<double> factors)
    {
        int decimals = factors.Max(factor => Math.Clamp((int?)Read(factor)?.Scale ?? 4, 2, 6));
        return factor => Text.Fixed(factor, decimals);
    }
}
