using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The factor at one limit of a <see cref="FactorReview"/>, with the evidence for it.</summary>
public sealed class ReviewRow
{
    internal ReviewRow(double factor, FactorInterval? interval, double? trueFactor, LimitExperience experience, ReviewCurve curve)
    {
        (Factor, Interval, TrueFactor, Experience) = (factor, interval, trueFactor, experience);
        Fitted = curve.Comparable.LimitedExpectedValue(Limit);
        Empirical = Limit <= curve.Empirical.Reach ? curve.Empirical.LimitedExpectedValue(Limit) : null;
    }

    /// <summary>The limit.</summary>
    public double Limit => Experience.Limit;

    /// <summary>The factor, with its loadings.</summary>
    public double Factor { get; }

    /// <summary>Its confidence interval; null if the review has none.</summary>
    public FactorInterval? Interval { get; }

    /// <summary>The factor from the true severity, with the same loadings; null unless the claims are synthetic.</summary>
    public double? TrueFactor { get; }

    /// <summary>How many claims stand behind the factor, at their sizes before trend.</summary>
    public LimitExperience Experience { get; }

    /// <summary>The limited expected value of <see cref="FactorReview.FittedCurve"/>.</summary>
    public double Fitted { get; }

    /// <summary>The limited expected value of <see cref="FactorReview.EmpiricalCurve"/>; null beyond its reach.</summary>
    public double? Empirical { get; }

    /// <summary>
    /// Fitted over empirical, minus 1: 0.02 if the curve is 2% above the claims; null without an empirical value.
    /// </summary>
    public double? RelativeDifference => (Fitted / Empirical) - 1;

    /// <summary>The row as a table of one row.</summary>
    public override string ToString() => Print([this]);

    internal static string Print(IReadOnlyList<ReviewRow> rows)
    {
        (string Header, Func<ReviewRow, string> Cell)[] all =
        [
            ("Limit", row => Text.Amount(row.Limit)),
            ("Factor", row => Show(row.Factor, 3)),
            ("Lower", row => Show(row.Interval?.Lower, 3)),
            ("Upper", row => Show(row.Interval?.Upper, 3)),
            ("True", row => Show(row.TrueFactor, 3)),
            ("Fitted LEV", row => Show(row.Fitted, row.Fitted < 1000 ? 2 : 0)),
            ("Empirical LEV", row => Show(row.Empirical, row.Fitted < 1000 ? 2 : 0)),
            ("Claims reaching", row => Text.Amount(row.Experience.ReachingCount)),
        ];
        var shown = Array.FindAll(all, column => rows.Any(row => column.Cell(row).Length > 0));
        return Text.Table(
            [.. shown.Select(column => column.Header)], rows.Select(row => Array.ConvertAll(shown, column => column.Cell(row))));
    }

    private static string Show(double? value, int decimals) => value is double known ? Text.Fixed(known, decimals) : "";
}
