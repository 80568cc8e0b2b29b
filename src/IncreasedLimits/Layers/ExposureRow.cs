using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>What one entry of a limits profile brings to a layer.</summary>
public sealed class ExposureRow
{
    internal ExposureRow(ILimitedExpectedValue curve, ProfileEntry entry, Layer layer, double lossRatio)
    {
        Entry = entry;
        SubjectLoss = entry.Weight * lossRatio;
        double policyMean = CurveValues.Divisor(curve, entry.Layer);
        double width = Math.Min(layer.Width, entry.Limit - layer.Attachment);
        Layer exposed = width > 0 ? new(Math.Min(entry.Attachment + layer.Attachment, double.MaxValue), width) : default;
        Share = Math.Min(CurveValues.InLayer(curve, exposed) / policyMean, 1);
        Frequency = curve is not Severity severity ? null
            : width > 0 ? SubjectLoss * severity.Survival(exposed.Attachment) / policyMean
            : 0;
    }

    /// <summary>The entry.</summary>
    public ProfileEntry Entry { get; }

    /// <summary>The expected loss of the entry's policies: its weight times the loss ratio.</summary>
    public double SubjectLoss { get; }

    /// <summary>The share of that loss which falls in the layer: the exposure factor.</summary>
    public double Share { get; }

    /// <summary>The expected loss in the layer.</summary>
    public double ExpectedLoss => SubjectLoss * Share;

    /// <summary>The expected number of claims that the layer pays; null if the curve is not a <see cref="Severity"/>.</summary>
    public double? Frequency { get; }

    internal static string[] Headers => ["Policies", "Weight", "Subject loss", "Share", "Layer loss"];

    /// <summary>The row as aligned text, under a header.</summary>
    public override string ToString() => Text.Table(Headers, [Cells(Money.Decimals([ExpectedLoss]))]);

    internal static string[] Cells(string label, double weight, double subjectLoss, double share, int decimals) =>
    [
        label,
        Text.Amount(weight),
        Text.Fixed(subjectLoss, decimals),
        Text.Fixed(share, 4),
        Text.Fixed(subjectLoss * share, decimals),
    ];

    internal string[] Cells(int decimals) => Cells(Entry.Layer.ToString(), Entry.Weight, SubjectLoss, Share, decimals);
}
