using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>The experience of one layer, from the policies whose limits cover all of it (Palmer, 2006, section 4).</summary>
public sealed class GroupedLayer
{
    internal GroupedLayer(Layer layer, double eligibleCount, double enteringCount, double losses)
    {
        Layer = layer;
        EligibleCount = eligibleCount;
        EnteringCount = enteringCount;
        Losses = losses;
    }

    /// <summary>The layer.</summary>
    public Layer Layer { get; }

    /// <summary>The claims, of any size, of the policies whose limits reach the top of the layer.</summary>
    public double EligibleCount { get; }

    /// <summary>How many of those claims are above the bottom of the layer.</summary>
    public double EnteringCount { get; }

    /// <summary>What those claims cost in the layer.</summary>
    public double Losses { get; }

    /// <summary>The losses per eligible claim: the layer's part of the limited average severity.</summary>
    public double ExpectedValue => Losses / EligibleCount;

    /// <summary>The layer and its experience on one line.</summary>
    public override string ToString() =>
        $"{Layer}: {Text.Amount(EnteringCount)} of {Text.Amount(EligibleCount)} claims enter, at a cost of {Text.Amount(Losses)}";
}
