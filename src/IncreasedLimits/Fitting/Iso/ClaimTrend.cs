using IncreasedLimits.Claims;
using IncreasedLimits.Support;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Fitting;

/// <summary>Brings claims from several years to one cost level (Palmer, 2006, section 8).</summary>
public static class ClaimTrend
{
    /// <summary>
    /// Each claim trended from its accident date to a target date. Its limit, attachment and ALAE trend with it, so a claim that
    /// hit its limit stays censored.
    /// </summary>
    /// <param name="claims">Each with an accident date.</param>
    /// <param name="annualFactor">The unlimited trend, finite and at least 0.5: 1.05 for 5% a year.</param>
    /// <param name="targetDate">The average accident date of the policies that the factors will price.</param>
    /// <exception cref="ArgumentException">A claim has no accident date, or the trend takes an amount out of range.</exception>
    public static IReadOnlyList<Claim> Trended(this IEnumerable<Claim> claims, double annualFactor, DateOnly targetDate)
    {
        ArgumentNullException.ThrowIfNull(claims);
        TrendFactor.Annual(annualFactor);
        return
        [
            .. claims.Select(claim => claim.AccidentDate is null
                ? throw new ArgumentException(
                    $"claims must all have an accident date, but one has none: {claim}.", nameof(claims))
                : Trended(claim, annualFactor, targetDate, nameof(annualFactor))),
        ];
    }

    /// <summary>The claim must have an accident date, unless the factor is 1.</summary>
    internal static Claim Trended(in Claim claim, double annualFactor, DateOnly targetDate, string name)
    {
        try
        {
            return annualFactor == 1
                ? claim
                : claim.Scaled(TrendFactor.Between(annualFactor, claim.AccidentDate!.Value, targetDate));
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(name, error);
        }
    }
}
