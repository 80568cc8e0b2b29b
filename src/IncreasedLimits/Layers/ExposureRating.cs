using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>The expected loss in a reinsurance layer, from the limits and attachments of the policies that it covers.</summary>
public sealed class ExposureRating
{
    private readonly double totalWeight;

    private ExposureRating(Layer layer, ExposureRow[] rows, double totalWeight, double lossRatio)
    {
        this.totalWeight = totalWeight;
        Layer = layer;
        Rows = rows.AsReadOnly();
        SubjectLoss = totalWeight * lossRatio;
        Share = Math.Min(CompensatedSum.Of([.. rows.Select(row => row.Entry.Weight / totalWeight * row.Share)]), 1);
        Rate = Share * lossRatio;
        Frequency = rows[0].Frequency is null ? null : rows.Sum(row => row.Frequency);
        if (Frequency is double.PositiveInfinity)
        {
            throw new CalculationException($"The number of claims {CurveValues.Place(layer)} is too large for a double.");
        }
    }

    /// <summary>The layer, which applies to what a policy pays on each claim.</summary>
    public Layer Layer { get; }

    /// <summary>A row for each entry of the profile, in its order.</summary>
    public IReadOnlyList<ExposureRow> Rows { get; }

    /// <summary>The expected loss of all the policies.</summary>
    public double SubjectLoss { get; }

    /// <summary>The share of that loss which falls in the layer.</summary>
    public double Share { get; }

    /// <summary>The expected loss in the layer.</summary>
    public double ExpectedLoss => SubjectLoss * Share;

    /// <summary>The expected loss in the layer over the profile's premium: the exposure rate.</summary>
    public double Rate { get; }

    /// <summary>The expected number of claims that the layer pays; null if the curve is not a <see cref="Severity"/>.</summary>
    public double? Frequency { get; }

    /// <summary>Gives a layer the share of each policy's expected loss that the curve puts in it.</summary>
    /// <param name="curve">The ground-up curve. Its level cancels, so a curve of factors serves.</param>
    /// <param name="profile">The policies, with premium as the weights.</param>
    /// <param name="layer">The layer. Its attachment counts from a policy's first payment, not from the ground up.</param>
    /// <param name="lossRatio">Expected loss over premium: finite and above 0. Give 1 if the weights are expected losses.</param>
    /// <exception cref="ArgumentOutOfRangeException">The loss ratio is out of its range.</exception>
    /// <exception cref="CalculationException">The curve gives a policy an expected loss of 0 or infinity.</exception>
    public static ExposureRating From(ILimitedExpectedValue curve, LimitsProfile profile, Layer layer, double lossRatio)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentNullException.ThrowIfNull(profile);
        if (!double.IsFinite(profile.TotalWeight * Guard.Positive(lossRatio)))
        {
            throw Guard.OutOfRange(nameof(lossRatio), lossRatio, "small enough to leave the expected loss finite");
        }

        ExposureRow[] rows = [.. profile.Entries.Select(entry => new ExposureRow(curve, entry, layer, lossRatio))];
        return new(layer, rows, profile.TotalWeight, lossRatio);
    }

    /// <summary>The rows and their total as aligned text.</summary>
    public override string ToString()
    {
        int decimals = Money.Decimals([ExpectedLoss]);
        return Text.Table(
            ExposureRow.Headers,
            [.. Rows.Select(row => row.Cells(decimals)), ExposureRow.Cells("Total", totalWeight, SubjectLoss, Share, decimals)]);
    }
}
