using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The calendar years in which every payment is in the data. Both ends are included.</summary>
public sealed record PaymentYears
{
    /// <summary>Creates the span of years.</summary>
    /// <param name="first">From 1 to 9999.</param>
    /// <param name="last">From <paramref name="first"/> to 9999.</param>
    /// <exception cref="ArgumentOutOfRangeException">A year is out of its range.</exception>
    public PaymentYears(int first, int last) => (First, Last) = (Guard.InRange(first, 1, 9999), Guard.InRange(last, first, 9999));

    /// <summary>The first year.</summary>
    public int First { get; }

    /// <summary>The last year.</summary>
    public int Last { get; }

    /// <summary>
    /// The years that the claims cover in full. The first year with a payment counts only if it has one in January, and the last
    /// only if it has one in December. Dates that all fall in one month of the year are plain years, and every year counts.
    /// </summary>
    /// <param name="claims">Read once. Those without a payment date are passed over.</param>
    /// <exception cref="CalculationException">The payments cover no whole year.</exception>
    public static PaymentYears Whole(IEnumerable<Claim> claims)
    {
        ArgumentNullException.ThrowIfNull(claims);
        DateOnly earliest = DateOnly.MaxValue, latest = DateOnly.MinValue;
        bool plainYears = true;
        foreach (Claim claim in claims)
        {
            if (claim.PaymentDate is { } date)
            {
                plainYears = plainYears && (earliest > latest || date.Month == earliest.Month);
                earliest = date < earliest ? date : earliest;
                latest = date > latest ? date : latest;
            }
        }

        int first = earliest.Year + (plainYears || earliest.Month == 1 ? 0 : 1);
        int last = latest.Year - (plainYears || latest.Month == 12 ? 0 : 1);
        return first <= last ? new(first, last) : throw new CalculationException("The payments cover no whole calendar year.");
    }

    /// <summary>The years, such as "1994 to 1998".</summary>
    public override string ToString() => FormattableString.Invariant($"{First} to {Last}");

    internal bool Contains(int year) => year >= First && year <= Last;
}
