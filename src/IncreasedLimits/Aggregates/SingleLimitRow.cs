using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>The expected losses per accident at one limit, applied to each coverage apart and to the two together.</summary>
public sealed record SingleLimitRow
{
    internal SingleLimitRow(double limit, double injuryLoss, double damageLoss, double combinedLoss) =>
        (Limit, BodilyInjuryLoss, PropertyDamageLoss, CombinedLoss) = (limit, injuryLoss, damageLoss, combinedLoss);

    /// <summary>The limit.</summary>
    public double Limit { get; }

    /// <summary>The bodily injury loss with the limit to itself: Venter's D_B.</summary>
    public double BodilyInjuryLoss { get; }

    /// <summary>The property damage loss with the limit to itself: Venter's D_P.</summary>
    public double PropertyDamageLoss { get; }

    /// <summary>The loss with one limit for both: Venter's D_C.</summary>
    public double CombinedLoss { get; }

    /// <summary>
    /// The v that is exact at this limit when u is 1, as if injury were paid first. The single limit rule has 0.91.
    /// </summary>
    public double PropertyDamageFactor => (CombinedLoss - BodilyInjuryLoss) / PropertyDamageLoss;

    /// <summary>The row as aligned text, under a header.</summary>
    public override string ToString() => Print([this]);

    internal static string Print(IEnumerable<SingleLimitRow> rows) =>
        Text.Table(
            ["Limit", "Injury", "Damage", "Combined", "v if u = 1"],
            rows.Select(IReadOnlyList<string> (row) =>
            [
                Text.Amount(row.Limit),
                Money.Show(row.BodilyInjuryLoss),
                Money.Show(row.PropertyDamageLoss),
                Money.Show(row.CombinedLoss),
                Text.Fixed(row.PropertyDamageFactor, 4),
            ]));
}
