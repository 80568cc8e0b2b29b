using IncreasedLimits.Support;
using IncreasedLimits.Transforms;

namespace IncreasedLimits.Trend;

/// <summary>
/// An annual trend factor f(x) that depends on a claim's size x in a base year: the trend function of Rosenberg and Halpert
/// (1981). A claim keeps its factor from year to year, so after n years it is x f(x)^n.
/// </summary>
/// <remarks>
/// Sizes are in money, so the level and the shift depend on the currency unit. An argument out of its range throws
/// <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public sealed class SizeTrend
{
    internal SizeTrend(TrendFormula formula, double startYear = 0) => (Formula, StartYear) = (formula, startYear);

    /// <summary>The shape of the function.</summary>
    public TrendForm Form => Formula.Form;

    /// <summary>The a of the formula, which sets the overall trend.</summary>
    public double Level => Formula.Level;

    /// <summary>The b of the formula, which sets how trend varies by size: 0 for uniform trend.</summary>
    public double Slope => Formula.Slope;

    /// <summary>The c of a (x + c)^b; 0 in the other forms.</summary>
    public double Shift => Formula.Shift;

    /// <summary>The size below which every claim takes the factor at that size; 0 for none.</summary>
    public double Floor => Formula.Floor;

    /// <summary>
    /// How many years the base year lies after the year to which the parameters refer. It is 0 unless
    /// <see cref="MoveBaseYear"/> moved a form that has no parameters for another year.
    /// </summary>
    public double StartYear { get; }

    internal TrendFormula Formula { get; }

    /// <summary>The trend a x^b.</summary>
    /// <param name="level">a: finite and above 0.</param>
    /// <param name="slope">b: finite.</param>
    public static SizeTrend Power(double level, double slope) => new(new(TrendForm.Power, level, slope, 0, 0));

    /// <summary>The trend a (x + c)^b, which levels off for small claims.</summary>
    /// <param name="level">a: finite and above 0.</param>
    /// <param name="slope">b: finite.</param>
    /// <param name="shift">c: finite, 0 or more.</param>
    public static SizeTrend ShiftedPower(double level, double slope, double shift) =>
        new(new(TrendForm.ShiftedPower, level, slope, shift, 0));

    /// <summary>The trend a (ln x)^b. It needs a floor unless every claim is above 1.</summary>
    /// <param name="level">a: finite and above 0.</param>
    /// <param name="slope">b: finite.</param>
    public static SizeTrend Logarithmic(double level, double slope) => new(new(TrendForm.Logarithmic, level, slope, 0, 0));

    /// <summary>The trend a - b / x. It needs a floor unless every claim is above b / a and above 0.</summary>
    /// <param name="level">a, the factor that large claims approach: finite and above 0.</param>
    /// <param name="slope">b: finite.</param>
    public static SizeTrend Reciprocal(double level, double slope) => new(new(TrendForm.Reciprocal, level, slope, 0, 0));

    /// <summary>The annual trend factor of a claim.</summary>
    /// <param name="size">Its size in the base year: finite, 0 or more, and where the formula is above 0.</param>
    public double FactorAt(double size)
    {
        double baseSize = TrendTransform.BaseYearSize(Formula, Guard.FiniteAmount(size), StartYear);
        return Formula.HasFactorAt(baseSize) && Formula.FactorAt(baseSize) is > 0 and < double.PositiveInfinity and double factor
            ? factor
            : throw Guard.OutOfRange(nameof(size), size, $"a size at which the trend {this} is finite and above 0");
    }

    /// <summary>The size of a claim after some years: x f(x)^years.</summary>
    /// <param name="size">Its size in the base year: finite, 0 or more.</param>
    /// <param name="years">From -1,000 to 1,000.</param>
    /// <exception cref="CalculationException">The result is beyond the range of a double.</exception>
    public double TrendedSize(double size, double years)
    {
        Guard.InRange(years, -TrendTransform.MostYears, TrendTransform.MostYears);
        return Guard.FiniteAmount(size) == 0 ? 0
            : size * Math.Pow(FactorAt(size), years) is > 0 and < double.PositiveInfinity and double trended ? trended
            : throw new CalculationException($"The size {Text.Number(size)} is trended beyond the range of a double.");
    }

    /// <summary>
    /// The same trend, but with every claim below a size taking the factor at that size. It replaces any other floor.
    /// </summary>
    /// <param name="floor">A size in the base year at which the formula is above 0; or 0 for no floor.</param>
    /// <exception cref="InvalidOperationException"><see cref="StartYear"/> is not 0.</exception>
    public SizeTrend WithFloor(double floor) => new(UnmovedFormula().WithFloor(floor));

    /// <summary>
    /// The same trend with its level solved so that a severity's unlimited mean grows by a factor in the first year
    /// (Rosenberg and Halpert, equation 3, for any severity and form). With a slope, later years grow a little faster.
    /// </summary>
    /// <param name="severity">The severity in the base year.</param>
    /// <param name="annualFactor">The overall trend: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentException">The trend is not increasing, or has no factor for the smallest claims.</exception>
    /// <exception cref="CalculationException">
    /// The mean is 0 or infinite before or after trend, or no level gives the factor.
    /// </exception>
    /// <exception cref="InvalidOperationException"><see cref="StartYear"/> is not 0.</exception>
    public SizeTrend WithOverallFactor(Severity severity, double annualFactor)
    {
        ArgumentNullException.ThrowIfNull(severity);
        Guard.Scale(annualFactor);
        TrendFormula formula = UnmovedFormula();
        double before = severity.Mean, after = Blame.On(nameof(severity), () => severity.Trended(this, years: 1)).Mean;
        if (!(double.IsNormal(before) && double.IsNormal(after)))
        {
            throw new CalculationException(
                $"There is no overall trend, because the mean is {Text.Number(before)} before it "
                + $"and {Text.Number(after)} after it.");
        }

        // The mean after one year is a straight line in the level, through 0 where the level is a multiplier.
        double level = Form == TrendForm.Reciprocal
            ? Level + (annualFactor - (after / before))
            : Level * (annualFactor / (after / before));
        try
        {
            var solved = new SizeTrend(formula.WithLevel(level));
            _ = severity.Trended(solved, years: 1);
            return solved;
        }
        catch (ArgumentException error)
        {
            throw new CalculationException(
                $"No level gives the overall trend {Text.Number(annualFactor)}: it would be {Text.Number(level)}. "
                + Text.Reason(error));
        }
    }

    /// <summary>
    /// The same trend as a function of size in another year. The power form keeps its formula, with a^(1 / (1 + years b))
    /// and b / (1 + years b) (Rosenberg and Halpert, appendix B); the others keep their parameters and change
    /// <see cref="StartYear"/>.
    /// </summary>
    /// <param name="years">How far to move: from -1,000 to 1,000, negative for an earlier year.</param>
    /// <exception cref="ArgumentException">The trend is not increasing over those years, or needs a floor.</exception>
    public SizeTrend MoveBaseYear(double years)
    {
        const double Most = TrendTransform.MostYears;
        double total = StartYear + Guard.InRange(years, Math.Max(-Most, -Most - StartYear), Math.Min(Most, Most - StartYear));
        if (TrendTransform.Fault(Formula, total) is string fault)
        {
            throw new ArgumentException(fault, nameof(years));
        }

        if (!Formula.IsPower)
        {
            return new(Formula, total);
        }

        double power = 1 + (years * Slope);
        (double level, double floor) = (Math.Pow(Level, 1 / power), Formula.Grow(Floor, years));
        return double.IsNormal(level) && (double.IsNormal(floor) || Floor == 0)
            ? new(new(Form, level, Slope / power, 0, floor))
            : throw Guard.OutOfRange(nameof(years), years, "such that the level and the floor stay within a double");
    }

    /// <summary>The formula, such as "0.904 * x^0.02, constant below 10,000".</summary>
    public override string ToString() => StartYear == 0 ? Formula.ToString() : $"{Formula}, moved {Text.Number(StartYear)} years";

    private TrendFormula UnmovedFormula() =>
        StartYear == 0
            ? Formula
            : throw new InvalidOperationException(
                $"The parameters of the trend {this} refer to another year. "
                + "Set the floor and the level before moving the base year.");
}
