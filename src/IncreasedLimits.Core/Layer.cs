using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// The part of each loss between an attachment and the attachment plus a width: "width excess of attachment".
/// The default value is the empty layer at 0, which pays nothing.
/// </summary>
public readonly record struct Layer
{
    /// <summary>Creates the layer <paramref name="width"/> excess of <paramref name="attachment"/>.</summary>
    /// <param name="attachment">The loss above which the layer pays: finite, 0 or more.</param>
    /// <param name="width">The most that the layer pays: 0 or more, infinity for unlimited.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public Layer(double attachment, double width)
    {
        Attachment = Guard.FiniteAmount(attachment);
        Width = Guard.Amount(width);
    }

    /// <summary>The loss above which the layer pays.</summary>
    public double Attachment { get; }

    /// <summary>The most that the layer pays on one loss; infinity for unlimited.</summary>
    public double Width { get; }

    /// <summary>The loss at which the layer is used up: the attachment plus the width.</summary>
    public double Top => Attachment + Width;

    /// <summary>The layer between two ground-up amounts.</summary>
    /// <param name="attachment">The bottom of the layer: finite, 0 or more.</param>
    /// <param name="top">The top of the layer: the attachment or more, infinity for unlimited.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static Layer Between(double attachment, double top) =>
        top >= Guard.FiniteAmount(attachment)
            ? new(attachment, top - attachment)
            : throw Guard.OutOfRange(nameof(top), top, $"at least the attachment, {Text.Number(attachment)}");

    /// <summary>The unlimited layer above an attachment.</summary>
    /// <param name="attachment">The bottom of the layer: finite, 0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The attachment is out of its range.</exception>
    public static Layer Above(double attachment) => new(attachment, double.PositiveInfinity);

    /// <summary>What the layer pays on one ground-up loss.</summary>
    /// <param name="loss">The loss: 0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The loss is negative or NaN.</exception>
    public double Payment(double loss) => Math.Clamp(Guard.Amount(loss) - Attachment, 0, Width);

    /// <summary>The layer as the market writes it: "4,000,000 xs 1,000,000".</summary>
    public override string ToString() => $"{Text.Amount(Width)} xs {Text.Amount(Attachment)}";
}
