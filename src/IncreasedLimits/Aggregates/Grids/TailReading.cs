namespace IncreasedLimits.Aggregates;

/// <summary>
/// What follows from the tail of a sum at an amount. The tail is the one that does not hold the mean, so it is the small one, and
/// the exact moments of the sum supply the rest without cancellation.
/// </summary>
internal readonly struct TailReading(CappedClaim claim, ClaimCount count, double cap, double amount, bool upper, TailMoments tail)
{
    public Estimate Survival => (upper ? tail.Probability : tail.Probability.Times(-1).Plus(1)).Within(0, 1);

    public Estimate Cdf => (upper ? tail.Probability.Times(-1).Plus(1) : tail.Probability).Within(0, 1);

    /// <summary>E[min(S, amount)].</summary>
    public Estimate Limited => (upper ? Mean.Minus(First) : First.Times(-1).Plus(amount)).Within(0, amount);

    /// <summary>E[max(S - amount, 0)]. All that the cap takes off a claim would have been above the amount.</summary>
    public Estimate StopLoss =>
        (upper ? First : Mean.Plus(-amount).Plus(First)).Plus(claim.OmittedMean(cap).Times(count.Mean))
            .Within(0, double.PositiveInfinity);

    /// <summary>The variance of min(S, amount).</summary>
    public Estimate LimitedVariance =>
        (upper
            ? Estimate.Rounded(claim.SumVariance(count, cap)).Minus(tail.Second).Plus(Mean.Plus(-amount).Times(First).Times(2))
            : tail.Second).Minus(First.Times(First)).Within(0, double.PositiveInfinity);

    private Estimate Mean => Estimate.Rounded(count.Mean * claim.Mean(cap));

    private Estimate First => tail.First.Within(0, double.PositiveInfinity);
}
