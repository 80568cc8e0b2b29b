using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Fitting;
using IncreasedLimits.Layers;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>
/// What is cheap to know about a right value. A number is finite and 0 or more unless its member is listed here, so a new member
/// is held to that until someone says otherwise.
/// </summary>
internal static class RightValue
{
    private const double Rounding = 1e-9;

    private static readonly HashSet<string> Probabilities = Names(
        "Survival Survivals ConditionalSurvival Cdf Probability Probabilities ProbabilityBetween TailProbability Share PValue",
        "CensoredShare Distance LossEliminationRatio Credit DeductibleCredit.Factor LagWeights LagRatios.Weights SurvivalError",
        "ExponentialFromLinear LinearFromExponential MixtureSeverity.Weights MixedExponentialSeverity.Weights");

    private static readonly HashSet<string> Signed = Names(
        "Mu Skewness Contagion LogSurvival LogCdf LogDensity LogLikelihood Aic Bic Slope StartYear Years YearsBetween Changes",
        "MarginalRate MarginalRateAt ExceededRate Saving SavingRatio RelativeDifference LayerTrend.Rate LayerAdjustmentRow.Error",
        "FittedParameter.Value TruncatedParetoSeverity.Scale FactorRSquared FittedFactors "
            + "BodilyInjuryFactor PropertyDamageFactor",
        "AddedVariance");

    private static readonly HashSet<string> Unbounded = Names(
        "Limit Limits Width Top Upper Reach DisappearsAt PolicyLimit EachLimit EachLimits TotalLimit TotalLimits BasicTotalLimit",
        "PinnedLimits InconsistentLimits ExceededLimit AtEachLimit AtTotalLimit ByLimit IsoOptions.TruncationPoint Highest",
        "Mean Variance StandardDeviation CoefficientOfVariation Skewness Moment LimitedMoment LayerMoment MeanExcess Density",
        "LimitedExpectedValue LayerExpectedValue ExpectedValues AverageExpectedValue LayerLoss.ExpectedLoss SeverityPerPayment",
        "LogSurvival LogCdf LogDensity Quantile InverseSurvival Sample GeneratingFunction Payment Payments",
        "Estimate.Value RelativeError FactorCurve.FactorAt IndicatedTrendRow.Size LimitComparison.Fitted",
        "LimitComparison.RelativeDifference MarginalRateAt VarianceReduction");

    /// <summary>What is wrong with a value on its own; null if nothing is.</summary>
    public static string? Fault(Finding finding) => finding.Value switch
    {
        double.NaN => "is NaN",
        string text when text.Contains("NaN", StringComparison.Ordinal) => "prints NaN",
        double number when Has(Probabilities, finding) && number is < 0 or > 1 => "is not from 0 to 1",
        < 0.0 when !Has(Signed, finding) && !MayFall(finding) => "is negative",
        double number when double.IsInfinity(number) && !Has(Unbounded, finding) => "is infinite",
        > 0.0 when finding.Name is nameof(Severity.LogSurvival) or nameof(Severity.LogCdf) => "is above 0",
        Estimate estimate when Has(Probabilities, finding) && estimate.Value > 1 => "is not from 0 to 1",
        FactorInterval interval when interval.Lower > interval.Upper => "has its ends crossed",
        FactorRange range when range.Lowest > range.Highest => "has its ends crossed",
        RepairedTable repaired when !repaired.Table.CheckConsistency().IsConsistent => "is not consistent",
        LayerLoss loss when loss.SeverityPerPayment > loss.Layer.Width || loss.ExhaustionFrequency > Over(loss.Frequency) =>
            "pays more than its width, or is used up more often than entered",
        _ => null,
    };

    /// <summary>What is wrong with a result beside its arguments; null if nothing is.</summary>
    public static string? Fault(Call call, object? result) => (call.Member.Name, call.Values, AsNumber(result)) switch
    {
        ("LimitedExpectedValue", [var curve, double limit], double value) when IsMoney(curve) && value > Over(limit) =>
            "is above its limit",
        ("LayerExpectedValue", [var curve, Layer layer], double value) when IsMoney(curve) && value > Over(layer.Width) =>
            "is above its width",
        ("Payment", [_, double loss], double value) when value > Over(loss) => "is above the loss",
        ("LimitedExpectedValue", [Severity severity, double limit], double value)
            when limit > 1e-290 && Over(value) < limit * Asked(() => severity.Survival(limit)) =>
            "is below the limit times the survival",
        ("Cdf", [Severity severity, double x], double value)
            when value + Asked(() => severity.Survival(x)) is < 1 - Rounding or > 1 + Rounding =>
            "and the survival do not add up to 1",
        ("LimitedExpectedValue", [ILimitedExpectedValue curve, double[] limits, _], _)
            when ((double[])result!)
                .Where((value, i) => Differ(value, Asked(() => curve.LimitedExpectedValue(limits[i])))).Any() =>
            "differs from the value for one limit",
        _ => null,
    };

    private static HashSet<string> Names(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];

    private static bool Has(HashSet<string> names, Finding finding) =>
        names.Contains(finding.Name) || names.Contains($"{finding.Owner.Name}.{finding.Name}");

    // A curve through an inconsistent table keeps the sign of its fall, so that it shows.
    private static bool MayFall(Finding finding) =>
        finding.Name == "LayerExpectedValue" && !finding.Owner.IsAssignableTo(typeof(Severity));

    // A curve of factors has no currency, and a sum of claims is held to its limit as one claim is.
    private static bool IsMoney(object? curve) =>
        curve is Severity or GroupedCurve or AggregateDistribution or CombinedSingleLimit;

    private static double? AsNumber(object? result) => result as double? ?? (result as Estimate?)?.Value;

    private static double? Asked(Func<double> value) => ResultWalk.Attempt(() => value()) as double?;

    private static bool Differ(double value, double? other) =>
        other is double known && (value > Over(known) || known > Over(value));

    private static double Over(double bound) => (bound * (1 + Rounding)) + 1e-300;
}
