using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace IncreasedLimits.Support;

/// <summary>Argument checks. Each rejects NaN, names the parameter, the value and the range, and returns the value.</summary>
internal static class Guard
{
    /// <summary>Zero or more; infinity means unlimited.</summary>
    public static double Amount(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 ? value + 0.0 : Fail(name, value, "0 or more"); // Adding zero turns -0 into 0.

    public static double FiniteAmount(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0 and < double.PositiveInfinity ? value + 0.0 : Fail(name, value, "finite and 0 or more");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and < double.PositiveInfinity ? value : Fail(name, value, "finite and above 0");

    public static double PositiveOrUnlimited(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 ? value : Fail(name, value, "above 0");

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : Fail(name, value, "finite");

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        InRange(value, 0, 1, name) + 0.0;

    /// <summary>Both ends are allowed.</summary>
    public static double InRange(
        double value, double minimum, double maximum, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= minimum && value <= maximum ? value : Fail(name, value, minimum, maximum);

    /// <summary>Both ends are allowed.</summary>
    public static int InRange(int value, int minimum, int maximum, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (int)InRange((double)value, minimum, maximum, name);

    /// <summary>A parameter in money. The range leaves room for the third moment in a double.</summary>
    public static double Scale(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        InRange(value, 1e-100, 1e100, name);

    /// <summary>A parameter in money times a factor. If the product is out of range, the error names the factor.</summary>
    public static double Rescale(double scale, double factor) =>
        scale * Positive(factor) is >= 1e-100 and <= 1e100 and double product
            ? product
            : Fail(nameof(factor), factor, $"from {Text.Number(1e-100 / scale)} to {Text.Number(1e100 / scale)}");

    /// <summary>The power at which a Pareto tail falls.</summary>
    public static double TailShape(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        InRange(value, 1e-6, 1e12, name);

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                name, $"{name} must be one of {string.Join(", ", Enum.GetNames<T>())}, but is {value}.");

    public static void NotEmpty(int count, string name)
    {
        if (count == 0)
        {
            throw new ArgumentException($"{name} must hold at least one value, but is empty.", name);
        }
    }

    public static void SameLength(int length, string name, int otherLength, string otherName)
    {
        if (length != otherLength)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"{name} must have the length of {otherName}, {otherLength}, but has {length}."),
                name);
        }
    }

    /// <summary>Sorted, with no value twice.</summary>
    public static void Increasing(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (!(values[i] > values[i - 1]))
            {
                string fault = values[i] == values[i - 1] ? "is repeated" : $"comes after {Text.Number(values[i - 1])}";
                throw new ArgumentException($"{name} must be in increasing order, but {Text.Number(values[i])} {fault}.", name);
            }
        }
    }

    /// <summary>The exception for a range that no check above states: "{name} must be {range}, but is {value}."</summary>
    public static ArgumentOutOfRangeException OutOfRange(string name, double value, string range) =>
        new(name, $"{name} must be {range}, but is {Text.Number(value)}.");

    // The message is built apart, so that the check itself is small enough to be inlined.
    [DoesNotReturn]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Fail(string name, double value, double minimum, double maximum) =>
        Fail(name, value, $"from {Text.Number(minimum)} to {Text.Number(maximum)}");

    [DoesNotReturn]
    private static double Fail(string name, double value, string range) => throw OutOfRange(name, value, range);
}
