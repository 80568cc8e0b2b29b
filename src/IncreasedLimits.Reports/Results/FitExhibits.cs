using IncreasedLimits.Fitting;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of fitted severities and of intervals on factors.</summary>
public static class FitExhibits
{
    /// <summary>
    /// The parameters with their standard errors. The notes give the status, the likelihood and the goodness of fit.
    /// </summary>
    /// <param name="fit">The fit.</param>
    public static Exhibit ToExhibit(this SeverityFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        var columns = new Tabulation<FittedParameter>(fit.Parameters)
        {
            { "Parameter", row => row.Name },
            { "Estimate", row => row.Value, Significant(6) },
            { "Standard error", row => row.StandardError, Significant(3) },
        };
        return new($"{Words(fit.Family)} fit", columns,
        [
            $"Status: {Words(fit.Status).ToLowerInvariant()}. Claims: {Text.Amount(fit.ClaimCount)}, "
                + $"of which {Text.Amount(fit.CensoredCount)} censored. Log-likelihood {Text.Fixed(fit.LogLikelihood, 2)}, "
                + $"AIC {Text.Fixed(fit.Aic, 2)}, BIC {Text.Fixed(fit.Bic, 2)}.",
            fit.GoodnessOfFit.ToString(),
            .. fit.Notes,
        ]);
    }

    /// <summary>The families in order of AIC. The notes say why any other has no place.</summary>
    /// <param name="ranking">The ranking.</param>
    public static Exhibit ToExhibit(this FamilyRanking ranking)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        var columns = new Tabulation<SeverityFit>(ranking.Fits)
        {
            { "Family", fit => Words(fit.Family) },
            { "Parameters", fit => fit.ParameterCount, Fixed(0) },
            { "Log-likelihood", fit => fit.LogLikelihood, Fixed(2) },
            { "AIC", fit => fit.Aic, Fixed(2) },
            { "BIC", fit => fit.Bic, Fixed(2) },
            { "KS distance", fit => fit.GoodnessOfFit.Distance, Fixed(4) },
            { "Status", fit => Words(fit.Status) },
        };
        return new(
            "Families by AIC", columns, ranking.Unranked.Select(entry => $"{Words(entry.Key)} is not ranked. {entry.Value}"));
    }

    /// <summary>Fitted against empirical limited expected values.</summary>
    /// <param name="comparison">A fit's <see cref="SeverityFit.Comparison"/>.</param>
    /// <exception cref="ArgumentException">A row is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<LimitComparison> comparison) =>
        Comparison(
            [.. Lists.WithoutNull(comparison).Select(row => (row.Limit, row.Fitted, row.Empirical, row.RelativeDifference))]);

    /// <summary>Each factor with its confidence interval and standard error.</summary>
    /// <param name="intervals">The intervals.</param>
    public static Exhibit ToExhibit(this FactorIntervals intervals)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        var columns = new Tabulation<FactorInterval>(intervals.Rows)
        {
            { "Limit", row => row.Limit, Limit },
            { "Factor", row => row.Factor, Fixed(4) },
        };
        AddInterval(columns, row => row);
        return new(
            "Factors with confidence intervals",
            columns,
            [$"{FactorExhibits.BasicLimitNote(intervals.BasicLimit)} {IntervalNote(intervals)}", .. intervals.Notes]);
    }

    /// <summary>The mean and the weight of each component.</summary>
    /// <param name="severity">The severity.</param>
    public static Exhibit ToExhibit(this MixedExponentialSeverity severity)
    {
        ArgumentNullException.ThrowIfNull(severity);
        NumberFormat means = severity.Means.Min() >= 1000 ? Fixed(0) : Showing(3, [1, .. severity.Means]);
        return new(
            "Mixed exponential",
            [
                ExhibitColumn.OfNumbers("Component", Enumerable.Range(1, severity.Means.Count).Select(i => (double)i), Fixed(0)),
                ExhibitColumn.OfNumbers("Mean", severity.Means, means),
                ExhibitColumn.OfNumbers("Weight", severity.Weights, Showing(3, [1e-4, .. severity.Weights])),
            ],
            [
                "The survival at x is the sum of weight × exp(−x / mean). "
                    + $"The unlimited mean is {Money([severity.Mean]).Format(severity.Mean)}.",
            ]);
    }

    /// <summary>The components. The notes give the likelihood and how close it is to the best possible.</summary>
    /// <param name="fit">The fit.</param>
    public static Exhibit ToExhibit(this MixedExponentialFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        Exhibit components = fit.Severity.ToExhibit();
        return components.WithNotes([.. components.Notes, LikelihoodNote(fit), .. fit.Notes]);
    }

    /// <summary>The components. The notes give the error of the approximation.</summary>
    /// <param name="approximation">The approximation.</param>
    public static Exhibit ToExhibit(this MixedExponentialApproximation approximation)
    {
        ArgumentNullException.ThrowIfNull(approximation);
        Exhibit components = approximation.Severity.ToExhibit();
        return components.WithNotes(
        [
            .. components.Notes,
            $"From {Significant(3).Format(approximation.SmallestLimit)} to {Significant(3).Format(approximation.LargestLimit)}, "
                + "the largest relative error in a limited expected value is "
                + $"{Scientific(1).Format(approximation.LimitedExpectedValueError)}, and the "
                + $"largest error in the survival is {Scientific(1).Format(approximation.SurvivalError)}.",
        ]);
    }

    internal static Exhibit Comparison((double Limit, double Fitted, double? Empirical, double? Difference)[] rows)
    {
        NumberFormat money = Money(rows.Select(row => row.Fitted));
        var columns = new Tabulation<(double Limit, double Fitted, double? Empirical, double? Difference)>(rows)
        {
            { "Limit", row => row.Limit, Limit },
            { "Fitted", row => row.Fitted, money },
            { "Empirical", row => row.Empirical, money },
            { "Difference", row => row.Difference, Percent(2) },
        };
        return new(
            "Fitted and empirical limited expected values",
            columns,
            rows.Any(row => row.Empirical is null)
                ? ["Where there is no empirical value, the claims cannot price the limit."]
                : []);
    }

    internal static void AddInterval<T>(Tabulation<T> columns, Func<T, FactorInterval?> interval)
    {
        columns.Add("Lower", row => interval(row)?.Lower, Fixed(4));
        columns.Add("Upper", row => interval(row)?.Upper, Fixed(4));
        columns.Add("Standard error", row => interval(row)?.StandardError, Fixed(4));
    }

    internal static string IntervalName(FactorIntervals intervals) =>
        $"{Text.Amount(100 * intervals.ConfidenceLevel)}% confidence interval";

    internal static string IntervalNote(FactorIntervals intervals) =>
        $"Lower and upper bound a {IntervalName(intervals)}, "
        + (intervals.ResampleCount == 0 ? "by the delta method" : $"from {Text.Amount(intervals.ResampleCount)} resamples")
        + ". It measures sampling error, not the error of the model or of the assumptions.";

    internal static string LikelihoodNote(MixedExponentialFit fit) =>
        $"The log-likelihood is {Text.Fixed(fit.LogLikelihood, 4)}." + (fit.LikelihoodGap is double gap
            ? $" No mixture with means between the same bounds is more than {Scientific(1).Format(gap)} higher."
            : "");

    /// <summary>"ShiftedPareto" is "Shifted Pareto", and "NotConverged" is "Not converged".</summary>
    private static string Words<T>(T name)
        where T : struct, Enum =>
        string.Concat(name.ToString().Select((c, i) => i > 0 && char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}"))
            .Replace("pareto", "Pareto", StringComparison.Ordinal);
}
