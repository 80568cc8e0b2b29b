using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>The count and the cost of some of the claims that have a payment. A weight counts as that many claims.</summary>
public sealed class ClaimTally
{
    internal ClaimTally()
    {
    }

    /// <summary>How many claims there are.</summary>
    public double Count { get; private set; }

    /// <summary>How many were paid at their limit.</summary>
    public double CensoredCount { get; private set; }

    /// <summary>The share paid at their limit; 0 if there are no claims.</summary>
    public double CensoredShare => Count > 0 ? CensoredCount / Count : 0;

    /// <summary>The sum of the payments.</summary>
    public double TotalPayment { get; private set; }

    /// <summary>The average payment; 0 if there are no claims.</summary>
    public double AveragePayment => Count > 0 ? TotalPayment / Count : 0;

    /// <summary>The sum of the ALAE.</summary>
    public double TotalAlae { get; private set; }

    /// <summary>The count, the share censored and the average payment on one line.</summary>
    public override string ToString() =>
        $"{Text.Amount(Count)} claims, {Text.Fixed(100 * CensoredShare, 1)}% censored, "
        + $"average payment {Text.Fixed(AveragePayment, 2)}";

    internal void Add(in Claim claim)
    {
        Count += claim.Weight;
        CensoredCount += claim.IsCensored ? claim.Weight : 0;
        TotalPayment += claim.Weight * claim.Payment;
        TotalAlae += claim.Weight * claim.Alae;
    }

    internal void Add(ClaimTally other)
    {
        Count += other.Count;
        CensoredCount += other.CensoredCount;
        TotalPayment += other.TotalPayment;
        TotalAlae += other.TotalAlae;
    }
}
