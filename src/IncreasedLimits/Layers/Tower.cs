using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>Layers stacked on one another, from the lowest up. There may be gaps between them, but no overlap.</summary>
public sealed class Tower
{
    /// <summary>Creates the tower.</summary>
    /// <param name="layers">At least one, each with a width above 0 and attaching at or above the top of the one before.</param>
    /// <exception cref="ArgumentException">There is no layer, one is empty, or two overlap or are out of order.</exception>
    public Tower(IEnumerable<Layer> layers)
    {
        ArgumentNullException.ThrowIfNull(layers);
        Layer[] copy = [.. layers];
        Guard.NotEmpty(copy.Length, nameof(layers));
        for (int i = 0; i < copy.Length; i++)
        {
            if (copy[i].Width == 0)
            {
                throw new ArgumentException($"layers must each have a width above 0, but one is {copy[i]}.", nameof(layers));
            }

            // 0.1 + 0.2 is a hair above 0.3 in binary, and a layer that attaches at 0.3 does not overlap it.
            if (i > 0 && copy[i].Attachment < copy[i - 1].Top * (1 - 1e-15))
            {
                throw new ArgumentException(
                    $"layers must rise without overlap, but {copy[i]} attaches below the top of {copy[i - 1]}.", nameof(layers));
            }
        }

        Layers = copy.AsReadOnly();
    }

    /// <summary>The layers, from the lowest up.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>The loss above which the lowest layer pays.</summary>
    public double Attachment => Layers[0].Attachment;

    /// <summary>The loss at which the highest layer is used up; infinity if it is unlimited.</summary>
    public double Top => Layers[^1].Top;

    /// <summary>The tower with a layer between each two neighbours in a list of ground-up amounts.</summary>
    /// <param name="boundaries">At least two, 0 or more, in increasing order. The last may be infinite.</param>
    /// <exception cref="ArgumentException">
    /// There are fewer than two, or one is out of range, out of order or repeated.
    /// </exception>
    public static Tower Between(IEnumerable<double> boundaries)
    {
        ArgumentNullException.ThrowIfNull(boundaries);
        double[] points = [.. boundaries.Select(point => Guard.Amount(point, nameof(boundaries)))];
        Guard.Increasing(points, nameof(boundaries));
        return points.Length >= 2
            ? new(points.Zip(points.Skip(1), Layer.Between))
            : throw new ArgumentException(
                $"boundaries must hold at least two values, but holds {Text.Number(points.Length)}.", nameof(boundaries));
    }

    /// <summary>What each layer pays on one ground-up loss.</summary>
    /// <param name="loss">0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The loss is negative or NaN.</exception>
    public IReadOnlyList<double> Payments(double loss) => [.. Layers.Select(layer => layer.Payment(loss))];

    /// <summary>The expected loss in each layer per ground-up claim; infinity where it diverges.</summary>
    /// <param name="curve">The ground-up curve.</param>
    /// <exception cref="CalculationException">The curve gives a negative value or NaN.</exception>
    public IReadOnlyList<double> ExpectedValues(ILimitedExpectedValue curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return [.. Layers.Select(layer => CurveValues.InLayer(curve, layer))];
    }

    /// <summary>The layers as the market writes them, from the lowest up.</summary>
    public override string ToString() => string.Join("; ", Layers);
}
