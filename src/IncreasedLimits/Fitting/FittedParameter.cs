using System.Globalization;

namespace IncreasedLimits.Fitting;

/// <summary>One parameter of a fitted curve.</summary>
public sealed class FittedParameter
{
    internal FittedParameter(string name, double value, double? standardError)
    {
        Name = name;
        Value = value;
        StandardError = standardError;
    }

    /// <summary>Its key in a model file, with an index from 0 if that is a list: "sigma" or "means[2]".</summary>
    public string Name { get; }

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>
    /// The standard error, from the observed information. It is null for a parameter that was given or that a bound holds, and
    /// for all of them if the fit has no verified maximum.
    /// </summary>
    public double? StandardError { get; }

    /// <summary>The name, the value and the standard error, such as "sigma: 1.66701 (0.0309)".</summary>
    public override string ToString() =>
        $"{Name}: {Show(Value, 6)}" + (StandardError is double error ? $" ({Show(error, 3)})" : "");

    /// <summary>A number to at least some significant digits, with an exponent only if it is very small or very large.</summary>
    internal static string Show(double value, int digits) =>
        Math.Abs(value) is >= 1e-4 and < 1e12
            ? Support.Text.Fixed(value, Math.Max(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0))
            : value.ToString(string.Create(CultureInfo.InvariantCulture, $"G{digits}"), CultureInfo.InvariantCulture);
}
