using System.Runtime.CompilerServices;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>The factor that an annual trend compounds to over a period.</summary>
public static class TrendFactor
{
    private const double DaysPerYear = 365.25;

    /// <summary>The annual factor to the power of the years.</summary>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="years">Finite. It may have a fraction, and is negative to trend back in time.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An argument is out of range, or the result is not 1e-100 to 1e100.
    /// </exception>
    public static double Over(double annualFactor, double years) =>
        Math.Pow(Annual(annualFactor), Guard.Finite(years)) is >= 1e-100 and <= 1e100 and double factor
            ? factor
            : throw Guard.OutOfRange(
                nameof(annualFactor), annualFactor, $"such that {Text.Number(years)} years of it stay from 1E-100 to 1E+100");

    /// <summary>The factor from one date to another, with 365.25 days to the year.</summary>
    /// <param name="annualFactor">Finite and at least 0.5: 1.08 for 8% a year.</param>
    /// <param name="from">The date whose cost level the claims are at.</param>
    /// <param name="to">The date to bring them to. It may be the earlier one.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The factor is out of range, or the result is not 1e-100 to 1e100.
    /// </exception>
    public static double Between(double annualFactor, DateOnly from, DateOnly to) => Over(annualFactor, YearsBetween(from, to));

    /// <summary>The trend period from one date to another: the days over 365.25, negative if it runs back in time.</summary>
    /// <param name="from">The start.</param>
    /// <param name="to">The end.</param>
    public static double YearsBetween(DateOnly from, DateOnly to) => (to.DayNumber - from.DayNumber) / DaysPerYear;

    /// <summary>Checks an annual factor. No cost halves every year, so one below that is a rate passed by mistake.</summary>
    internal static double Annual(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0.5 and < double.PositiveInfinity
            ? value
            : throw Guard.OutOfRange(name, value, "finite and at least 0.5, such as 1.05 for 5% a year");

    /// <summary>Applies the factor of a period. If the subject cannot take it, the error names the annual factor.</summary>
    internal static T Applied<T>(double annualFactor, double years, Func<double, T> trend)
    {
        double factor = Over(annualFactor, years);
        return Blame.On(nameof(annualFactor), () => trend(factor));
    }
}
