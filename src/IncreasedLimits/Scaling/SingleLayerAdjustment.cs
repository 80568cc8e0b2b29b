using IncreasedLimits.Factors;
using IncreasedLimits.Support;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Scaling;

/// <summary>
/// One number that turns every countrywide excess layer factor into a state's, with its error in the chosen layers.
/// </summary>
public sealed class SingleLayerAdjustment
{
    internal SingleLayerAdjustment(
        double basicLimit, double selectedRatio, double factor, Layer[] layers, IEnumerable<double> exact)
    {
        (BasicLimit, SelectedRatio, Factor) = (basicLimit, selectedRatio, factor);
        Rows = layers.Zip(exact, (layer, adjustment) => new LayerAdjustmentRow(layer, adjustment, factor)).ToArray().AsReadOnly();
        LargestError = Rows.Max(row => Math.Abs(row.Error));
        WorstLayer = Rows.First(row => Math.Abs(row.Error) == LargestError).Layer;
    }

    /// <summary>The basic limit to which the excess layer factors are relative.</summary>
    public double BasicLimit { get; }

    /// <summary>
    /// The ratio that stands for every layer's own: Venter's d for a scale, and his q for a combined single limit.
    /// </summary>
    public double SelectedRatio { get; }

    /// <summary>
    /// What multiplies a countrywide excess layer factor, which is the difference of two increased limits factors.
    /// </summary>
    public double Factor { get; }

    /// <summary>Each chosen layer with its exact adjustment and the error of <see cref="Factor"/>.</summary>
    public IReadOnlyList<LayerAdjustmentRow> Rows { get; }

    /// <summary>The largest relative error, without its sign: 0.02 if no chosen layer is mispriced by more than 2%.</summary>
    public double LargestError { get; }

    /// <summary>A layer that has the largest error.</summary>
    public Layer WorstLayer { get; }

    /// <summary>
    /// The state's table: each factor I becomes 1 + <see cref="Factor"/> (I - 1). That adjusts the layers from the basic limit
    /// up, so <see cref="LargestError"/> bounds the error only if they are among the chosen layers.
    /// </summary>
    /// <param name="table">The countrywide table of expected loss factors. It must start at <see cref="BasicLimit"/>.</param>
    /// <exception cref="ArgumentException">The table has another basic limit, or a limit below it.</exception>
    public PublishedTable ApplyTo(PublishedTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return table.BasicLimit == BasicLimit
            ? TableTrend.WithExcessTimes(table, Factor)
            : throw new ArgumentException(
                $"The adjustment is for the basic limit {Text.Amount(BasicLimit)}, "
                + $"but the table's is {Text.Amount(table.BasicLimit)}.",
                nameof(table));
    }

    /// <summary>The adjustment, and each layer's exact adjustment and error, as aligned text.</summary>
    public override string ToString() =>
        $"Adjustment {Text.Fixed(Factor, 4)} from the ratio {Text.Fixed(SelectedRatio, 4)}; "
        + $"largest error {Text.Fixed(100 * LargestError, 2)}% in {WorstLayer}\n"
        + Text.Table(["Layer", "Exact", "Error"], Rows.Select(row => row.Cells()));

    internal static Layer[] Checked(IEnumerable<Layer> layers)
    {
        ArgumentNullException.ThrowIfNull(layers);
        Layer[] chosen = [.. layers];
        Guard.NotEmpty(chosen.Length, nameof(layers));
        return chosen;
    }
}
