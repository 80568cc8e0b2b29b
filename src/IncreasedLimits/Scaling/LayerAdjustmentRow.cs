using IncreasedLimits.Support;

namespace IncreasedLimits.Scaling;

/// <summary>How well a single adjustment serves one layer.</summary>
public sealed class LayerAdjustmentRow
{
    internal LayerAdjustmentRow(Layer layer, double exactAdjustment, double singleAdjustment)
    {
        (Layer, ExactAdjustment, Error) = (layer, exactAdjustment, (singleAdjustment - exactAdjustment) / exactAdjustment);
        if (!double.IsFinite(Error))
        {
            throw new CalculationException(
                $"No single adjustment serves the layer {layer}, whose exact adjustment is {Text.Number(exactAdjustment)}.");
        }
    }

    /// <summary>The layer.</summary>
    public Layer Layer { get; }

    /// <summary>The state's excess layer factor over the countrywide one.</summary>
    public double ExactAdjustment { get; }

    /// <summary>The single adjustment over the exact one, less 1. Above 0, the single adjustment overprices the layer.</summary>
    public double Error { get; }

    /// <summary>The layer, its exact adjustment and the error on one line.</summary>
    public override string ToString() => string.Join("  ", Cells());

    internal string[] Cells() => [Layer.ToString(), Text.Fixed(ExactAdjustment, 4), $"{Text.Fixed(100 * Error, 2)}%"];
}
