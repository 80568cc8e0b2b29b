using IncreasedLimits.Support;
using IncreasedLimits.Trend;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of trend.</summary>
public static class TrendExhibits
{
    /// <summary>Each layer's expected loss before and after trend, and the rate that it realizes.</summary>
    /// <param name="trends">At least one layer's trend.</param>
    /// <exception cref="ArgumentException">There is no trend, or one is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<LayerTrend> trends)
    {
        IReadOnlyList<LayerTrend> rows = Lists.Filled(trends);
        bool indexed = rows.Any(row => row.IndexedLayer != row.Layer);
        NumberFormat money = Money(rows.Select(row => row.Before));
        var columns = new Tabulation<LayerTrend>(rows)
        {
            { "Width", row => row.Layer.Width, Limit },
            { "Attachment", row => row.Layer.Attachment, Limit },
            { "Indexed width", row => indexed ? row.IndexedLayer.Width : null, Limit },
            { "Indexed attachment", row => indexed ? row.IndexedLayer.Attachment : null, Limit },
            { "Loss before", row => row.Before, money },
            { "Loss after", row => row.After, money },
            { "Ground-up trend", row => row.GroundUpFactor - 1, Percent(2) },
            { "Trend in layer", row => row.Rate, Percent(2) },
        };
        return new("Trend by layer", columns, ["Losses are expected values per ground-up claim."]);
    }

    /// <summary>The total limits and the basic limits trend, and how they relate.</summary>
    /// <param name="trend">The trend.</param>
    public static Exhibit ToExhibit(this BasicLimitsTrend trend)
    {
        ArgumentNullException.ThrowIfNull(trend);
        return new("Basic and total limits trend", new Quantities
        {
            { "Basic limit", trend.BasicLimit, Limit },
            { "Basic limits severity before trend", trend.SeverityBefore, Money },
            { "Basic limits severity after trend", trend.SeverityAfter, Money },
            { "Total limits factor", trend.TotalLimitsFactor, Fixed(4) },
            { "Basic limits factor", trend.BasicLimitsFactor, Fixed(4) },
            { "Linear relative trend", trend.LinearRelativeTrend, Fixed(4) },
            { "Exponential relative trend", trend.ExponentialRelativeTrend, Fixed(4) },
        });
    }

    /// <summary>At each size, each year's value and the annual factor fitted to them.</summary>
    /// <param name="trend">The indications.</param>
    public static Exhibit ToExhibit(this IndicatedTrend trend)
    {
        ArgumentNullException.ThrowIfNull(trend);
        NumberFormat money = Money(trend.Rows.SelectMany(row => row.Values));
        var columns = new Tabulation<IndicatedTrendRow>(trend.Rows) { { "Size", row => row.Size, Limit } };
        foreach ((int i, double year) in trend.Years.Index())
        {
            columns.Add($"Year {Text.Number(year)}", row => row.Values[i], money);
        }

        columns.Add("Annual factor", row => row.AnnualFactor, Fixed(4));
        columns.Add("R squared", row => row.RSquared, Fixed(4));
        return new(
            "Indicated trend by size", columns,
            [$"The annual factors span {Text.Fixed(trend.Spread, 4)}; under uniform trend they are equal."]);
    }

    /// <summary>The indicated and the fitted annual factor at each size.</summary>
    /// <param name="fit">The fit.</param>
    public static Exhibit ToExhibit(this SizeTrendFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return new(
            "Trend function",
            [
                ExhibitColumn.OfNumbers("Size", fit.Sizes, Limit),
                ExhibitColumn.OfNumbers("Indicated factor", fit.IndicatedFactors, Fixed(4)),
                ExhibitColumn.OfNumbers("Fitted factor", fit.FittedFactors, Fixed(4)),
            ],
            [
                fit.Trend.ToString(),
                $"R squared is {Text.Fixed(fit.RSquared, 4)} in the regression "
                    + $"and {Text.Fixed(fit.FactorRSquared, 4)} in the factors.",
            ]);
    }
}
