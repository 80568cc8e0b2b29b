namespace IncreasedLimits.Claims;

/// <summary>Counts payments at, and between, the amounts of two significant digits from 10 to 1e15.</summary>
internal sealed class RoundAmounts
{
    private static readonly double[] Amounts =
        [.. Enumerable.Range(0, 14).SelectMany(power => Enumerable.Range(10, 90).Select(digits => digits * Math.Pow(10, power)))];

    private readonly double[] at = new double[Amounts.Length + 1];

    // Entry i is for the payments below amount i and above the one before.
    private readonly double[] below = new double[Amounts.Length + 1];

    public void Add(double payment, double weight)
    {
        int i = SortedSizes.CountBelow(Amounts, payment);
        (i < Amounts.Length && Amounts[i] == payment ? at : below)[i] += weight;
    }

    /// <summary>
    /// The amounts from 100 up with at least five claims, a thousandth of all claims, and a fifth as many as the others within
    /// 10%. Below 100 every whole amount would be round.
    /// </summary>
    public IEnumerable<PaymentSpike> Spikes(double claimCount)
    {
        for (int i = 0; i < Amounts.Length; i++)
        {
            if (Amounts[i] >= 100 && at[i] >= Math.Max(5, claimCount / 1000))
            {
                int first = SortedSizes.CountBelow(Amounts, Amounts[i] * 9 / 10);
                int end = SortedSizes.CountBelow(Amounts, Math.BitIncrement(Amounts[i] * 11 / 10));
                double nearby = at[first..i].Sum() + at[(i + 1)..end].Sum() + below[(first + 1)..end].Sum();
                if (5 * at[i] >= nearby)
                {
                    yield return new(Amounts[i], at[i], nearby);
                }
            }
        }
    }
}
