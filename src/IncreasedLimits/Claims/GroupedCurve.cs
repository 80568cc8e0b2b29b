using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>
/// Limited average severities from size groups with counts and totals, by the layer method of Palmer (2006, section 4). Each
/// layer between two policy limits is averaged over the claims of the policies that cover it, so that no limit biases it.
/// </summary>
/// <remarks>
/// A total does not say how its claims are spread, so only a bound of the groups can be priced. For a limit inside a group,
/// fit a curve. Different layers rest on different policies, so the curve need not be concave.
/// </remarks>
public sealed class GroupedCurve : ILimitedExpectedValue
{
    private readonly ClaimGroup[] groups;
    private readonly double[] policyLimits;

    private GroupedCurve(ClaimGroup[] groups, double zeroPaymentCount)
    {
        this.groups = groups;
        policyLimits = [.. groups.Select(group => group.Limit).Distinct().Order()];
        ZeroPaymentCount = zeroPaymentCount;
        ClaimCount = groups.Sum(group => group.Count);
    }

    /// <summary>The largest limit that can be priced: the highest policy limit that has claims.</summary>
    public double Reach => policyLimits[^1];

    /// <summary>How many claims have a payment.</summary>
    public double ClaimCount { get; }

    /// <summary>How many claims are in groups whose upper bound is 0. They are set aside.</summary>
    public double ZeroPaymentCount { get; }

    /// <summary>The bounds and policy limits, in increasing order, at which the curve is known.</summary>
    public IReadOnlyList<double> Limits => field ??=
        [.. groups.Select(group => group.Top).Concat(policyLimits).Distinct().Order().Where(limit => Splitting(limit) is null)];

    /// <summary>Builds the curve.</summary>
    /// <param name="groups">Ground-up groups with totals, in any order. At least one has claims with a payment.</param>
    /// <exception cref="ArgumentException">There are no such claims, or a group has an attachment or lacks its total.</exception>
    public static GroupedCurve From(IEnumerable<ClaimGroup> groups)
    {
        ClaimSample sample = ClaimSample.From(groups);
        ClaimGroup[] paid = [.. sample.Groups!.Where(IsPaid)];
        return Array.Find(paid, group => !IsUsable(group)) is ClaimGroup unusable
            ? throw new ArgumentException(
                $"groups must have totals and no attachments, but one is \"{unusable}\". Fit a curve to such groups.",
                nameof(groups))
            : new(paid, sample.ZeroPaymentCount);
    }

    /// <summary>The limited average severity at a limit.</summary>
    /// <param name="limit">From 0 to the <see cref="Reach"/>, and not inside a group.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is out of range or inside a group.</exception>
    public double LimitedExpectedValue(double limit) =>
        Layers(0, Check(Guard.Amount(limit), nameof(limit))).Sum(layer => layer.ExpectedValue);

    /// <summary>The average loss in a layer, per ground-up claim.</summary>
    /// <param name="layer">Its top is at most the <see cref="Reach"/>, and neither end is inside a group.</param>
    /// <exception cref="ArgumentOutOfRangeException">An end of the layer is out of range or inside a group.</exception>
    public double LayerExpectedValue(Layer layer) => LayersIn(layer).Sum(part => part.ExpectedValue);

    /// <summary>The working behind <see cref="LayerExpectedValue"/>: the layer's parts, split at the policy limits.</summary>
    /// <param name="layer">Its top is at most the <see cref="Reach"/>, and neither end is inside a group.</param>
    /// <exception cref="ArgumentOutOfRangeException">An end of the layer is out of range or inside a group.</exception>
    public IReadOnlyList<GroupedLayer> LayersIn(Layer layer) =>
        [.. Layers(Check(layer.Attachment, nameof(layer)), Check(layer.Top, nameof(layer)))];

    /// <summary>The limited average severity at each of the <see cref="Limits"/>, as an aligned table.</summary>
    public override string ToString() => Text.Table(
        ["Limit", "Limited average severity"],
        Limits.Select(limit => (string[])[Text.Amount(limit), Text.Fixed(LimitedExpectedValue(limit), 2)]));

    /// <summary>The curve, or null if the groups do not allow the method.</summary>
    internal static GroupedCurve? TryFrom(IReadOnlyList<ClaimGroup> groups) =>
        groups.Where(IsPaid).All(IsUsable) ? From(groups) : null;

    internal bool Knows(double limit) => limit <= Reach && Splitting(limit) is null;

    private static bool IsPaid(ClaimGroup group) => group.Count > 0 && group.Upper > 0;

    private static bool IsUsable(ClaimGroup group) =>
        group.Attachment == 0 && (group.Total is not null || group.Lower == group.Top);

    private IEnumerable<GroupedLayer> Layers(double bottom, double top)
    {
        double[] ends = top > bottom ? [.. policyLimits.Where(limit => limit > bottom && limit < top), top] : [];
        foreach (double end in ends)
        {
            double eligible = 0, entering = 0, losses = 0;
            foreach (ClaimGroup group in groups.Where(group => group.Limit >= end))
            {
                eligible += group.Count;
                if (group.Top > bottom)
                {
                    entering += group.Count;
                    losses += group.Lower >= end
                        ? group.Count * (end - bottom)
                        : Math.Max((group.Total ?? group.Count * group.Lower) - (group.Count * bottom), 0);
                }
            }

            yield return new(Layer.Between(bottom, end), eligible, entering, losses);
            bottom = end;
        }
    }

    /// <summary>A group that a limit, or a policy limit below it, falls inside of.</summary>
    private ClaimGroup? Splitting(double limit) => Array.Find(
        groups, group => Inside(group, limit) || Array.Exists(policyLimits, lower => lower < limit && Inside(group, lower)));

    private static bool Inside(ClaimGroup group, double size) => group.Lower < size && size < group.Top;

    private double Check(double limit, string name) =>
        limit > Reach ? throw new ArgumentOutOfRangeException(
            name,
            $"The groups reach only to {Text.Amount(Reach)} and say nothing about {Text.Amount(limit)}. "
            + "Fit a curve to go higher.")
        : Splitting(limit) is ClaimGroup group ? throw new ArgumentOutOfRangeException(
            name,
            $"The groups cannot price {Text.Amount(limit)}: it, or a policy limit below it, lies inside the group from "
            + $"{Text.Amount(group.Lower)} to {Text.Amount(group.Top)}. Choose a bound of the groups, or fit a curve.")
        : limit;
}
