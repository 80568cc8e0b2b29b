using IncreasedLimits.Claims;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of claims and of their empirical curves.</summary>
public static class ClaimExhibits
{
    /// <summary>
    /// The counts and totals of all the claims, with the summary's notes. Its other parts have exhibits of their own.
    /// </summary>
    /// <param name="summary">The summary.</param>
    public static Exhibit ToExhibit(this ClaimSummary summary)
    {
        ArgumentNullException.ThrowIfNull(summary);
        ClaimTally all = summary.All;
        NumberFormat money = Money([all.AveragePayment]);
        var columns = new Quantities
        {
            { "Claims with a payment", all.Count, Counts },
            { "Paid at their limit", all.CensoredCount, Counts },
            { "With an attachment or deductible", summary.AttachedCount, Counts },
            { "Without both dates", summary.UndatedCount, Counts },
            { "Claims with no payment", summary.ZeroPaymentCount, Counts },
            { "Total payments", all.TotalPayment, money },
            { "Average payment", all.AveragePayment, money },
            { "Largest payment", summary.LargestPayment, money },
            { "ALAE of claims with a payment", all.TotalAlae > 0 ? all.TotalAlae : null, money },
            { "ALAE of claims with no payment", summary.ZeroPaymentAlae > 0 ? summary.ZeroPaymentAlae : null, money },
        };
        return new("Summary of the claims", columns, summary.Notes);
    }

    /// <summary>The claims by policy limit.</summary>
    /// <param name="byLimit">A summary's <see cref="ClaimSummary.ByLimit"/>.</param>
    public static Exhibit ToExhibit(this IReadOnlyDictionary<double, ClaimTally> byLimit)
    {
        ArgumentNullException.ThrowIfNull(byLimit);
        return Tallies("Claims by policy limit", "Policy limit", byLimit.Select(entry => (entry.Key, entry.Value)));
    }

    /// <summary>The claims by payment lag.</summary>
    /// <param name="byLag">A summary's <see cref="ClaimSummary.ByLag"/>.</param>
    public static Exhibit ToExhibit(this IReadOnlyDictionary<int, ClaimTally> byLag)
    {
        ArgumentNullException.ThrowIfNull(byLag);
        return Tallies("Claims by payment lag", "Lag", byLag.Select(entry => ((double)entry.Key, entry.Value)))
            .WithNotes(["The lag is the payment year minus the accident year, plus 1."]);
    }

    /// <summary>How many claims stand behind each limit.</summary>
    /// <param name="experience">A summary's <see cref="ClaimSummary.Experience"/>.</param>
    /// <exception cref="ArgumentException">A row is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<LimitExperience> experience) => new(
        "Claims behind each limit",
        new Tabulation<LimitExperience>(Lists.WithoutNull(experience))
        {
            { "Limit", row => row.Limit, Limit },
            { "Eligible", row => row.EligibleCount, Counts },
            { "Entering the layer", row => row.EnteringCount, Counts },
            { "Reaching the limit", row => row.ReachingCount, Counts },
        },
        ["A claim is eligible if its policy attaches below the limit and covers up to it. A layer starts at the limit before."]);

    /// <summary>The round amounts at which claims pile up.</summary>
    /// <param name="spikes">A summary's <see cref="ClaimSummary.Spikes"/>.</param>
    /// <exception cref="ArgumentException">A spike is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<PaymentSpike> spikes) => new(
        "Round payments",
        new Tabulation<PaymentSpike>(Lists.WithoutNull(spikes))
        {
            { "Payment", row => row.Amount, Limit },
            { "Claims at that amount", row => row.Count, Counts },
            { "Other claims within 10%", row => row.NearbyCount, Counts },
        },
        ["A spike may be a habit of settlement, or a limit that the data do not record."]);

    /// <summary>The experience of each layer of grouped claims.</summary>
    /// <param name="layers">The result of <see cref="GroupedCurve.LayersIn"/>.</param>
    /// <exception cref="ArgumentException">A layer is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<GroupedLayer> layers) => new(
        "Limited average severity by layer",
        new Tabulation<GroupedLayer>(Lists.WithoutNull(layers))
        {
            { "Width", row => row.Layer.Width, Limit },
            { "Attachment", row => row.Layer.Attachment, Limit },
            { "Eligible claims", row => row.EligibleCount, Counts },
            { "Entering the layer", row => row.EnteringCount, Counts },
            { "Losses", row => row.Losses, Money },
            { "Per eligible claim", row => row.ExpectedValue, Money },
        });

    /// <summary>The claims at risk, the survivors and the survival in each size interval.</summary>
    /// <param name="intervals">The result of <see cref="IntervalCounts.ToIntervals"/>, or the intervals of one lag.</param>
    /// <exception cref="ArgumentException">An interval is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<SurvivalInterval> intervals) => new(
        "Survival by size interval",
        new Tabulation<SurvivalInterval>(Lists.WithoutNull(intervals))
        {
            { "Above", row => row.Lower, Limit },
            { "Up to", row => row.Upper, Limit },
            { "At risk", row => row.AtRisk, Counts },
            { "Survivors", row => row.Survivors, Counts },
            { "Conditional survival", row => row.ConditionalSurvival, Fixed(6) },
            { "Survival", row => row.Survival, Fixed(6) },
        });

    /// <summary>The empirical survival and limited expected value, with its standard error, at some limits.</summary>
    /// <param name="estimate">The product-limit estimate.</param>
    /// <param name="limits">Limits of 0 or more. One beyond the estimate's reach has blank cells.</param>
    /// <exception cref="ArgumentException">There is no limit, or one is out of range.</exception>
    public static Exhibit ToExhibit(this ProductLimit estimate, IEnumerable<double> limits)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        ArgumentNullException.ThrowIfNull(limits);
        double[] rows = [.. limits.Select(limit => Guard.Amount(limit, nameof(limits)))];
        Guard.NotEmpty(rows.Length, nameof(limits));
        Func<double, double?> InReach(Func<double, double> value) => limit => limit <= estimate.Reach ? value(limit) : null;
        var columns = new Tabulation<double>(rows)
        {
            { "Limit", limit => limit, Limit },
            { "Survival", InReach(estimate.Severity.Survival), Fixed(6) },
            { "Limited severity", InReach(estimate.Severity.LimitedExpectedValue), Money },
            { "Standard error", InReach(estimate.StandardError), Money },
        };
        return new("Product-limit estimate", columns, estimate.Notes);
    }

    private static Exhibit Tallies(string title, string key, IEnumerable<(double Key, ClaimTally Tally)> rows)
    {
        NumberFormat money = Money([rows.Select(row => row.Tally.AveragePayment).DefaultIfEmpty().Max()]);
        var columns = new Tabulation<(double Key, ClaimTally Tally)>(rows)
        {
            { key, row => row.Key, Limit },
            { "Claims", row => row.Tally.Count, Counts },
            { "At their limit", row => row.Tally.CensoredCount, Counts },
            { "Share at limit", row => row.Tally.CensoredShare, Percent(1) },
            { "Total payments", row => row.Tally.TotalPayment, money },
            { "Average payment", row => row.Tally.AveragePayment, money },
        };
        columns.AddPart("ALAE", row => row.Tally.TotalAlae, money);
        return new(title, columns);
    }
}
