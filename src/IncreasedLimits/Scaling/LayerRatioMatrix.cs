using IncreasedLimits.Support;

namespace IncreasedLimits.Scaling;

/// <summary>A ratio for the layer between every two of some limits, as in Venter's (1982) appendix 1.</summary>
public sealed class LayerRatioMatrix
{
    private const int MostLimits = 1000;

    private readonly double[] limits;

    // Row i holds the layers that attach at limit i.
    private readonly double[][] ratios;

    internal LayerRatioMatrix(IEnumerable<double> limits, Func<Layer, double> ratio)
    {
        ArgumentNullException.ThrowIfNull(limits);
        double[] bounds = this.limits = [.. limits.Select(limit => Guard.Amount(limit, nameof(limits)))];
        Guard.Increasing(bounds, nameof(limits));
        if (bounds.Length is < 2 or > MostLimits)
        {
            throw new ArgumentException(
                $"limits must hold from 2 to 1,000 values, but holds {Text.Amount(bounds.Length)}.", nameof(limits));
        }

        Layer[][] rows =
            [.. bounds[..^1].Select((bottom, i) => bounds[(i + 1)..].Select(top => Layer.Between(bottom, top)).ToArray())];
        ratios = [.. rows.Select(row => row.Select(ratio).ToArray())];
        Limits = bounds.AsReadOnly();
        Layers = rows.SelectMany(row => row).ToArray().AsReadOnly();
        Ratios = ratios.SelectMany(row => row).ToArray().AsReadOnly();
        (Smallest, Largest) = (Ratios.Min(), Ratios.Max());
    }

    /// <summary>The limits, in increasing order.</summary>
    public IReadOnlyList<double> Limits { get; }

    /// <summary>Every layer between two of the limits, in order of attachment and then of width.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>The ratio of each of <see cref="Layers"/>.</summary>
    public IReadOnlyList<double> Ratios { get; }

    /// <summary>The smallest ratio.</summary>
    public double Smallest { get; }

    /// <summary>The largest ratio.</summary>
    public double Largest { get; }

    /// <summary>The ratio of the layer between two of the limits.</summary>
    /// <param name="attachment">One of the limits, but not the last.</param>
    /// <param name="top">A higher one of the limits.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is not such a limit.</exception>
    public double RatioBetween(double attachment, double top)
    {
        (int row, int column) = (Array.IndexOf(limits, attachment), Array.IndexOf(limits, top));
        return row < 0 ? throw Guard.OutOfRange(nameof(attachment), attachment, "one of the matrix's limits")
            : column <= row ? throw Guard.OutOfRange(nameof(top), top, "one of the matrix's limits above the attachment")
            : ratios[row][column - row - 1];
    }

    /// <summary>The matrix as aligned text, with a row for each attachment and a column for each top.</summary>
    public override string ToString() => Text.Table(
        ["Attachment", .. limits[1..].Select(Text.Amount)],
        ratios.Select(string[] (row, i) =>
            [Text.Amount(limits[i]), .. Enumerable.Repeat("", i), .. row.Select(ratio => Text.Fixed(ratio, 3))]));
}
