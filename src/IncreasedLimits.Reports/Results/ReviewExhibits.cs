using IncreasedLimits.Fitting;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>
/// Exhibits of a review and of the steps of the ISO procedure. <see cref="ReviewReport"/> puts them all on one page.
/// </summary>
public static class ReviewExhibits
{
    /// <summary>The factors with their intervals and the claims that reach each limit, then the review's notes.</summary>
    /// <param name="review">The review. If its claims are synthetic, the exhibit says so and shows the true factors.</param>
    public static Exhibit ToExhibit(this FactorReview review)
    {
        ArgumentNullException.ThrowIfNull(review);
        Exhibit factors = Factors(review);
        return new(Labeled(review, factors.Title), factors.Columns, [.. factors.Notes, .. review.Notes]);
    }

    /// <summary>The claims and the weight of each lag. The notes give the lag ratios and the notes of every step.</summary>
    /// <param name="fit">The result of the procedure.</param>
    public static Exhibit ToExhibit(this IsoFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        var columns = new Tabulation<(LagCurve Lag, double Weight)>(fit.SurvivalByLag.Lags.Zip(fit.LagWeights))
        {
            { "Lag", row => Label(row.Lag) },
            { "Claims", row => row.Lag.ClaimCount, Counts },
            { "Share of claims", row => row.Lag.ClaimCount / fit.SurvivalByLag.ClaimCount, Percent(2) },
            { "Weight", row => row.Weight, Percent(2) },
        };
        return new("Lag weights", columns, [$"The weights follow from the lag ratios {fit.LagRatios}.", .. fit.Notes]);
    }

    /// <summary>The observed and the expected claims in each lag. The notes give the ratios with their standard errors.</summary>
    /// <param name="fit">The fit of the lag ratios.</param>
    public static Exhibit ToExhibit(this LagFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        var columns = new Tabulation<int>(Enumerable.Range(0, fit.ObservedCounts.Count))
        {
            { "Lag", i => i + 1, Fixed(0) },
            { "Observed claims", i => fit.ObservedCounts[i], Counts },
            { "Expected claims", i => fit.ExpectedCounts[i], Fixed(1) },
        };
        IEnumerable<string> errors = fit.StandardErrors.Select(error => error is double known ? Text.Fixed(known, 4) : "none");
        return new("Fit of the lag ratios", columns,
        [
            $"{fit.Ratios}, with standard errors {string.Join(", ", errors)}, from ground-up claims paid in {fit.PaymentYears}.",
            .. fit.Notes,
        ]);
    }

    /// <summary>The survival of each lag at each size.</summary>
    /// <param name="survival">The curves.</param>
    public static Exhibit ToExhibit(this LagSurvival survival)
    {
        ArgumentNullException.ThrowIfNull(survival);
        return new("Survival by lag", ByLag(survival), survival.Notes);
    }

    /// <summary>The truncation point, the parameters and the sizes that were matched.</summary>
    /// <param name="tail">The tail.</param>
    public static Exhibit ToExhibit(this ParetoTail tail)
    {
        ArgumentNullException.ThrowIfNull(tail);
        NumberFormat money = Money([tail.TruncationPoint]);
        var columns = new Quantities
        {
            { "Truncation point, t", tail.TruncationPoint, money },
            { "Survival there, S(t)", tail.Survival(tail.TruncationPoint), Significant(4) },
            { "Shape", tail.Shape, Fixed(4) },
            { "Scale", tail.Scale, money },
            { "Smaller size matched", tail.NearSize, money },
            { "Larger size matched", tail.FarSize, money },
        };
        return new(
            "Pareto tail", columns, ["Above t the survival at x is S(t) × ((t + scale) / (x + scale))^shape.", .. tail.Notes]);
    }

    /// <summary>
    /// A title that says if the claims are synthetic, so that the label stays with a table or a chart taken from its report.
    /// </summary>
    internal static string Labeled(FactorReview review, string title) =>
        review.SyntheticLabel is null ? title : $"{title} (synthetic data)";

    internal static Exhibit Factors(FactorReview review)
    {
        var columns = new Tabulation<ReviewRow>(review.Rows)
        {
            { "Limit", row => row.Limit, Limit },
            { "Factor", row => row.Factor, Fixed(4) },
        };
        FitExhibits.AddInterval(columns, row => row.Interval);
        columns.Add("True factor (synthetic)", row => row.TrueFactor, Fixed(4));
        columns.Add("Claims reaching", row => row.Experience.ReachingCount, Counts);
        string intervals = review.Intervals is null
            ? "There are no confidence intervals."
            : FitExhibits.IntervalNote(review.Intervals);
        return new("Increased limits factors", columns,
        [
            $"{FactorExhibits.BasicLimitNote(review.Table.BasicLimit)} {intervals}",
            "Claims reaching a limit are counted among all the claims as given, before any trend.",
        ]);
    }

    internal static Tabulation<int> ByLag(LagSurvival survival)
    {
        var columns =
            new Tabulation<int>(Enumerable.Range(0, survival.Sizes.Count)) { { "Size", i => survival.Sizes[i], Money } };
        foreach (LagCurve lag in survival.Lags)
        {
            columns.Add($"Lag {Label(lag)}", i => lag.Survivals[i], Fixed(6));
        }

        return columns;
    }

    private static string Label(LagCurve lag) => Text.Number(lag.Lag) + (lag.IsPooled ? "+" : "");
}
