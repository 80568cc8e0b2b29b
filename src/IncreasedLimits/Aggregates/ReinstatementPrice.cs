using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>The pure premium of an excess layer with reinstatements: expected premiums in all equal the expected loss.</summary>
public sealed class ReinstatementPrice
{
    /// <summary>Takes the expected reinstatement premium as a ratio to the initial premium.</summary>
    internal ReinstatementPrice(Estimate expectedLoss, Estimate premiumRatio)
    {
        ExpectedLoss = expectedLoss;
        InitialPremium = expectedLoss.Over(premiumRatio.Plus(1));
        ExpectedReinstatementPremium = InitialPremium.Times(premiumRatio);
    }

    /// <summary>
    /// What the layer is expected to pay, above its aggregate deductible and until the last reinstatement is used up.
    /// </summary>
    public Estimate ExpectedLoss { get; }

    /// <summary>The premium that is paid at the start, without expenses or risk load.</summary>
    public Estimate InitialPremium { get; }

    /// <summary>What the reinstatements are expected to bring in.</summary>
    public Estimate ExpectedReinstatementPremium { get; }

    /// <summary>The three amounts as aligned text.</summary>
    public override string ToString() =>
        Text.Table(
            ["Expected loss", "Initial premium", "Reinstatement premium"],
            [[Money.Show(ExpectedLoss.Value), Money.Show(InitialPremium.Value), Money.Show(ExpectedReinstatementPremium.Value)]]);
}
