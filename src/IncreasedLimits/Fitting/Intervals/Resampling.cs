using IncreasedLimits.Claims;
using IncreasedLimits.Support;
using MathNet.Numerics.Distributions;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The Poisson bootstrap: each record comes back with a Poisson count whose mean is its weight. A resample needs no copy of the
/// claims, for it draws the same counts from its own stream each time that it is read.
/// </summary>
internal static class Resampling
{
    public static IEnumerable<Claim> Of(IReadOnlyList<Claim> claims, int seed, int stream)
    {
        var random = new SeededRandom(seed, stream);
        for (int i = 0; i < claims.Count; i++)
        {
            Claim claim = claims[i];
            if (Count(random, claim.Weight) is > 0 and double count)
            {
                yield return claim with { Weight = count };
            }
        }
    }

    /// <summary>Each group keeps its average, for nothing is known of the spread inside it.</summary>
    public static IEnumerable<ClaimGroup> Of(IReadOnlyList<ClaimGroup> groups, int seed, int stream)
    {
        var random = new SeededRandom(seed, stream);
        return [.. groups.Select(group => group.Count == 0 ? group : group.WithCount(Count(random, group.Count)))];
    }

    private static double Count(Random random, double mean)
    {
        if (mean >= 30)
        {
            // Math.NET counts in an int. Long before that overflows, the normal is as good.
            return mean < 1e8 ? Poisson.Sample(random, mean) : Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean)));
        }

        double left = random.NextDouble(), term = mean == 1 ? 1 / Math.E : Math.Exp(-mean);
        int count = 0;
        while (left >= term && term > 0)
        {
            left -= term;
            term *= mean / ++count;
        }

        return count;
    }
}
