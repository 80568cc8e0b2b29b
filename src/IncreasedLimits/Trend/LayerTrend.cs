using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>What a ground-up trend does to the expected loss in one layer.</summary>
public sealed class LayerTrend
{
    internal LayerTrend(Layer layer, Layer indexedLayer, double groundUpFactor, double before, double after)
    {
        (Layer, IndexedLayer, GroundUpFactor, Before, After) = (layer, indexedLayer, groundUpFactor, before, after);
        Factor = RatioTerms.Ratio(after, before);
    }

    /// <summary>The layer before trend.</summary>
    public Layer Layer { get; }

    /// <summary>The layer after trend: the same one, unless its bounds were indexed.</summary>
    public Layer IndexedLayer { get; }

    /// <summary>What multiplied every claim.</summary>
    public double GroundUpFactor { get; }

    /// <summary>The layer's expected loss per ground-up claim before trend.</summary>
    public double Before { get; }

    /// <summary>The layer's expected loss per ground-up claim after trend.</summary>
    public double After { get; }

    /// <summary>The trend factor that the layer realizes: after over before.</summary>
    public double Factor { get; }

    /// <summary>The trend rate that the layer realizes: 0.11 for a rise of 11%.</summary>
    public double Rate => (After - Before) / Before;

    /// <summary>The layer and its expected loss before and after trend, as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Trend", "Layer", "Expected loss", "Ground-up factor", "Layer factor"],
        [
            ["before", Layer.ToString(), Text.Fixed(Before, 2), "", ""],
            ["after", IndexedLayer.ToString(), Text.Fixed(After, 2), Text.Fixed(GroundUpFactor, 4), Text.Fixed(Factor, 4)],
        ]);
}
