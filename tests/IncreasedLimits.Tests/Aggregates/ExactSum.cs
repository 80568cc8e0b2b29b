using IncreasedLimits.Aggregates;
using MathNet.Numerics;

namespace IncreasedLimits.Tests.Aggregates;

/// <summary>
/// A sum of claims whose law is known without a grid. Each function gives E[(S - x)^k; S &gt; x] or its mirror.
/// </summary>
internal sealed record ExactSum(Func<double, int, double> Above, Func<double, int, double> Below)
{
    public double Survival(double x) => Above(x, 0);

    public double Cdf(double x) => Below(x, 0);

    public double StopLoss(double x) => Above(x, 1);

    public double Limited(double x) => x < Above(0, 1) ? x - Below(x, 1) : Above(0, 1) - Above(x, 1);

    /// <summary>Lists every way in which the claims can fall on a few sizes.</summary>
    public static ExactSum Discrete(double[] sizes, double[] probabilities, ClaimCount count, int mostClaims)
    {
        List<(double Sum, double Probability)> outcomes = [];
        void Place(int kind, int claims, double sum, double logWeight)
        {
            if (kind == sizes.Length)
            {
                outcomes.Add((sum, count.Probability(claims) * Math.Exp(logWeight + SpecialFunctions.FactorialLn(claims))));
                return;
            }

            for (int k = 0; claims + k <= mostClaims; k++)
            {
                Place(kind + 1, claims + k, sum + (k * sizes[kind]), logWeight
                    + (k * Math.Log(probabilities[kind])) - SpecialFunctions.FactorialLn(k));
            }
        }

        Place(0, 0, 0, 0);
        return Of(outcomes);
    }

    public static ExactSum Of(List<(double Sum, double Probability)> outcomes) =>
        new(
            (x, order) => outcomes.Where(o => o.Sum > x * (1 + 1e-15)).Sum(o => o.Probability * Math.Pow(o.Sum - x, order)),
            (x, order) => outcomes.Where(o => o.Sum <= x * (1 + 1e-15)).Sum(o => o.Probability * Math.Pow(x - o.Sum, order)));

    /// <summary>Given the count, a sum of gamma claims is gamma.</summary>
    public static ExactSum Gamma(double shape, double scale, ClaimCount count)
    {
        double reach = 60 + (14 * Math.Sqrt(count.Variance)) + (80 * count.Variance / count.Mean);
        int first = (int)Math.Max(count.Mean - reach, 1), last = (int)(count.Mean + reach);
        double[] chances = [.. Enumerable.Range(first, last - first + 1).Select(count.Probability)];
        double Tail(double x, int order, bool upper)
        {
            double total = upper ? 0 : count.Probability(0) * Math.Pow(x, order);
            for (int k = first; k <= last; k++)
            {
                if (chances[k - first] > 1e-200)
                {
                    var sum = new GammaSeverity(k * shape, scale);
                    double probability = upper ? sum.Survival(x) : sum.Cdf(x);
                    double edge = x == 0 ? 0 : scale * x * sum.Density(x), excess = (k * shape * scale) - x;
                    total += chances[k - first] * (order == 0 ? probability : edge + ((upper ? excess : -excess) * probability));
                }
            }

            return total;
        }

        return new((x, order) => Tail(x, order, true), (x, order) => Tail(x, order, false));
    }

    /// <summary>
    /// Exponential claims of mean 1 under a limit. Given j capped claims and m others, inclusion and exclusion gives the others'
    /// density: e^-y times the sum over i of (-1)^i C(m, i) (y - i limit)^(m - 1) / (m - 1)!. It cancels unless m is small.
    /// </summary>
    public static ExactSum CappedExponential(double limit, ClaimCount count, int mostClaims)
    {
        double Tail(double x, int order, bool upper)
        {
            double total = upper ? 0 : count.Probability(0) * Math.Pow(x, order);
            for (int claims = 1; claims <= mostClaims; claims++)
            {
                for (int capped = 0; capped <= claims; capped++)
                {
                    int others = claims - capped;
                    double rest = x - (capped * limit), part = 0;
                    if (others == 0)
                    {
                        part = Point(capped * limit, x, order, upper);
                    }
                    else if (upper ? rest < others * limit : rest > 0)
                    {
                        for (int i = 0; i <= others; i++)
                        {
                            part += Math.Pow(-1, i) * SpecialFunctions.Binomial(others, i) * Math.Exp(-i * limit)
                                * Erlang(others, rest - (i * limit), order, upper);
                        }
                    }

                    total += count.Probability(claims) * SpecialFunctions.Binomial(claims, capped) * Math.Exp(
                        -capped * limit) * part;
                }
            }

            return total;
        }

        return new((x, order) => Tail(x, order, true), (x, order) => Tail(x, order, false));
    }

    /// <summary>Claims that are one size with a probability, and otherwise exponential with mean 1.</summary>
    public static ExactSum ExponentialOrSize(double size, double probability, ClaimCount count, int mostClaims)
    {
        double Tail(double x, int order, bool upper) =>
            Enumerable.Range(0, mostClaims + 1).Sum(
                claims => count.Probability(claims) * Enumerable.Range(0, claims + 1).Sum(sized =>
                MathNet.Numerics.Distributions.Binomial.PMF(probability, claims, sized)
                * (sized < claims ? Erlang(claims - sized, x - (sized * size), order, upper) : Point(
                    sized * size, x, order, upper))));

        return new((x, order) => Tail(x, order, true), (x, order) => Tail(x, order, false));
    }

    public double Quantile(double probability)
    {
        double low = 0, high = Survival(0) <= 1 - probability ? 0 : StopLoss(0);
        while (Survival(high) > 1 - probability)
        {
            (low, high) = (high, 1.2 * high);
        }

        for (int i = 0; i < 50; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = Survival(middle) > 1 - probability ? (middle, high) : (low, middle);
        }

        return high;
    }

    private static double Point(double sum, double x, int order, bool upper) =>
        sum > x * (1 + 1e-15) == upper ? Math.Pow(Math.Abs(sum - x), order) : 0;

    private static double Erlang(int shape, double x, int order, bool upper)
    {
        if (x <= 0)
        {
            return !upper ? 0 : order == 0 ? 1 : shape - x;
        }

        var sum = new GammaSeverity(shape, 1);
        double probability = upper ? sum.Survival(x) : sum.Cdf(x);
        return order == 0 ? probability : (x * sum.Density(x)) + ((upper ? shape - x : x - shape) * probability);
    }
}

internal static class EstimateAssertions
{
    /// <summary>The truth lies within the stated error, and the stated error within the tolerance.</summary>
    /// <param name="estimate">The result.</param>
    /// <param name="truth">The exact value.</param>
    /// <param name="tolerance">Relative.</param>
    /// <param name="truthError">What the exact value itself is good to, relative.</param>
    public static void ShouldHold(this Estimate estimate, double truth, double tolerance = 1e-6, double truthError = 1e-11)
    {
        if (!(Math.Abs(estimate.Value - truth) <= estimate.Error + (truthError * truth) + 1e-250)
            || !(estimate.Error <= (tolerance * estimate.Value) + 1e-250))
        {
            Assert.Fail(FormattableString.Invariant(
                $"{estimate} is off {truth:R} by {estimate.Value - truth:G2}, at the tolerance {tolerance}."));
        }
    }
}
