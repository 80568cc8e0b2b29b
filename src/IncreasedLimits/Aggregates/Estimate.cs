using System.Globalization;

namespace IncreasedLimits.Aggregates;

/// <summary>A numerical result with an estimate of its error. The default value is exactly 0.</summary>
public readonly record struct Estimate
{
    // What a severity's own moments are trusted to.
    private const double Rounding = 1e-13;

    internal Estimate(double value, double error) => (Value, Error) = (value, error);

    /// <summary>The result.</summary>
    public double Value { get; }

    /// <summary>How far the true value may lie on either side of <see cref="Value"/>, in the same unit.</summary>
    public double Error { get; }

    /// <summary>The error over the size of the value: 0 if there is no error, and otherwise infinity if the value is 0.</summary>
    public double RelativeError => Error == 0 ? 0 : Error / Math.Abs(Value);

    /// <summary>The value and its error, such as "30334.03612 +/- 0.0021".</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Value:G10} +/- {Error:G2}");

    /// <summary>A value from a closed form.</summary>
    internal static Estimate Rounded(double value) => new(value, double.IsFinite(value) ? Rounding * Math.Abs(value) : 0);

    internal Estimate Plus(Estimate other) => new(Value + other.Value, Error + other.Error + Ulp(Value + other.Value));

    internal Estimate Plus(double exact) => Plus(new Estimate(exact, 0));

    internal Estimate Minus(Estimate other) => Plus(other.Times(-1));

    internal Estimate Times(double exact) => new(Value * exact, Error * Math.Abs(exact));

    internal Estimate Times(Estimate other) =>
        new(Value * other.Value, (Error * (Math.Abs(other.Value) + other.Error)) + (other.Error * Math.Abs(Value)));

    /// <summary>The ratio to an estimate that is above 0 by more than its error.</summary>
    internal Estimate Over(Estimate other) =>
        new(Value / other.Value, (Error + (Math.Abs(Value / other.Value) * other.Error)) / (other.Value - other.Error));

    /// <summary>Moves the value into a range that holds the truth, which cannot make it worse.</summary>
    internal Estimate Within(double lowest, double highest) => new(Math.Clamp(Value, lowest, highest), Error);

    private static double Ulp(double value) => double.IsFinite(value) ? 2.3e-16 * Math.Abs(value) : 0;
}
