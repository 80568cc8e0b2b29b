using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>How many claims stand behind the factor at one limit. Sizes are from the ground up.</summary>
public sealed class LimitExperience
{
    internal LimitExperience(double limit) => Limit = limit;

    /// <summary>The limit.</summary>
    public double Limit { get; }

    /// <summary>The claims, of any size, whose policies attach below the limit and cover up to it.</summary>
    public double EligibleCount { get; private set; }

    /// <summary>The claims with a payment in the layer from the limit before this one, or from 0, up to this one.</summary>
    public double EnteringCount { get; private set; }

    /// <summary>The claims that attach below the limit and are at least as large as it.</summary>
    public double ReachingCount { get; private set; }

    /// <summary>The three counts on one line.</summary>
    public override string ToString() =>
        $"{Text.Amount(Limit)}: {Text.Amount(EligibleCount)} eligible, {Text.Amount(EnteringCount)} entering, "
        + $"{Text.Amount(ReachingCount)} reaching";

    internal static void Add(LimitExperience[] rows, in Claim claim)
    {
        double size = claim.Size, top = claim.Attachment + claim.Limit, weight = claim.Weight, previous = 0;
        foreach (LimitExperience row in rows)
        {
            if (claim.Attachment < row.Limit)
            {
                row.EligibleCount += top >= row.Limit ? weight : 0;
                row.EnteringCount += size > previous ? weight : 0;
                row.ReachingCount += size >= row.Limit ? weight : 0;
            }

            previous = row.Limit;
        }
    }
}
