using IncreasedLimits.Numerics;
using IncreasedLimits.Support;
using IncreasedLimits.Transforms;

namespace IncreasedLimits.Trend;

/// <summary>A trend function fitted by least squares to annual factors by size (Rosenberg and Halpert, 1981, table 6).</summary>
public sealed class SizeTrendFit
{
    private SizeTrendFit(SizeTrend trend, double[] sizes, double[] factors, double rSquared)
    {
        double[] fitted = [.. sizes.Select(trend.Formula.FactorAt)];
        (Trend, Sizes, IndicatedFactors, FittedFactors) = (trend, sizes.AsReadOnly(), factors.AsReadOnly(), fitted.AsReadOnly());
        (RSquared, FactorRSquared) = (rSquared, StraightLine.RSquared(factors, fitted));
    }

    /// <summary>The fitted function.</summary>
    public SizeTrend Trend { get; }

    /// <summary>The sizes, in the order given.</summary>
    public IReadOnlyList<double> Sizes { get; }

    /// <summary>The annual factor given for each size.</summary>
    public IReadOnlyList<double> IndicatedFactors { get; }

    /// <summary>The annual factor that the function gives each size.</summary>
    public IReadOnlyList<double> FittedFactors { get; }

    /// <summary>R squared of the regression itself: in the log of the factor, except for the reciprocal form.</summary>
    public double RSquared { get; }

    /// <summary>R squared in the factors themselves, which puts all four forms on one scale.</summary>
    public double FactorRSquared { get; }

    /// <summary>
    /// Fits a form. The power forms regress ln f on ln(x + c), the logarithmic form ln f on ln ln x, and the reciprocal form
    /// f on 1 / x. The shift c is the one, 0 or more, with the least sum of squares.
    /// </summary>
    /// <param name="sizes">
    /// Each from 1e-100 to 1e100, and above 1 for the logarithmic form; in any order. At least two must differ, and three for
    /// the shifted power.
    /// </param>
    /// <param name="annualFactors">The indicated annual factor at each size: from 1e-100 to 1e100.</param>
    /// <param name="form">The form to fit.</param>
    /// <exception cref="ArgumentException">A value is out of range, the lengths differ, or too few sizes differ.</exception>
    /// <exception cref="CalculationException">The best fit has no finite shift, or a level that is not above 0.</exception>
    public static SizeTrendFit LeastSquares(IEnumerable<double> sizes, IEnumerable<double> annualFactors, TrendForm form)
    {
        ArgumentNullException.ThrowIfNull(sizes);
        ArgumentNullException.ThrowIfNull(annualFactors);
        double[] given = [.. sizes.Select(size => Guard.Scale(size, nameof(sizes)))];
        double[] factors = [.. annualFactors.Select(factor => Guard.Scale(factor, nameof(annualFactors)))];
        Guard.SameLength(factors.Length, nameof(annualFactors), given.Length, nameof(sizes));
        int needed = Guard.Defined(form) == TrendForm.ShiftedPower ? 3 : 2, distinct = given.Distinct().Count();
        if (distinct < needed)
        {
            throw new ArgumentException(
                $"sizes must hold at least {Text.Number(needed)} different values for this form, "
                + $"but holds {Text.Number(distinct)}.",
                nameof(sizes));
        }

        if (form == TrendForm.Logarithmic && given.Min() <= 1)
        {
            throw Guard.OutOfRange(nameof(sizes), given.Min(), "above 1 for the logarithmic form");
        }

        double[] y = form == TrendForm.Reciprocal ? factors : [.. factors.Select(factor => Math.Log(factor))];
        double shift = form == TrendForm.ShiftedPower ? BestShift(given, y) : 0;
        double[] x = [.. given.Select(size => Regressor(form, size, shift))];
        var line = StraightLine.Through(x, y);
        double level = form == TrendForm.Reciprocal ? line.Intercept : Math.Exp(line.Intercept);
        var fit = level > 0 && double.IsNormal(level) && double.IsFinite(line.Slope)
            ? new SizeTrendFit(new(new TrendFormula(form, level, line.Slope, shift, 0)), given, factors, line.RSquaredOn(x, y))
            : null;
        return fit is not null && double.IsFinite(fit.FactorRSquared)
            ? fit
            : throw new CalculationException(
                $"The factors do not follow the form {form}: the best fit has the level {Text.Number(level)} "
                + $"and the slope {Text.Number(line.Slope)}.");
    }

    /// <summary>The formula, R squared, and the indicated and fitted factors, as aligned text.</summary>
    public override string ToString() =>
        $"{Trend}\nR squared {Text.Fixed(RSquared, 4)}, in the factors {Text.Fixed(FactorRSquared, 4)}\n"
        + Text.Table(
            ["Size", "Indicated", "Fitted"],
            Sizes.Select(
                (size, i) => new[] { Text.Amount(size), Text.Fixed(IndicatedFactors[i], 4), Text.Fixed(FittedFactors[i], 4) }));

    private static double Regressor(TrendForm form, double size, double shift) => form switch
    {
        TrendForm.Logarithmic => Math.Log(Math.Log(size)),
        TrendForm.Reciprocal => -1 / size,
        _ => Math.Log(size + shift),
    };

    /// <summary>Scans the shifts, then finds where the sum of squares stops falling beside the best of them.</summary>
    private static double BestShift(double[] sizes, double[] logFactors)
    {
        const int Steps = 400;
        (double RSquared, bool IsImproving) At(double shift)
        {
            double[] x = [.. sizes.Select(size => Math.Log(size + shift))];
            var line = StraightLine.Through(x, logFactors);
            double gradient = line.Slope * x.Select((value, i) => (logFactors[i] - line.At(value)) / (sizes[i] + shift)).Sum();
            return (line.RSquaredOn(x, logFactors), gradient > 0);
        }

        (double logLow, double logHigh) = (Math.Log(sizes.Min() / 1e4), Math.Log(sizes.Max() * 1e3));
        double[] shifts =
            [0, .. Enumerable.Range(0, Steps + 1).Select(i => Math.Exp(double.Lerp(logLow, logHigh, (double)i / Steps)))];
        int best = Enumerable.Range(0, shifts.Length).MaxBy(i => At(shifts[i]).RSquared);
        return best == shifts.Length - 1
            ? throw new CalculationException(
                "The shifted power has no best shift: the fit keeps improving as the shift grows. "
                + "The log of the factor rises at least in proportion to size, which this form cannot follow.")
            : best == 0 && At(0) is { RSquared: 1 } or { IsImproving: false } ? 0
            : MonotoneSearch.First(shift => !At(shift).IsImproving, shifts[Math.Max(best - 1, 0)], shifts[best + 1]);
    }
}
