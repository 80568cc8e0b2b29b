using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>
/// Factors that adjust a property rate for the coinsurance requirement: the share of the full value that must be insured
/// (Miccolis 1977).
/// </summary>
public sealed class CoinsuranceTable
{
    /// <summary>Creates the table.</summary>
    /// <param name="requirements">Ratios to the full value, such as 0.8: from 1e-6 to 2, in increasing order.</param>
    /// <param name="factors">The factor on the rate at each requirement: finite and above 0.</param>
    /// <exception cref="ArgumentException">
    /// A list is empty or out of order, the lengths differ, or a value is out of range.
    /// </exception>
    public CoinsuranceTable(IEnumerable<double> requirements, IEnumerable<double> factors)
    {
        double[] ratios = CheckRequirements(requirements);
        Requirements = ratios.AsReadOnly();
        Factors = TableColumns.Factors(factors, ratios.Length, nameof(requirements)).AsReadOnly();
    }

    /// <summary>The requirements, as ratios to the full value, in increasing order.</summary>
    public IReadOnlyList<double> Requirements { get; }

    /// <summary>The factor on the rate at each requirement.</summary>
    public IReadOnlyList<double> Factors { get; }

    /// <summary>
    /// The factors that a curve implies: the expected loss for each unit of insurance, over that at the basic requirement.
    /// </summary>
    /// <param name="curve">The size of a loss to the property, in money.</param>
    /// <param name="fullValue">The value of the property: from 1e-100 to 1e100.</param>
    /// <param name="basicRequirement">The requirement whose factor is 1: from 1e-6 to 2.</param>
    /// <param name="requirements">Ratios to the full value: from 1e-6 to 2, in increasing order.</param>
    /// <exception cref="ArgumentException">The list is empty or out of order, or a value is out of range.</exception>
    /// <exception cref="CalculationException">The curve has no positive, finite value at an amount of insurance.</exception>
    public static CoinsuranceTable From(
        ILimitedExpectedValue curve, double fullValue, double basicRequirement, IEnumerable<double> requirements)
    {
        ArgumentNullException.ThrowIfNull(curve);
        Guard.Scale(fullValue);
        double[] ratios = CheckRequirements(requirements);
        double basic = Rate(CheckRequirement(basicRequirement, nameof(basicRequirement)));
        double[] factors = [.. ratios.Select(ratio => Rate(ratio) / basic)];
        return Blame.OnNothing(() => new CoinsuranceTable(ratios, factors));

        double Rate(double ratio)
        {
            double amount = PrintedNumber.Product(ratio, fullValue);
            return CurveValues.Read(curve, amount) is > 0 and < double.PositiveInfinity and double loss
                ? loss / ratio
                : throw new CalculationException($"The curve has no positive, finite expected loss at {Text.Amount(amount)}.");
        }
    }

    /// <summary>The premium at each requirement: the amount of insurance times the rate times the factor.</summary>
    /// <param name="fullValue">The value of the property: from 1e-100 to 1e100.</param>
    /// <param name="rate">
    /// The premium for a unit of insurance where the factor is 1, so 0.01 for 1 per 100: from 1e-100 to 1e100.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public IReadOnlyList<double> Premiums(double fullValue, double rate)
    {
        double atFullValue = Guard.Scale(fullValue) * Guard.Scale(rate);
        return [.. RelativePremiums().Select(premium => premium * atFullValue)];
    }

    /// <summary>The requirements and factors as aligned text.</summary>
    public override string ToString()
    {
        Func<double, string> format = PrintedNumber.Format(Factors);
        return Text.Table(
            ["Requirement", "Factor"],
            Requirements.Select((ratio, i) => new[] { $"{Text.Amount(100 * ratio)}%", format(Factors[i]) }));
    }

    /// <summary>The premiums for a full value of 1 and a rate of 1.</summary>
    internal double[] RelativePremiums() => [.. Requirements.Zip(Factors, PrintedNumber.Product)];

    private static double[] CheckRequirements(IEnumerable<double> requirements)
    {
        ArgumentNullException.ThrowIfNull(requirements);
        return TableColumns.Limits(
            requirements.Select(ratio => CheckRequirement(ratio, nameof(requirements))), nameof(requirements));
    }

    private static double CheckRequirement(double ratio, string name) =>
        ratio is >= 1e-6 and <= 2 ? ratio : throw Guard.OutOfRange(name, ratio, "a ratio from 1e-6 to 2, such as 0.8 for 80%");
}
