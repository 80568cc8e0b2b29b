using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The fitted and the empirical limited expected value at one limit. If no claim is ground-up, both are those of the claims
/// above the lowest attachment.
/// </summary>
public sealed class LimitComparison
{
    private LimitComparison(double limit, double fitted, double? empirical)
    {
        Limit = limit;
        Fitted = fitted;
        Empirical = empirical;
    }

    /// <summary>The limit.</summary>
    public double Limit { get; }

    /// <summary>The fitted curve's value.</summary>
    public double Fitted { get; }

    /// <summary>
    /// The value of the <see cref="ProductLimit"/> estimate or, for groups, of the <see cref="GroupedCurve"/>; null where that
    /// has none.
    /// </summary>
    public double? Empirical { get; }

    /// <summary>
    /// Fitted over empirical, minus 1: 0.02 if the curve is 2% above the claims; null without an empirical value.
    /// </summary>
    public double? RelativeDifference => Fitted == Empirical ? 0 : (Fitted / Empirical) - 1;

    /// <summary>The comparison as a table of one row.</summary>
    public override string ToString() => Print([this]);

    internal static string Print(IEnumerable<LimitComparison> rows) => Text.Table(
        ["Limit", "Fitted LEV", "Empirical LEV", "Difference"],
        rows.Select(row => (string[])
        [
            Text.Amount(row.Limit),
            FittedParameter.Show(row.Fitted, 6),
            row.Empirical is double empirical ? FittedParameter.Show(empirical, 6) : "unknown",
            row.RelativeDifference is double difference ? $"{Text.Fixed(Math.Round(100 * difference, 1) + 0.0, 1)}%" : "",
        ]));

    /// <summary>Whether the curve leaves enough claims above the lowest attachment to divide by.</summary>
    internal static bool IsPossible(ClaimSample sample, Severity severity) => severity.Survival(sample.LowestAttachment) > 1e-200;

    internal static IReadOnlyList<LimitComparison> At(ClaimSample sample, Severity severity, IEnumerable<double> limits)
    {
        Severity seen = sample.LowestAttachment > 0 ? severity.TruncatedBelow(sample.LowestAttachment) : severity;
        GroupedCurve? grouped = sample.Groups is null ? null : GroupedCurve.TryFrom(sample.Groups);
        return [.. limits.Select(limit => new LimitComparison(limit, seen.LimitedExpectedValue(limit), Empirical(limit)))];

        double? Empirical(double limit) =>
            sample.Groups is null ? RiskSet.At(sample, limit)?.Area
            : grouped?.Knows(limit) == true ? grouped.LimitedExpectedValue(limit)
            : null;
    }

    /// <summary>
    /// The groups' bounds, or up to ten amounts of 1, 2.5 or 5 times a power of ten that end at the largest claim.
    /// </summary>
    internal static IEnumerable<double> UsualLimits(ClaimSample sample)
    {
        if (sample.Groups is not null)
        {
            return sample.Groups.Where(group => group.Count > 0).Select(group => group.Attachment + group.Top)
                .Where(size => size > 0 && double.IsFinite(size)).Distinct().Order();
        }

        int top = (int)Math.Floor(Math.Log10(sample.LargestSize));
        double smallest = sample.Exact.Count > 0 ? sample.Exact.Sizes[0] : sample.LowestAttachment;
        return Enumerable.Range(top - 3, 4)
            .SelectMany(power => (double[])[Math.Pow(10, power), 2.5 * Math.Pow(10, power), 5 * Math.Pow(10, power)])
            .Where(limit => limit > smallest && limit <= sample.LargestSize).TakeLast(10).DefaultIfEmpty(sample.LargestSize);
    }
}
