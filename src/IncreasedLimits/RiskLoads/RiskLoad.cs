using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.RiskLoads;

/// <summary>A charge for risk, per expected ground-up claim: a multiplier times a variance or a standard deviation.</summary>
/// <remarks>
/// With L and M2 the first two moments of the payment, and a claim count of mean n and variance n + contagion n^2, the variance
/// per expected claim is M2 + contagion n L^2. For a Poisson count that is M2, whatever n is.
/// </remarks>
public sealed record RiskLoad
{
    internal RiskLoad(RiskPrinciple principle, double multiplier)
    {
        Principle = Guard.Defined(principle);
        Multiplier = Guard.FiniteAmount(multiplier);
    }

    /// <summary>The measure of risk.</summary>
    public RiskPrinciple Principle { get; }

    /// <summary>What multiplies the measure: Miccolis's lambda under the variance principle.</summary>
    public double Multiplier { get; }

    /// <summary>The variance principle (Miccolis, 1977, equation 26).</summary>
    /// <param name="multiplier">Finite, 0 or more. Its unit is one over money, so it changes with the currency.</param>
    /// <exception cref="ArgumentOutOfRangeException">The multiplier is out of its range.</exception>
    public static RiskLoad Variance(double multiplier) => new(RiskPrinciple.Variance, multiplier);

    /// <summary>The standard deviation principle.</summary>
    /// <param name="multiplier">Finite, 0 or more. It has no unit.</param>
    /// <exception cref="ArgumentOutOfRangeException">The multiplier is out of its range.</exception>
    public static RiskLoad StandardDeviation(double multiplier) => new(RiskPrinciple.StandardDeviation, multiplier);

    /// <summary>The load that is a chosen share of the expected loss at the basic limit, for a Poisson claim count.</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="loadRatio">The load over the limited expected value, such as Miccolis's 0.05: finite, 0 or more.</param>
    /// <param name="principle">The measure of risk.</param>
    /// <remarks>For another claim count, or with parameter risk, use <c>Loadings.WithTargetRiskLoad</c>.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    /// <exception cref="CalculationException">There is no risk at the basic limit to charge for.</exception>
    public static RiskLoad FromTarget(Severity severity, double basicLimit, double loadRatio, RiskPrinciple principle)
    {
        ArgumentNullException.ThrowIfNull(severity);
        var basic = new Layer(0, Guard.Positive(basicLimit));
        double target = Guard.FiniteAmount(loadRatio)
            * Blame.On(nameof(basicLimit), () => severity.LimitedExpectedValue(basicLimit));
        return Reaching(principle, target, new RiskLoad(principle, 1).On(severity.LimitedMoment(basicLimit, 2), basic));
    }

    /// <summary>The load as a formula: "2.559E-06 x variance".</summary>
    public override string ToString() =>
        $"{Text.Number(Multiplier)} x {(Principle == RiskPrinciple.Variance ? "variance" : "standard deviation")}";

    /// <summary>
    /// The load whose multiplier makes it a given amount where a multiplier of 1 makes it <paramref name="measure"/>.
    /// </summary>
    internal static RiskLoad Reaching(RiskPrinciple principle, double target, double measure) =>
        target / measure is < double.PositiveInfinity and double multiplier
            ? new(principle, multiplier)
            : throw new CalculationException(
                $"No multiplier gives a load of {Text.Number(target)}: the risk at the basic limit is {Text.Number(measure)}.");

    /// <summary>The load on a variance per expected claim; <paramref name="place"/> says where, for the error.</summary>
    internal double On(double variance, Layer place) =>
        Multiplier == 0 ? 0
        : double.IsFinite(variance) ? Multiplier * (Principle == RiskPrinciple.Variance ? variance : Math.Sqrt(variance))
        : throw new CalculationException(
            $"There is no risk load {CurveValues.Place(place)}, because the variance there is infinite. Give a lower limit.");
}
