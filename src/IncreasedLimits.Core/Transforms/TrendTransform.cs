using IncreasedLimits.Models;
using IncreasedLimits.Support;

namespace IncreasedLimits.Transforms;

/// <summary>
/// Some years of a trend by size. Each claim keeps the annual factor of its size in the base year (Rosenberg and Halpert, 1981,
/// section 4), so a trend that starts in a later year first takes the claim back to the base year.
/// </summary>
internal sealed class TrendTransform : SizeTransform
{
    /// <summary>The longest trend period, in either direction.</summary>
    public const double MostYears = 1000;

    private readonly TrendFormula formula;
    private readonly double startYear;
    private readonly double years;

    /// <exception cref="ArgumentException">
    /// The formula has no factor at some size, or would change the order of claims.
    /// </exception>
    public TrendTransform(TrendFormula trend, double startYear, double years)
    {
        formula = trend;
        this.startYear = Guard.InRange(startYear, -MostYears, MostYears);
        this.years = Guard.InRange(years, -MostYears, MostYears);
        if ((Fault(formula, startYear) ?? Fault(formula, EndYear)) is string fault)
        {
            throw new ArgumentException(fault, nameof(trend));
        }
    }

    public override IEnumerable<double> Breakpoints => formula.Floor > 0 ? [formula.Grow(formula.Floor, startYear)] : [];

    public override bool KeepsDivergence => formula.Form == TrendForm.Reciprocal || formula.Slope * years >= 0;

    private double EndYear => startYear + years;

    public static TransformedSeverity Read(JsonObjectReader model)
    {
        TrendFormula trend = TrendFormula.Read(model);
        var transform = new TrendTransform(trend, model.Has("startYear") ? model.Number("startYear") : 0, model.Number("years"));
        return new(model.Object("severity", SeverityJson.Read), transform);
    }

    /// <summary>Why a formula gives no increasing transform over some years from its base year; null if it gives one.</summary>
    public static string? Fault(TrendFormula formula, double years)
    {
        if (years == 0)
        {
            return null;
        }

        if (!formula.IsPower && !formula.HasFactorAt(formula.Floor))
        {
            return $"The trend {formula} has no finite factor above 0 for the smallest claims. Give it a floor.";
        }

        // x f(x)^n rises where 1 + n d(ln f)/d(ln x) is above 0. That is monotone in x, so the two ends decide.
        string? claims = !(1 + (years * formula.TailElasticity) > 0) ? "large claims"
            : !(1 + (years * formula.ElasticityAt(formula.Floor)) > 0) ? $"claims just above {Text.Amount(formula.Floor)}"
            : null;
        return claims is null
            ? null
            : $"The trend {formula} is not increasing over {Text.Number(years)} years: among {claims}, "
                + "a larger one would not stay larger.";
    }

    /// <summary>The size in the base year of a claim that has a size some years later.</summary>
    public static double BaseYearSize(TrendFormula formula, double size, double years)
    {
        if (years == 0 || size is 0 or double.PositiveInfinity)
        {
            return size;
        }

        double joint = formula.Grow(formula.Floor, years);
        if (size <= joint)
        {
            return formula.Floor * (size / joint);
        }

        double found = IncreasingRoot.Solve(
            static (trend, x) => trend.formula.Grow(x, trend.years),
            (formula, years),
            value: size,
            low: formula.Floor,
            high: double.PositiveInfinity,
            guess: size);
        return found < double.MaxValue ? found : double.PositiveInfinity;
    }

    public override double Apply(double size) => Move(size, startYear, EndYear);

    public override double Invert(double value) => Move(value, EndYear, startYear);

    public override double LogSlope(double size)
    {
        double baseSize = BaseYearSize(formula, size, startYear);
        return formula.LogGrowthSlope(baseSize, EndYear) - formula.LogGrowthSlope(baseSize, startYear);
    }

    public override ModelDescription Describe(Severity severity)
    {
        var description = new ModelDescription("trended");
        formula.Describe(description);
        description.Add("startYear", startYear);
        description.Add("years", years);
        description.Add("severity", severity);
        return description;
    }

    private double Move(double size, double from, double to) =>
        BaseYearSize(formula, size, from) is < double.PositiveInfinity and double baseSize
            ? formula.Grow(baseSize, to)
            : double.PositiveInfinity;
}
