using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// The constants u and v of Venter (1982), for which the combined loss at a limit is about u times the bodily injury loss plus v
/// times the property damage loss at that limit.
/// </summary>
/// <remarks>
/// They minimize the sum of the squared relative residuals over the limits. Where the limits cannot tell the two apart, as with
/// one limit or with coverages in the same proportion at every limit, u is 1 as in the single limit rule.
/// </remarks>
public sealed class SingleLimitDiscounts
{
    internal SingleLimitDiscounts(SingleLimitRow[] rows)
    {
        if (!rows.All(row => row is { BodilyInjuryLoss: > 0, PropertyDamageLoss: > 0 }))
        {
            throw new CalculationException("There are no discounts to measure, because one of the two coverages has no loss.");
        }

        // Least squares for 1 - u and 1 - v, with the injury column made orthogonal to the damage column.
        double[] injury = [.. rows.Select(row => row.BodilyInjuryLoss / row.CombinedLoss)];
        double[] damage = [.. rows.Select(row => row.PropertyDamageLoss / row.CombinedLoss)];
        double[] saved = [.. injury.Zip(damage, (left, right) => left + right - 1)];
        double shared = Dot(injury, damage) / Dot(damage, damage);
        double[] own = [.. injury.Zip(damage, (left, right) => left - (shared * right))];
        double injuryDiscount = Dot(own, own) > 1e-10 * Dot(injury, injury) ? Dot(own, saved) / Dot(own, own) : 0;

        BodilyInjuryFactor = 1 - injuryDiscount;
        PropertyDamageFactor = 1 - (Dot(damage, saved) / Dot(damage, damage)) + (shared * injuryDiscount);
        LargestResidual =
            injury.Zip(damage, (left, right) => Math.Abs((BodilyInjuryFactor * left) + (PropertyDamageFactor * right) - 1)).Max();
        Rows = rows.AsReadOnly();
    }

    /// <summary>Venter's u, the factor on the bodily injury loss. A fit may put it a little above 1.</summary>
    public double BodilyInjuryFactor { get; }

    /// <summary>Venter's v, the factor on the property damage loss.</summary>
    public double PropertyDamageFactor { get; }

    /// <summary>
    /// The most by which the two constants miss the combined loss at any of the limits, as a ratio to that loss.
    /// </summary>
    public double LargestResidual { get; }

    /// <summary>The losses at each limit.</summary>
    public IReadOnlyList<SingleLimitRow> Rows { get; }

    /// <summary>The rows as aligned text, and the fit.</summary>
    public override string ToString() =>
        $"{SingleLimitRow.Print(Rows)}\nu = {Text.Fixed(BodilyInjuryFactor, 4)}, v = {Text.Fixed(PropertyDamageFactor, 4)}, "
        + $"largest residual {Text.Fixed(100 * LargestResidual, 3)}%";

    private static double Dot(double[] left, double[] right) => left.Zip(right, (x, y) => x * y).Sum();
}
