using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>A count of the claims whose payments lie in one band, with their total and their policies' terms if known.</summary>
/// <remarks>
/// The band leaves out its lower bound and takes in its upper one: the band printed as 100,001 to 250,000 is 100,000 to 250,000.
/// Equal bounds mean payments of exactly that amount. A band that reaches the policy limit holds the claims capped there,
/// unless another group with the same terms starts at the limit and so counts them apart.
/// </remarks>
public sealed record ClaimGroup
{
    /// <summary>Creates a group of ground-up claims with no limit and no total.</summary>
    /// <param name="lower">The payments are above this: from 0 to 1e100.</param>
    /// <param name="upper">The payments are at most this: <paramref name="lower"/> or more; infinity for an open band.</param>
    /// <param name="count">How many claims: from 0 to 1e100. It need not be whole.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ClaimGroup(double lower, double upper, double count)
    {
        Lower = Guard.InRange(lower, 0, Claim.Largest) + 0.0;
        Upper = upper >= lower
            ? upper + 0.0
            : throw Guard.OutOfRange(nameof(upper), upper, $"at least lower, {Text.Number(lower)}");
        Count = Guard.InRange(count, 0, Claim.Largest) + 0.0;
    }

    /// <summary>The payments are above this.</summary>
    public double Lower { get; }

    /// <summary>The payments are at most this; infinity for an open band.</summary>
    public double Upper { get; }

    /// <summary>How many claims the group holds.</summary>
    public double Count { get; }

    /// <summary>The sum of the payments, after the policy limit; null if unknown. Their average must lie in the band.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The claims of the band cannot add up to the value.</exception>
    public double? Total
    {
        get;
        init
        {
            field = value is double total ? Guard.FiniteAmount(total, nameof(Total)) : null;
            CheckTotal();
        }
    }

    /// <summary>The limit of the policies, at least <see cref="Lower"/> unless the group is empty; by default infinity.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range, or too low for the total.</exception>
    public double Limit
    {
        get;
        init
        {
            field = Guard.PositiveOrUnlimited(value, nameof(Limit)) >= Lower || Count == 0
                ? value
                : throw Guard.OutOfRange(nameof(Limit), value, $"at least the group's lower bound, {Text.Number(Lower)}");
            CheckTotal();
        }
    } = double.PositiveInfinity;

    /// <summary>The attachment or deductible above which the payments are measured: from 0 to 1e100; 0 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double Attachment { get; init => field = Guard.InRange(value, 0, Claim.Largest, nameof(Attachment)) + 0.0; }

    /// <summary>The largest payment that the group can hold.</summary>
    internal double Top => Math.Min(Upper, Limit);

    /// <summary>
    /// The count, the band and what else is known, such as "500 claims of 100,000 to 250,000, total 75,000,000".
    /// </summary>
    public override string ToString() =>
        $"{Text.Amount(Count)} claims of {Text.Amount(Lower)} to {Text.Amount(Upper)}"
        + (Total is double total ? $", total {Text.Amount(total)}" : "")
        + (double.IsFinite(Limit) ? $", limit {Text.Amount(Limit)}" : "")
        + (Attachment > 0 ? $", attachment {Text.Amount(Attachment)}" : "");

    /// <summary>The same band, terms and average with another count. The group must not be empty.</summary>
    internal ClaimGroup WithCount(double count) => new(Lower, Upper, count)
    {
        Limit = Limit,
        Attachment = Attachment,
        Total = Total is double total ? count * Math.Clamp(total / Count, Lower, Top) : null,
    };

    /// <summary>
    /// The group as a policy that attaches no lower than a size would show it; null unless it lies above that size.
    /// </summary>
    internal ClaimGroup? Above(double size)
    {
        double rise = size - Attachment;
        return rise <= 0 || Upper == 0 ? this
            : Lower < rise || Top <= rise ? null
            : new(Lower - rise, Upper - rise, Count) { Limit = Limit - rise, Attachment = size };
    }

    private void CheckTotal()
    {
        double least = Count * Lower, most = Count == 0 ? 0 : Count * Top;
        if (Total is double total && (total < least * (1 - 1e-12) || total > most * (1 + 1e-12)))
        {
            throw Guard.OutOfRange(
                nameof(Total), total, $"from {Text.Number(least)} to {Text.Number(most)}, the count times the band's bounds");
        }
    }
}
