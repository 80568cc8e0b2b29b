using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.RiskLoads;

/// <summary>A layer's premium before expenses: its expected loss, and a risk load from its own variance.</summary>
public sealed class LayerPremium
{
    private LayerPremium(LayerLoss loss, RiskLoad riskLoad)
    {
        Loss = loss;
        CurveValues.Finite(loss.MeanPerClaim, loss.Layer);
        RiskLoad = loss.ExpectedClaimCount * riskLoad.On(loss.VariancePerClaim, loss.Layer);
        if (!double.IsFinite(Premium))
        {
            throw new CalculationException($"The premium {CurveValues.Place(loss.Layer)} is too large for a double.");
        }
    }

    /// <summary>The layer with its expected loss, variance and frequency.</summary>
    public LayerLoss Loss { get; }

    /// <summary>The charge for risk: the load per expected claim, times the expected claims.</summary>
    public double RiskLoad { get; }

    /// <summary>The expected loss plus the risk load.</summary>
    public double Premium => Loss.ExpectedLoss + RiskLoad;

    internal static string[] Headers => ["Layer", "Expected loss", "Risk load", "Premium"];

    /// <summary>Prices a layer (Miccolis, 1977, equation 26).</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="layer">The layer, which applies to each claim.</param>
    /// <param name="claimCount">The number of ground-up claims.</param>
    /// <param name="riskLoad">The charge for risk.</param>
    /// <remarks>
    /// The load is per expected claim, as in a factor table, so premiums stand in the ratio of the factors. With n expected
    /// claims, a load on the standard deviation is therefore the multiplier times sqrt(n) times that of the total loss.
    /// </remarks>
    /// <exception cref="CalculationException">The expected loss or a loaded variance is infinite.</exception>
    public static LayerPremium From(Severity severity, Layer layer, ClaimCount claimCount, RiskLoad riskLoad)
    {
        ArgumentNullException.ThrowIfNull(riskLoad);
        return new(LayerLoss.From(severity, layer, claimCount), riskLoad);
    }

    /// <summary>The parts of the premium as aligned text.</summary>
    public override string ToString() => Text.Table(Headers, [Cells(Money.Decimals([Premium]))]);

    internal static string[] Cells(string label, double expectedLoss, double riskLoad, int decimals) =>
        [label, .. new[] { expectedLoss, riskLoad, expectedLoss + riskLoad }.Select(amount => Text.Fixed(amount, decimals))];

    internal string[] Cells(int decimals) => Cells(Loss.Layer.ToString(), Loss.ExpectedLoss, RiskLoad, decimals);
}
