using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.Trend;
using OxyPlot;

namespace IncreasedLimits.Reports.Charts;

/// <summary>The marks of each kind of chart.</summary>
internal static class Plots
{
    private const int CurvePoints = 1200;
    private const int MostLayerLabels = 60;

    public static Plot Factors(
        (double Limit, double Factor)[] factors, FactorIntervals? intervals, (double Limit, double Factor)[] truth)
    {
        IReadOnlyList<FactorInterval> ranges = intervals?.Rows ?? [];
        double[] values =
            [.. factors.Concat(truth).Select(row => row.Factor), .. ranges.SelectMany(row => (double[])[row.Lower, row.Upper])];
        var plot = new Plot(
            Scale.Limits("Limit", [.. factors.Select(row => row.Limit)]),
            Scale.Linear("Factor", values.Where(double.IsFinite), percent: false));
        if (intervals is not null)
        {
            // An interval with no upper end runs to the largest value shown.
            double top = values.Where(double.IsFinite).Max();
            var bars = ranges.Select(row => (row.Limit, row.Lower, Math.Min(row.Upper, top)));
            plot.Ranges(FitExhibits.IntervalName(intervals), bars, Palette.LightBlue);
        }

        plot.Line("Factor", factors, Palette.Blue, LineStyle.Solid, MarkerType.Circle);
        if (truth.Length > 0)
        {
            plot.Line("True factor", truth, Palette.Orange, LineStyle.Dash, MarkerType.None);
        }

        return plot;
    }

    /// <summary>The curves from where the claims start to thin out up to the last size of the empirical one.</summary>
    public static Plot Survival(Severity fitted, TabulatedSeverity empirical, ParetoTail? tail)
    {
        double last = empirical.Sizes[^1];
        if (last <= 0)
        {
            throw new ArgumentException("empirical must have a size above 0, but has none.", nameof(empirical));
        }

        double first = empirical.Sizes.Where((size, i) => size > 0 && empirical.Survivals[i] <= 0.99).FirstOrDefault(last);
        first = Math.Min(first, last / 10);

        // Two points to a pixel show every step that can be seen, however many claims there are.
        // A curve that falls to 0, which has no place on the scale, ends just short of that.
        double[] sizes =
        [
            .. Enumerable.Range(0, CurvePoints)
                .Select(i => Math.Exp(double.Lerp(Math.Log(first), Math.Log(last), (double)i / CurvePoints))),
            empirical.Survivals[^1] > 0 ? last : last * (1 - 1e-3),
        ];
        (double Size, double Survival)[] Trace(Func<double, double> survival, double from, double floor) =>
            [.. sizes.Where(size => size >= from).Select(size => (size, survival(size))).Where(point => point.Item2 > floor)];

        // A curve that misses the tail by far leaves the chart, and does not squeeze the claims into a corner of it.
        var observed = Trace(empirical.Survival, 0, 0);
        double lowest = observed.Select(point => point.Survival).DefaultIfEmpty(1).Min() / 100;
        var modeled = Trace(fitted.Survival, 0, lowest);
        var smoothed = tail is null ? [] : Trace(tail.Survival, tail.TruncationPoint, lowest);
        var plot = new Plot(
            Scale.Logarithmic("Claim size", [first, last]),
            Scale.Logarithmic(
                "Share of claims above", [1, 0.5, .. observed.Concat(modeled).Concat(smoothed).Select(point => point.Survival)]));
        plot.Line("Empirical", observed, Palette.Orange, LineStyle.Solid, MarkerType.None);
        if (smoothed.Length > 0)
        {
            plot.Line("Pareto tail", smoothed, Palette.Gray, LineStyle.Dot, MarkerType.None);
        }

        plot.Line("Fitted", modeled, Palette.Blue, LineStyle.Dash, MarkerType.None);
        return plot;
    }

    public static Plot MarginalRates(ConsistencyReport report)
    {
        (double Limit, double Rate)[] Rates(IEnumerable<ConsistencyRow> rows) =>
            [.. from row in rows
                let rate = ConsistencyExhibits.RatePerThousand(row)
                where rate is not null
                select (row.Limit, rate.Value)];

        var rates = Rates(report.Rows);
        var plot = new Plot(
            Scale.Limits("Limit at the top of the step", [.. rates.Select(point => point.Limit)]),
            Scale.Logarithmic("Rate per 1,000 of limit", [.. rates.Select(point => point.Rate)]));
        plot.Line("Marginal rate", rates, Palette.Blue, LineStyle.Solid, MarkerType.Circle);
        if (!report.IsConsistent)
        {
            plot.Line(
                "Breach", Rates(report.Rows.Where(row => !row.IsConsistent)), Palette.Orange, LineStyle.None, MarkerType.Diamond);
        }

        return plot;
    }

    public static Plot Costs(FactorTable table)
    {
        FactorRow[] rows = FactorExhibits.RowsWithBasic(table);
        string[] labels = [.. rows.Select(row => Scale.Compact(row.Limit))];
        int stride = Enumerable.Range(1, labels.Length).First(step =>
            labels.Zip(labels.Skip(step)).All(pair => Scale.HaveRoom(pair.First, pair.Second, step / (labels.Length + 0.2))));
        var plot = new Plot(
            Scale.Categories("Limit", labels, stride),
            Scale.Linear("Cost per ground-up claim", [0, .. rows.Select(row => row.Cost)], percent: false));
        double[] tops = new double[rows.Length];
        foreach (var ((name, amount), color) in FactorExhibits.CostParts(table).Zip(Palette.Parts))
        {
            double[] bottoms = tops;
            tops = [.. rows.Select((row, i) => bottoms[i] + amount(row))];
            plot.Bars(name, tops.Select((top, i) => ((i - 0.33, bottoms[i]), (i + 0.33, top))), color);
        }

        return plot;
    }

    /// <summary>The first layer is at the bottom, as in a tower of cover.</summary>
    public static Plot Trends(IReadOnlyList<LayerTrend> trends)
    {
        double[] rates = [0, .. trends.SelectMany(trend => (double[])[trend.Rate, trend.GroundUpFactor - 1])];
        string[] labels = [.. trends.Select(trend => trend.Layer + (trend.IndexedLayer == trend.Layer ? "" : ", indexed"))];
        int stride = ((labels.Length - 1) / MostLayerLabels) + 1;
        var plot = new Plot(
            Scale.Linear("Trend in expected loss", rates, percent: true), Scale.Categories("Layer", labels, stride))
        {
            Height = 90 + (30 * Math.Min(trends.Count, MostLayerLabels)),
        };
        plot.Bars("Trend in the layer", trends.Select((trend, i) => ((0.0, i - 0.3), (trend.Rate, i + 0.3))), Palette.LightBlue);
        plot.Line(
            "Ground-up trend",
            trends.SelectMany(
                (trend, i) => ((double, double)[])[(trend.GroundUpFactor - 1, i - 0.5), (trend.GroundUpFactor - 1, i + 0.5)]),
            Palette.Ink,
            LineStyle.Dash,
            MarkerType.None);
        return plot;
    }
}
