using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>Probabilities that share out 1.</summary>
internal static class MixingWeights
{
    /// <summary>Twenty weights, each rounded to four decimals, can miss 1 by this much.</summary>
    private const double Tolerance = 1e-3;

    public static double[] Normalize(IEnumerable<double> weights, [CallerArgumentExpression(nameof(weights))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(weights, name);
        double[] given = [.. weights.Select(weight => Guard.FiniteAmount(weight, name))];
        Guard.NotEmpty(given.Length, name);
        double sum = CompensatedSum.Of(given);
        if (Math.Abs(sum - 1) > Tolerance + 1e-15)
        {
            throw new ArgumentOutOfRangeException(
                name, $"{name} must sum to 1 within {Text.Number(Tolerance)}, but sum to {Text.Number(sum)}.");
        }

        // Weights that were normalised once are left alone, so that a model file reads back to the last bit.
        return Math.Abs(sum - 1) <= 1e-15 && given.Max() <= 1 ? given : [.. given.Select(weight => weight / sum)];
    }

    /// <summary>Draws an index with the probability of its weight.</summary>
    public static int Choose(ReadOnlySpan<double> weights, Random random)
    {
        double left = random.NextDouble();
        for (int i = 0; i < weights.Length; i++)
        {
            left -= weights[i];
            if (left < 0)
            {
                return i;
            }
        }

        return weights.LastIndexOfAnyExcept(0);
    }
}
