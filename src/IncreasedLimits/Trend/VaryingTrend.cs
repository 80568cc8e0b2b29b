using IncreasedLimits.Support;
using IncreasedLimits.Transforms;

namespace IncreasedLimits.Trend;

/// <summary>Trend that varies by the size of a claim, and any other increasing change of size.</summary>
public static class VaryingTrend
{
    /// <summary>The severity after some years of a trend that varies by size (Rosenberg and Halpert, 1981).</summary>
    /// <param name="severity">The severity in the trend's base year.</param>
    /// <param name="trend">The annual factor by size.</param>
    /// <param name="years">From -1,000 to 1,000. It may have a fraction.</param>
    /// <returns>
    /// Under a x^b with no floor, a lognormal, Weibull, Pareto or transformed Pareto stays in its family, an exponential becomes
    /// a Weibull and a shifted Pareto a transformed Pareto. Every result has a model file if <paramref name="severity"/> has one.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// The years are out of range, the trend is not increasing over them, or it has no factor for the smallest claims.
    /// </exception>
    public static Severity Trended(this Severity severity, SizeTrend trend, double years)
    {
        ArgumentNullException.ThrowIfNull(severity);
        ArgumentNullException.ThrowIfNull(trend);
        if (Guard.InRange(years, -TrendTransform.MostYears, TrendTransform.MostYears) == 0)
        {
            return severity;
        }

        if (trend.Slope == 0)
        {
            return Blame.On(nameof(trend), () => severity.Trended(Math.Pow(trend.Level, years)));
        }

        var transform = new TrendTransform(FormulaForClaims(severity, trend, years), trend.StartYear, years);
        return trend.Formula.IsPower && trend.Floor == 0
            ? PowerOf(severity, transform, years * Math.Log(trend.Level), 1 + (years * trend.Slope))
            : TransformedSeverity.Of(severity, transform);
    }

    /// <summary>The severity of transform(X), for an increasing function of your own. It has no model file.</summary>
    /// <param name="severity">The severity of X.</param>
    /// <param name="transform">
    /// From a size to its new size. Over the range of the claims it must be increasing, 0 or more, accurate to about 1e-15 and
    /// safe to call from any thread. It is tried at 4,000 sizes at once; a fall that shows only later throws
    /// <see cref="CalculationException"/> then.
    /// </param>
    /// <exception cref="ArgumentException">The function falls, is flat, or is negative or NaN.</exception>
    public static Severity Transformed(this Severity severity, Func<double, double> transform) =>
        severity.Transformed(transform, []);

    /// <summary>The severity of transform(X), for an increasing function of your own that has kinks or jumps.</summary>
    /// <param name="severity">The severity of X.</param>
    /// <param name="transform">From a size to its new size, as in the overload without breakpoints.</param>
    /// <param name="breakpoints">The sizes, before the transform, at which it has a kink or a jump; in any order.</param>
    /// <exception cref="ArgumentException">
    /// A breakpoint is not a size, or the function falls, is flat, or is negative or NaN.
    /// </exception>
    public static Severity Transformed(this Severity severity, Func<double, double> transform, IEnumerable<double> breakpoints)
    {
        ArgumentNullException.ThrowIfNull(severity);
        ArgumentNullException.ThrowIfNull(transform);
        ArgumentNullException.ThrowIfNull(breakpoints);
        double[] sizes = [.. breakpoints.Select(size => Guard.FiniteAmount(size, nameof(breakpoints)))];
        return TransformedSeverity.Of(severity, new FunctionTransform(severity, transform, sizes));
    }

    /// <summary>
    /// A formula need hold only where there are claims, and a floor at the smallest claim changes none of them.
    /// </summary>
    private static TrendFormula FormulaForClaims(Severity severity, SizeTrend trend, double years)
    {
        TrendFormula formula = trend.Formula;
        bool failsForSmallSizes = trend.StartYear == 0 && !formula.IsPower && TrendTransform.Fault(formula, years) is not null;
        return failsForSmallSizes && severity.Quantile(0) is double smallest
            && smallest > formula.Floor && formula.HasFactorAt(smallest)
            ? formula.WithFloor(smallest)
            : formula;
    }

    /// <summary>The severity of e^logMultiplier X^power (Rosenberg and Halpert, cases 1 to 3).</summary>
    private static Severity PowerOf(Severity severity, TrendTransform transform, double logMultiplier, double power)
    {
        Severity Part(Severity part) => PowerOf(part, transform, logMultiplier, power);
        try
        {
            return severity switch
            {
                LognormalSeverity from => new LognormalSeverity((from.Mu * power) + logMultiplier, from.Sigma * power),
                WeibullSeverity from => new WeibullSeverity(from.Shape / power, transform.Apply(from.Scale)),
                ExponentialSeverity from => new WeibullSeverity(1 / power, transform.Apply(from.Mean)),
                ParetoSeverity from => new ParetoSeverity(from.Shape / power, transform.Apply(from.Threshold)),
                ShiftedParetoSeverity from => new TransformedParetoSeverity(from.Shape, 1 / power, transform.Apply(from.Scale)),
                TransformedParetoSeverity from =>
                    new TransformedParetoSeverity(from.Shape, from.Power / power, transform.Apply(from.Scale)),
                MixedExponentialSeverity from =>
                    new MixtureSeverity(from.Weights, from.Means.Select(mean => Part(new ExponentialSeverity(mean)))),
                MixtureSeverity from => new MixtureSeverity(from.Weights, from.Components.Select(Part)),
                _ => TransformedSeverity.Of(severity, transform),
            };
        }
        catch (ArgumentOutOfRangeException)
        {
            // The new parameters are outside the family's range, but the distribution still exists.
            return TransformedSeverity.Of(severity, transform);
        }
    }
}
