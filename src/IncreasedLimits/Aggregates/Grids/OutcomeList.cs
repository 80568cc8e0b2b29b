using IncreasedLimits.Numerics;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// Every value that a sum of discrete claims can take, with its probability. It serves a few sizes that share no useful step,
/// where a grid is at its worst: the point masses of the sum are large, and none is on a node.
/// </summary>
internal sealed class OutcomeList
{
    // The counts that are left out have at most e to this power of the probability that the tail might have.
    private const double LogOmitted = -45;

    // Each probability is the exponential of a sum of large logarithms.
    private const double Rounding = 1e-11;

    private readonly double[] sums;
    private readonly double[] probabilities;
    private readonly double omitted;

    private OutcomeList(
        List<(double Payment, double Probability)> sizes,
        CappedClaim claim,
        ClaimCount count,
        int most,
        int length,
        double omitted)
    {
        (sums, probabilities, this.omitted) = (new double[length], new double[length], omitted);
        double paying = sizes.Sum(size => size.Probability);
        double[] logFactorials = [.. Enumerable.Range(0, most + 1).Select(k => GammaFunction.LogFactorial(k))];
        double[] logCounts =
            [.. logFactorials.Select((logFactorial, k) => count.LogCoefficient(k, claim.ZeroProbability, paying) + logFactorial)];
        int next = 0;

        // The multinomial probability of each way to share the claims among the sizes from one on.
        void Place(int first, int claims, double sum, double logWeight)
        {
            (sums[next], probabilities[next]) = (sum, Math.Exp(logWeight + logCounts[claims]));
            next++;
            for (int i = first; i < sizes.Count && claims < most; i++)
            {
                double logShare = Math.Log(sizes[i].Probability / paying);
                for (int k = 1; claims + k <= most; k++)
                {
                    Place(i + 1, claims + k, sum + (k * sizes[i].Payment), logWeight + (k * logShare) - logFactorials[k]);
                }
            }
        }

        Place(0, 0, 0, 0);
        Array.Sort(sums, probabilities);
    }

    /// <summary>The list for the tail of a plan; null if it would be longer than allowed.</summary>
    public static OutcomeList? Of(GridPlan plan, ClaimCount count, int longest)
    {
        CappedClaim claim = plan.Grid.Claim;
        List<(double, double)> sizes =
            claim.CapProbability > 0 ? [.. claim.Atoms, (plan.Grid.Cap, claim.CapProbability)] : claim.Atoms;

        // Chernoff's bound on the number of claims that pay, at the best of a few rates.
        double paying = claim.Severity.Survival(claim.Attachment), logOmitted = plan.LogBound + LogOmitted, most = count.Maximum;
        for (double rate = 0.01; rate < 100; rate *= 1.5)
        {
            most = Math.Min(
                most, Math.Ceiling((count.Cumulant(Elementary.Log1P(paying * Elementary.ExpM1(rate))) - logOmitted) / rate));
        }

        double length = 1;
        for (int i = 1; i <= sizes.Count && length <= longest; i++)
        {
            length = Math.Round(length * (most + i) / i);
        }

        return length <= longest && most <= 2000
            ? new(sizes, claim, count, (int)most, (int)length, most < count.Maximum ? Math.Exp(logOmitted) : 0)
            : null;
    }

    /// <summary>The largest sum at or below an amount.</summary>
    public double Floor(double amount) => sums[CountUpTo(amount) - 1];

    public TailMoments Read(double amount, bool upper)
    {
        int split = CountUpTo(amount);
        double probability = 0, first = 0, second = 0;
        for (int i = upper ? split : 0; i < (upper ? sums.Length : split); i++)
        {
            double distance = Math.Abs(sums[i] - amount);
            probability += probabilities[i];
            first += probabilities[i] * distance;
            second += probabilities[i] * distance * distance;
        }

        double reach = 2 * Math.Max(sums[^1], amount), blur = 4 * CappedClaim.Nearby * amount;
        return new(
            new(probability, (Rounding * probability) + omitted),
            new(first, (Rounding * first) + (blur * probability) + (omitted * reach)),
            new(second, (Rounding * second) + (2 * blur * first) + (omitted * reach * reach)));
    }

    // A sum that is a rounding above the amount is at it.
    private int CountUpTo(double amount)
    {
        double edge = amount * (1 + (4 * CappedClaim.Nearby));
        int index = Array.BinarySearch(sums, edge);
        index = index < 0 ? ~index : index;
        while (index < sums.Length && sums[index] <= edge)
        {
            index++;
        }

        return index;
    }
}
