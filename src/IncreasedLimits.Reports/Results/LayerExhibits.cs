using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of layers, towers, deductibles and exposure rating.</summary>
public static class LayerExhibits
{
    /// <summary>How much each layer is expected to pay, how often and how surely.</summary>
    /// <param name="losses">At least one layer's loss.</param>
    /// <exception cref="ArgumentException">There is no loss, or one is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<LayerLoss> losses)
    {
        IReadOnlyList<LayerLoss> rows = Lists.Filled(losses);
        NumberFormat money = Money(rows.Select(row => row.ExpectedLoss));
        var columns = new Tabulation<LayerLoss>(rows)
        {
            { "Width", row => row.Layer.Width, Limit },
            { "Attachment", row => row.Layer.Attachment, Limit },
            { "Expected loss", row => row.ExpectedLoss, money },
            { "Standard deviation", row => row.StandardDeviation, money },
            { "Frequency", row => row.Frequency, Frequencies },
            { "Exhaustion frequency", row => row.ExhaustionFrequency, Frequencies },
            { "Severity per payment", row => row.SeverityPerPayment, Money },
        };
        return new("Loss by layer", columns, ["The frequencies count the claims that enter a layer, and those that use it up."]);
    }

    /// <summary>How much a layer is expected to pay, how often and how surely.</summary>
    /// <param name="loss">The layer's loss.</param>
    public static Exhibit ToExhibit(this LayerLoss loss) => ToExhibit([loss ?? throw new ArgumentNullException(nameof(loss))]);

    /// <summary>Each layer's expected loss, risk load and premium.</summary>
    /// <param name="premiums">At least one layer's premium.</param>
    /// <exception cref="ArgumentException">There is no premium, or one is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<LayerPremium> premiums)
    {
        IReadOnlyList<LayerPremium> rows = Lists.Filled(premiums);
        NumberFormat money = Money(rows.Select(row => row.Premium));
        var columns = new Tabulation<LayerPremium>(rows)
        {
            { "Width", row => row.Loss.Layer.Width, Limit },
            { "Attachment", row => row.Loss.Layer.Attachment, Limit },
            { "Expected loss", row => row.Loss.ExpectedLoss, money },
            { "Risk load", row => row.RiskLoad, money },
            { "Premium", row => row.Premium, money },
        };
        return new("Premium by layer", columns, ["Premiums are before expenses."]);
    }

    /// <summary>A layer's expected loss, risk load and premium.</summary>
    /// <param name="premium">The layer's premium.</param>
    public static Exhibit ToExhibit(this LayerPremium premium) =>
        ToExhibit([premium ?? throw new ArgumentNullException(nameof(premium))]);

    /// <summary>Each layer's premium. The notes give the total, and what layering saves.</summary>
    /// <param name="tower">The tower's premium.</param>
    public static Exhibit ToExhibit(this TowerPremium tower)
    {
        ArgumentNullException.ThrowIfNull(tower);
        NumberFormat money = Money(tower.Layers.Select(row => row.Premium));
        Exhibit layers = tower.Layers.ToExhibit();
        return layers.WithNotes(
        [
            .. layers.Notes,
            $"The layers cost {money.Format(tower.Premium)} apart and {money.Format(tower.UnlayeredPremium)} from one carrier. "
                + $"Layering saves {money.Format(tower.Saving)}, or {Percent(2).Format(tower.SavingRatio)}.",
        ]);
    }

    /// <summary>The loss that each deductible eliminates, and its premium credit.</summary>
    /// <param name="credits">At least one deductible's credit.</param>
    /// <exception cref="ArgumentException">There is no credit, or one is null.</exception>
    public static Exhibit ToExhibit(this IEnumerable<DeductibleCredit> credits)
    {
        IReadOnlyList<DeductibleCredit> rows = Lists.Filled(credits);
        NumberFormat money = Money(rows.Select(row => row.FullExpectedLoss));
        var columns = new Tabulation<DeductibleCredit>(rows)
        {
            { "Deductible", row => row.Deductible.Amount, Limit },
            { "Kind", row => row.Deductible.Kind.ToString() },
            { "Disappears at", row => End(row.Deductible), Limit },
            { "Expected payment", row => row.ExpectedPayment, money },
            { "Eliminated loss", row => row.EliminatedLoss, money },
            { "Loss elimination ratio", row => row.LossEliminationRatio, Percent(2) },
            { "Credit", row => row.Credit, Percent(2) },
            { "Factor", row => row.Factor, Fixed(4) },
        };
        return new("Deductible credits", columns, ["Amounts are per ground-up claim."]);
    }

    /// <summary>The loss that a deductible eliminates, and its premium credit.</summary>
    /// <param name="credit">The deductible's credit.</param>
    public static Exhibit ToExhibit(this DeductibleCredit credit) =>
        ToExhibit([credit ?? throw new ArgumentNullException(nameof(credit))]);

    /// <summary>What each entry of the limits profile brings to the layer. The notes give the total and the rate.</summary>
    /// <param name="rating">The rating.</param>
    public static Exhibit ToExhibit(this ExposureRating rating)
    {
        ArgumentNullException.ThrowIfNull(rating);
        NumberFormat money = Money([rating.ExpectedLoss]);
        var columns = new Tabulation<ExposureRow>(rating.Rows) { { "Limit", row => row.Entry.Limit, Limit } };
        columns.AddPart("Attachment", row => row.Entry.Attachment, Limit);
        columns.Add("Weight", row => row.Entry.Weight, Counts);
        columns.Add("Subject loss", row => row.SubjectLoss, money);
        columns.Add("Share in layer", row => row.Share, Percent(2));
        columns.Add("Layer loss", row => row.ExpectedLoss, money);
        columns.Add("Frequency", row => row.Frequency, Frequencies);
        return new($"Exposure rating of {rating.Layer}", columns,
        [
            $"The layer's expected loss is {money.Format(rating.ExpectedLoss)}: {Percent(2).Format(rating.Share)} of the subject "
                + $"loss and {Percent(2).Format(rating.Rate)} of the premium.",
        ]);
    }

    private static double? End(Deductible deductible) =>
        deductible.Kind == DeductibleKind.Disappearing ? deductible.DisappearsAt : null;

    private static NumberFormat Frequencies(IEnumerable<double> values) => Showing(3, [.. values]);
}
