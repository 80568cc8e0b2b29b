using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;
using IncreasedLimits.Reports.Charts;
using IncreasedLimits.Reports.Formats;
using IncreasedLimits.Trend;
using static System.FormattableString;

namespace IncreasedLimits.Reports;

/// <summary>A chart, drawn as SVG that has no script and refers to nothing outside itself.</summary>
public sealed class Chart
{
    private const string FactorsTitle = "Factors by limit";
    private const string SurvivalTitle = "Fitted and empirical survival";
    private const int TitleSize = 15;
    private const int TitleHeight = 32;

    private readonly string marks;
    private readonly int height;

    private Chart(string title, Plot plot)
        : this(title, plot.Draw(), plot.Height)
    {
    }

    private Chart(string title, string marks, int height) =>
        (Title, this.marks, this.height) = (PlainText.Checked(title), marks, height);

    /// <summary>The title.</summary>
    public string Title { get; }

    /// <summary>The factors against the limit, on a log scale.</summary>
    /// <param name="table">The table.</param>
    public static Chart FactorsByLimit(FactorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        FactorRow[] rows = FactorExhibits.RowsWithBasic(table);
        return new(FactorsTitle, Plots.Factors([.. rows.Select(row => (row.Limit, row.Factor))], null, []));
    }

    /// <inheritdoc cref="FactorsByLimit(FactorTable)"/>
    public static Chart FactorsByLimit(PublishedTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(FactorsTitle, Plots.Factors([.. table.Limits.Zip(table.Factors)], null, []));
    }

    /// <summary>The factors against the limit, each with its confidence interval.</summary>
    /// <param name="intervals">The intervals.</param>
    public static Chart FactorsByLimit(FactorIntervals intervals)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        return new(FactorsTitle, Plots.Factors([.. intervals.Rows.Select(row => (row.Limit, row.Factor))], intervals, []));
    }

    /// <summary>
    /// A review's factors, with their intervals if it has them and the true factors if its claims are synthetic.
    /// </summary>
    /// <param name="review">The review.</param>
    public static Chart FactorsByLimit(FactorReview review)
    {
        ArgumentNullException.ThrowIfNull(review);
        return new(ReviewExhibits.Labeled(review, FactorsTitle), Plots.Factors(
            [.. review.Rows.Select(row => (row.Limit, row.Factor))],
            review.Intervals,
            [.. review.Rows.Where(row => row.TrueFactor is not null).Select(row => (row.Limit, row.TrueFactor!.Value))]));
    }

    /// <summary>Fitted against empirical survival on log axes, as far as the empirical curve goes.</summary>
    /// <param name="fitted">The fitted severity. If no claim is ground-up, truncate it below the lowest attachment first.</param>
    /// <param name="empirical">The empirical severity, such as <see cref="Claims.ProductLimit.Severity"/>.</param>
    /// <exception cref="ArgumentException">The empirical severity has no size above 0.</exception>
    /// <exception cref="CalculationException">The fitted severity does not reach as far as the empirical one.</exception>
    public static Chart Survival(Severity fitted, TabulatedSeverity empirical)
    {
        ArgumentNullException.ThrowIfNull(fitted);
        ArgumentNullException.ThrowIfNull(empirical);
        return new(SurvivalTitle, Plots.Survival(fitted, empirical, tail: null));
    }

    /// <summary>A review's fitted and empirical survival on log axes, with its Pareto tail if it has one.</summary>
    /// <param name="review">The review.</param>
    public static Chart Survival(FactorReview review)
    {
        ArgumentNullException.ThrowIfNull(review);
        Plot plot = Plots.Survival(review.FittedCurve, review.EmpiricalCurve, review.Iso?.Tail);
        return new(ReviewExhibits.Labeled(review, SurvivalTitle), plot);
    }

    /// <summary>
    /// The marginal rates on log axes, with each breach marked. A rate of 0 or less has a place below the scale.
    /// </summary>
    /// <param name="report">The result of the consistency test.</param>
    public static Chart MarginalRates(ConsistencyReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return new("Marginal rates", Plots.MarginalRates(report));
    }

    /// <summary>A column for each limit, stacked from the loss, the expenses and the risk loads.</summary>
    /// <param name="table">The table.</param>
    public static Chart CostByComponent(FactorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new("Cost by component", Plots.Costs(table));
    }

    /// <summary>A bar for the trend rate in each layer, the first at the bottom, against the ground-up rate.</summary>
    /// <param name="trends">At least one layer's trend.</param>
    /// <exception cref="ArgumentException">There is no trend, or one is null.</exception>
    public static Chart TrendByLayer(IEnumerable<LayerTrend> trends) => new("Trend by layer", Plots.Trends(Lists.Filled(trends)));

    /// <summary>The same chart under another title.</summary>
    /// <param name="title">The title; empty for none. One that is wider than the chart is drawn with an ellipsis.</param>
    public Chart WithTitle(string title) => new(title, marks, height);

    /// <summary>
    /// The chart as one svg element, which is both a whole SVG file and a fragment of HTML for a notebook or a page.
    /// </summary>
    public string ToSvg() => ToSvg(drawTitle: Title.Length > 0);

    /// <summary>Creates or replaces an SVG file, whole or not at all.</summary>
    /// <param name="path">The file's path, which should end in .svg.</param>
    /// <inheritdoc cref="OutputFile.Replace" path="/exception"/>
    public void Save(string path) => OutputFile.ReplaceText(path, writer => writer.Write(ToSvg()));

    /// <summary>The title.</summary>
    public override string ToString() => Title;

    /// <summary>The title is drawn here because OxyPlot would read "^{" and "_{" in it as markup.</summary>
    internal string ToSvg(bool drawTitle)
    {
        int top = drawTitle ? TitleHeight : 0, full = height + top;
        string heading = drawTitle
            ? Invariant($"<text x=\"6\" y=\"22\" font-size=\"{TitleSize}\" font-weight=\"bold\">")
                + $"{PlainText.Escape(FittedTitle())}</text>\n"
            : "";
        return Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Plot.Width}" height="{full}" viewBox="0 0 {Plot.Width} {full}"
             role="img" style="max-width:100%;height:auto" class="tex2jax_ignore mathjax_ignore" stroke-linejoin="round"
             font-family="Arial, Helvetica, 'Liberation Sans', sans-serif" font-size="{Plot.FontSize}">
            <title>{PlainText.Escape(Title)}</title>
            <rect width="100%" height="100%" fill="#fff"/>
            {heading}<g transform="translate(0 {top})">
            {marks}</g>
            </svg>

            """);
    }

    /// <summary>Bold letters are up to a tenth wider than plain ones.</summary>
    private string FittedTitle() => Enumerable.Range(2, 200).Reverse()
        .Select(length => PlainText.Shorten(Title, length))
        .First(text => 1.1 * SvgCanvas.TextWidth(text, TitleSize) <= Plot.Width - 12);
}
