using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.RiskLoads;

/// <summary>
/// The premium of a tower with a separate carrier on each layer, against one carrier for it all (Miccolis, 1977).
/// </summary>
/// <remarks>
/// Layers of the same claims move together, so the variance of the whole is above the sum of theirs, and layering lowers a load
/// on the variance. A standard deviation is at most the sum of its parts, so under that principle the saving is 0 or negative.
/// </remarks>
public sealed class TowerPremium
{
    private const int MostLayers = 50;

    private TowerPremium(Severity severity, Tower tower, ClaimCount claimCount, RiskLoad riskLoad)
    {
        Tower = tower;
        Layers = [.. tower.Layers.Select(layer => LayerPremium.From(severity, layer, claimCount, riskLoad))];
        ExpectedLoss = Layers.Sum(layer => layer.Loss.ExpectedLoss);
        RiskLoad = Layers.Sum(layer => layer.RiskLoad);

        double dispersion = LayerVariance.Dispersion(claimCount), above = 0, reduction = 0;
        foreach (LayerLoss loss in Layers.Reverse().Select(layer => layer.Loss))
        {
            reduction += above > 0 ? SplitSearch.Reduction(loss.Layer.Width, loss.MeanPerClaim, above, dispersion) : 0;
            above += loss.MeanPerClaim;
        }

        double variance = Layers.Sum(layer => layer.Loss.VariancePerClaim) + reduction;
        var whole = Layer.Between(tower.Attachment, tower.Top);
        VarianceReduction = claimCount.Mean * reduction;
        Saving = riskLoad.Principle == RiskPrinciple.Variance
            ? claimCount.Mean * riskLoad.On(reduction, whole)
            : Math.Min((claimCount.Mean * riskLoad.On(variance, whole)) - RiskLoad, 0);
        if (!double.IsFinite(UnlayeredPremium))
        {
            throw new CalculationException($"The premium {CurveValues.Place(whole)} is too large for a double.");
        }
    }

    /// <summary>The tower.</summary>
    public Tower Tower { get; }

    /// <summary>The premium of each layer, from the lowest up.</summary>
    public IReadOnlyList<LayerPremium> Layers { get; }

    /// <summary>The expected loss of all the layers, which layering does not change.</summary>
    public double ExpectedLoss { get; }

    /// <summary>The sum of the layers' risk loads.</summary>
    public double RiskLoad { get; }

    /// <summary>The sum of the layers' premiums.</summary>
    public double Premium => ExpectedLoss + RiskLoad;

    /// <summary>The premium if one carrier wrote all the layers.</summary>
    public double UnlayeredPremium => Premium + Saving;

    /// <summary>The variance of the total loss of all the layers, less the sum of their own variances.</summary>
    public double VarianceReduction { get; }

    /// <summary>The premium saved by layering.</summary>
    public double Saving { get; }

    /// <summary>The saving over the unlayered premium; 0 if there is no premium.</summary>
    public double SavingRatio => Saving == 0 ? 0 : Saving / UnlayeredPremium;

    /// <summary>Prices each layer of a tower, and the whole.</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="tower">The layers, which apply to each claim.</param>
    /// <param name="claimCount">The number of ground-up claims.</param>
    /// <param name="riskLoad">The charge for risk, the same for every carrier.</param>
    /// <exception cref="CalculationException">An expected loss or a loaded variance is infinite.</exception>
    public static TowerPremium From(Severity severity, Tower tower, ClaimCount claimCount, RiskLoad riskLoad)
    {
        ArgumentNullException.ThrowIfNull(tower);
        return Blame.On(nameof(tower), () => new TowerPremium(severity, tower, claimCount, riskLoad));
    }

    /// <summary>Splits a cover into layers at the points that save the most premium.</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="cover">The whole cover: a width above 0, which may be unlimited.</param>
    /// <param name="layerCount">How many layers to make: from 1 to 50.</param>
    /// <param name="claimCount">The number of ground-up claims.</param>
    /// <param name="riskLoad">A load on the variance. The points do not depend on its multiplier.</param>
    /// <remarks>The search covers the whole range, so it is not trapped by a severity with several humps or with steps.</remarks>
    /// <exception cref="ArgumentException">An argument is out of its range, or the load is on the standard deviation.</exception>
    /// <exception cref="CalculationException">
    /// The variance is infinite, no claim reaches the cover, or it is too thin to split.
    /// </exception>
    public static TowerPremium Cheapest(Severity severity, Layer cover, int layerCount, ClaimCount claimCount, RiskLoad riskLoad)
    {
        ArgumentNullException.ThrowIfNull(riskLoad);
        Guard.PositiveOrUnlimited(cover.Width, nameof(cover));
        Guard.InRange(layerCount, 1, MostLayers);
        if (riskLoad.Principle != RiskPrinciple.Variance)
        {
            throw new ArgumentException(
                "riskLoad must be on the variance: no split lowers a load on the standard deviation.", nameof(riskLoad));
        }

        // Without a finite variance the saving may grow for ever as a point moves up.
        Blame.On(nameof(cover), () => LayerPremium.From(severity, cover, claimCount, RiskLoads.RiskLoad.Variance(1)));
        Tower tower = layerCount == 1 ? new([cover])
            : Tower.Between(new SplitSearch(severity, cover, LayerVariance.Dispersion(claimCount)).Boundaries(layerCount));
        return new(severity, tower, claimCount, riskLoad);
    }

    /// <summary>The layers, their total, the unlayered cover and the saving as aligned text.</summary>
    public override string ToString()
    {
        int decimals = Money.Decimals(Layers.Select(layer => layer.Premium));
        return Text.Table(
            LayerPremium.Headers,
            [
                .. Layers.Select(layer => layer.Cells(decimals)),
                LayerPremium.Cells("Layered", ExpectedLoss, RiskLoad, decimals),
                LayerPremium.Cells("Unlayered", ExpectedLoss, RiskLoad + Saving, decimals),
                LayerPremium.Cells("Saving", 0, Saving, decimals),
            ]);
    }
}
