using IncreasedLimits.Scaling;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of adjustments for a state or a class.</summary>
public static class ScalingExhibits
{
    /// <summary>The scale and the ratios that go with it.</summary>
    /// <param name="adjustment">The adjustment.</param>
    public static Exhibit ToExhibit(this ScaleAdjustment adjustment)
    {
        ArgumentNullException.ThrowIfNull(adjustment);
        return new("Scale adjustment", new Quantities
        {
            { "Basic limit", adjustment.BasicLimit, Limit },
            { "Basic limits severity, state over countrywide", adjustment.SeverityRatio, Fixed(4) },
            { "Scale on every claim", adjustment.Scale, Fixed(4) },
            { "Countrywide factor for the basic limit over the scaled one", adjustment.BasicLimitFactor, Fixed(4) },
        });
    }

    /// <summary>A triangle with a row for each attachment and a column for each top of a layer.</summary>
    /// <param name="matrix">The ratios.</param>
    public static Exhibit ToExhibit(this LayerRatioMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        var columns = new Tabulation<double>(matrix.Limits.SkipLast(1)) { { "Attachment", attachment => attachment, Limit } };
        foreach (double top in matrix.Limits.Skip(1))
        {
            columns.Add(
                Limit.Format(top), attachment => attachment < top ? matrix.RatioBetween(attachment, top) : null, Fixed(3));
        }

        return new(
            "Layer ratios",
            columns,
            [
                "Each column is the top of a layer.",
                $"The ratios run from {Fixed(3).Format(matrix.Smallest)} to {Fixed(3).Format(matrix.Largest)}.",
            ]);
    }

    /// <summary>Each layer's exact adjustment beside the single one, with the error.</summary>
    /// <param name="adjustment">The adjustment.</param>
    public static Exhibit ToExhibit(this SingleLayerAdjustment adjustment)
    {
        ArgumentNullException.ThrowIfNull(adjustment);
        var columns = new Tabulation<LayerAdjustmentRow>(adjustment.Rows)
        {
            { "Width", row => row.Layer.Width, Limit },
            { "Attachment", row => row.Layer.Attachment, Limit },
            { "Exact adjustment", row => row.ExactAdjustment, Fixed(4) },
            { "Single adjustment", _ => adjustment.Factor, Fixed(4) },
            { "Error", row => row.Error, Percent(2) },
        };
        return new("Adjustment of excess layer factors", columns,
        [
            $"{FactorExhibits.BasicLimitNote(adjustment.BasicLimit)} "
                + $"The selected ratio is {Text.Fixed(adjustment.SelectedRatio, 4)}. "
                + $"The largest error is {Percent(2).Format(adjustment.LargestError)}, in {adjustment.WorstLayer}.",
        ]);
    }
}
