using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// A uniform trend as total limits losses and as basic limits losses show it (Finger, 1976, as clarified by Robertson).
/// </summary>
public sealed class BasicLimitsTrend
{
    // Closer to 1 than this, a factor's effect is lost in the rounding of a curve that can only subtract limited values.
    private const double NarrowestShare = 1e-7;

    private BasicLimitsTrend(ILimitedExpectedValue curve, double basicLimit, double factor)
    {
        (BasicLimit, TotalLimitsFactor) = (basicLimit, factor);
        SeverityBefore = RatioTerms.Positive(curve, basicLimit);
        double unscaledLimit = ScaledCurve.Unscaled(basicLimit, factor);
        double unscaled = RatioTerms.Positive(curve, unscaledLimit);
        SeverityAfter = factor * unscaled;
        BasicLimitsFactor = RatioTerms.Ratio(SeverityAfter, SeverityBefore);
        if (Math.Abs(factor - 1) > 0.01)
        {
            LinearRelativeTrend = Share((BasicLimitsFactor - 1) / (factor - 1));
            ExponentialRelativeTrend = Share(Math.Log(BasicLimitsFactor) / Math.Log(factor));
        }
        else
        {
            // a L(b/a) - L(b) = (a - 1) (L(b/a) - (b/a) S), with S the mean survival from b/a to b, so a - 1 cancels exactly.
            double capped = unscaledLimit * MeanSurvival(curve, basicLimit, unscaledLimit);
            LinearRelativeTrend = Share((unscaled - capped) / SeverityBefore);
            ExponentialRelativeTrend = ToExponential(LinearRelativeTrend, factor);
        }
    }

    /// <summary>The basic limit, which stays fixed.</summary>
    public double BasicLimit { get; }

    /// <summary>What multiplies every claim: Robertson's total limits cost change.</summary>
    public double TotalLimitsFactor { get; }

    /// <summary>What multiplies the losses capped at the basic limit: Robertson's basic limits cost change.</summary>
    public double BasicLimitsFactor { get; }

    /// <summary>The limited expected value at the basic limit before trend.</summary>
    public double SeverityBefore { get; }

    /// <summary>The limited expected value at the basic limit after trend.</summary>
    public double SeverityAfter { get; }

    /// <summary>(Basic limits factor - 1) / (total limits factor - 1); with no trend, the limit of that ratio.</summary>
    public double LinearRelativeTrend { get; }

    /// <summary>ln(basic limits factor) / ln(total limits factor). It holds for the annual factors of a period too.</summary>
    public double ExponentialRelativeTrend { get; }

    /// <summary>The basic limits trend that a total limits trend causes.</summary>
    /// <param name="curve">The curve before trend.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="totalLimitsFactor">What multiplies every claim over the whole period: from 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    /// <exception cref="CalculationException">The curve has no losses within the basic limit.</exception>
    public static BasicLimitsTrend FromTotalLimits(ILimitedExpectedValue curve, double basicLimit, double totalLimitsFactor)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return new(curve, Guard.Positive(basicLimit), Guard.Scale(totalLimitsFactor));
    }

    /// <summary>The total limits trend that an observed basic limits trend implies.</summary>
    /// <param name="curve">The curve before trend.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="basicLimitsFactor">
    /// The observed change in basic limits severity over the whole period: 1e-100 to 1e100.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    /// <exception cref="CalculationException">
    /// No trend gives that change, for instance because it would take the severity above the basic limit; or the curve does not
    /// reach the limit that the answer needs.
    /// </exception>
    public static BasicLimitsTrend FromBasicLimits(ILimitedExpectedValue curve, double basicLimit, double basicLimitsFactor)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return new(curve, basicLimit, ImpliedScale.Solve(curve, Guard.Positive(basicLimit), Guard.Scale(basicLimitsFactor)));
    }

    /// <summary>The exponential relative trend that equals a linear one: ln(1 + linear (factor - 1)) / ln(factor).</summary>
    /// <param name="linearRelativeTrend">From 0 to 1.</param>
    /// <param name="totalLimitsFactor">From 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static double ExponentialFromLinear(double linearRelativeTrend, double totalLimitsFactor) =>
        Math.Min(ToExponential(Guard.Probability(linearRelativeTrend), Guard.Scale(totalLimitsFactor)), 1);

    /// <summary>The linear relative trend that equals an exponential one: (factor^exponential - 1) / (factor - 1).</summary>
    /// <param name="exponentialRelativeTrend">From 0 to 1.</param>
    /// <param name="totalLimitsFactor">From 1e-100 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static double LinearFromExponential(double exponentialRelativeTrend, double totalLimitsFactor)
    {
        double logBasic = Guard.Probability(exponentialRelativeTrend) * Math.Log(Guard.Scale(totalLimitsFactor));
        return totalLimitsFactor == 1
            ? exponentialRelativeTrend
            : Math.Min(Elementary.ExpM1(logBasic) / (totalLimitsFactor - 1), 1);
    }

    /// <summary>The two factors and the two relative trends, as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Basic limit", "Total limits factor", "Basic limits factor", "Linear relative", "Exponential relative"],
        [
            [
                Text.Amount(BasicLimit),
                Text.Fixed(TotalLimitsFactor, 4),
                Text.Fixed(BasicLimitsFactor, 4),
                Text.Fixed(LinearRelativeTrend, 4),
                Text.Fixed(ExponentialRelativeTrend, 4),
            ],
        ]);

    // Rounding may not take a relative trend out of 0 to 1. An inconsistent curve may, and then it shows.
    private static double Share(double value) => value is > -1e-8 and < 1 + 1e-8 ? Math.Clamp(value, 0, 1) + 0.0 : value;

    private static double ToExponential(double linear, double factor) =>
        factor == 1 ? linear
        : factor < 0.5 && linear > 0.5 ? Math.Log(1 - linear + (linear * factor)) / Math.Log(factor)
        : Elementary.Log1P(linear * (factor - 1)) / Math.Log(factor);

    /// <summary>
    /// The mean survival between the basic limit and a size close to it, or just below the limit if they are equal.
    /// </summary>
    private static double MeanSurvival(ILimitedExpectedValue curve, double basicLimit, double size)
    {
        double narrowest = basicLimit * (curve is Severity ? 1e-15 : NarrowestShare);
        Layer between = size > basicLimit
            ? Layer.Between(basicLimit, Math.Max(size, basicLimit + narrowest))
            : Layer.Between(Math.Min(size, basicLimit - narrowest), basicLimit);
        return RatioTerms.Ratio(RatioTerms.Finite(curve, between), between.Width);
    }
}
