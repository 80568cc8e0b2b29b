using System.Reflection;
using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using IncreasedLimits.Support;

namespace IncreasedLimits.Reports.Review;

/// <summary>The sections of a review's report. The review's notes appear once, together, and not under each table.</summary>
internal sealed class ReviewLayout(FactorReview review, ReportOptions options)
{
    private const string Sources =
        "Sources: Miccolis (1977), On the Theory of Increased Limits and Excess of Loss Pricing. "
        + "Palmer (2006), Increased Limits Ratemaking for Liability Insurance.";

    public Document ToDocument()
    {
        (string Name, string? Value)[] facts =
        [
            ("Data", options.DataSource),
            ("Claims used", Text.Amount(review.ClaimCount)),
            ("Basic limit", Text.Amount(review.Table.BasicLimit)),
            ("Computed with", $"IncreasedLimits {LibraryVersion()}"),
        ];
        (string Heading, IReadOnlyList<Block> Blocks)[] sections =
        [
            ("Factors", [.. Factors()]),
            ("Notes and cautions", review.Notes.Count == 0 ? [] : [new Block.Items(review.Notes, Numbered: false)]),
            ("Data", [.. Data()]),
            ("Assumptions", [Assumptions()]),
            ("Steps", [.. Steps()]),
            ("Fit", [.. Fit()]),
            ("Cost at each limit", [.. Costs()]),
            ("Consistency", [.. Consistency()]),
            ("Survival curves", review.Iso is null ? [] : [Curves(review.Iso)]),
        ];
        return new(
            options.Title,
            review.SyntheticLabel,
            [.. from fact in facts where fact.Value is not null select (fact.Name, fact.Value)],
            [.. sections.Where(section => section.Blocks.Count > 0)],
            Sources);
    }

    /// <summary>The package's version, without the commit that the build appends.</summary>
    private static string LibraryVersion() =>
        typeof(FactorReview).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    private static Block.Paragraph Say(string text) => new(text);

    private Block.Table Table(string sheetName, Exhibit exhibit) =>
        new(sheetName, new(ReviewExhibits.Labeled(review, exhibit.Title), exhibit.Columns, exhibit.Notes.Except(review.Notes)));

    private Block.Figure Labeled(Chart chart) => new(chart.WithTitle(ReviewExhibits.Labeled(review, chart.Title)));

    private IEnumerable<Block> Factors()
    {
        string method = review.Iso is null ? "to the individual claims" : "to the claims after weighting them by payment lag";
        yield return Say(
            "Each factor is the cost at its limit, with any loadings, over the cost at the basic limit. "
            + $"The losses come from a mixed exponential fitted {method}. "
            + ConsistencyExhibits.Verdict(review.Consistency)
            + (review.Notes.Count > 0 ? " Read them with the notes and cautions that follow." : ""));
        yield return Table("Factors", ReviewExhibits.Factors(review));
        if (review.Rows.Count > 1)
        {
            yield return new Block.Figure(Chart.FactorsByLimit(review));
        }
    }

    private IEnumerable<Block> Data()
    {
        ClaimSummary summary = review.Summary;
        yield return Say(
            $"These are all the claims as given, before any trend. The fit uses {Text.Amount(review.ClaimCount)} of them"
            + (review.SetAsideCount > 0 ? $"; the notes say why it sets aside {Text.Amount(review.SetAsideCount)}." : ".")
            + (summary.ByLag.Count == 0
                ? " No claim has both an accident date and a payment date, so there is no table by lag."
                : ""));
        if (options.DataNotes.Count > 0)
        {
            yield return new Block.Items(options.DataNotes, Numbered: false);
        }

        yield return Table("Claims", summary.ToExhibit());
        yield return Table("By policy limit", summary.ByLimit.ToExhibit());
        if (summary.ByLag.Count > 0)
        {
            yield return Table("By payment lag", summary.ByLag.ToExhibit());
        }

        if (summary.Spikes.Count > 0)
        {
            yield return Table("Round payments", summary.Spikes.ToExhibit());
        }

        yield return Table("Claims behind each limit", summary.Experience.ToExhibit());
    }

    private Block.Table Assumptions() => Table("Assumptions", new(
        "Assumptions, defaults included",
        [
            ExhibitColumn.OfText("Assumption", review.Assumptions.Select(assumption => assumption.Key)),
            ExhibitColumn.OfText("Value", review.Assumptions.Select(assumption => assumption.Value)),
        ]));

    private IEnumerable<Block> Steps()
    {
        yield return Say(review.Iso is null
            ? "The ISO procedure was not used, for the reason in the notes, so there are no lag weights and no smoothed tail."
            : "The steps follow the ISO mixed exponential procedure as Palmer (2006) describes it. Where he leaves a choice "
                + "open, the rule is this library's, so the result does not reproduce ISO's own filings.");
        yield return new Block.Items(review.Steps, Numbered: true);
        if (review.Iso is not IsoFit iso)
        {
            yield break;
        }

        yield return Table("Lag weights", iso.ToExhibit());
        yield return iso.LagFit is null
            ? Say("The lag ratios were selected, so there is no fit of them to show.")
            : Table("Lag ratios", iso.LagFit.ToExhibit());
        yield return iso.Tail is null
            ? Say("The tail was not smoothed: the mixed exponential is fitted to the lag-weighted curve as it is.")
            : Table("Pareto tail", iso.Tail.ToExhibit());
    }

    /// <summary>
    /// A likelihood is shown only for claims: that of a fit to a curve is for a single claim, and would mislead.
    /// </summary>
    private IEnumerable<Block> Fit()
    {
        yield return Say(
            (review.Iso is null
                ? "The empirical curve is the product-limit estimate, which allows for limits and attachments."
                : "The empirical curve is the lag-weighted survival before any smoothing.")
            + " Both curves are for sizes from the ground up, after any trend."
            + (ReferenceEquals(review.FittedCurve, review.Severity)
                ? ""
                : " No claim is ground-up, so the comparison is for the claims above the lowest attachment."));
        yield return Table("Fitted curve", review.Iso is null ? review.Fit.ToExhibit() : review.Severity.ToExhibit());
        yield return new Block.Figure(Chart.Survival(review));
        yield return Table(
            "Fitted and empirical",
            FitExhibits.Comparison(
                [.. review.Rows.Select(row => (row.Limit, row.Fitted, row.Empirical, row.RelativeDifference))]));
    }

    private IEnumerable<Block> Costs()
    {
        yield return Table(
            "Cost", review.Table.ToExhibit().WithTitle("Cost and factor").WithNotes([FactorExhibits.CostNote(review.Table)]));

        // With no loadings the chart would repeat that of the factors.
        if (FactorExhibits.CostParts(review.Table).Length > 1)
        {
            yield return Labeled(Chart.CostByComponent(review.Table));
        }
    }

    private IEnumerable<Block> Consistency()
    {
        yield return Table("Consistency", review.Consistency.ToExhibit());
        if (review.Rows.Count > 2)
        {
            yield return Labeled(Chart.MarginalRates(review.Consistency));
        }
    }

    private Block.Table Curves(IsoFit iso)
    {
        IReadOnlyList<double> sizes = iso.SurvivalByLag.Sizes;
        Tabulation<int> columns = ReviewExhibits.ByLag(iso.SurvivalByLag);
        columns.Add("Weighted", i => iso.EmpiricalCurve.Survival(sizes[i]), NumberFormat.Fixed(6));
        columns.Add("Smoothed", i => iso.Tail?.Survival(sizes[i]), NumberFormat.Fixed(6));
        columns.Add("Fitted", i => iso.Severity.Survival(sizes[i]), NumberFormat.Fixed(6));
        return Table("Survival curves", new("Share of claims above each size, at each step", columns));
    }
}
