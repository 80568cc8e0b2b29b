using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>One mixture that the search looks at, with its value in each row of the likelihood.</summary>
internal sealed class TrialMixture
{
    private readonly double[][] kernels;
    private readonly double[] inverseFitted;

    public TrialMixture(LikelihoodRows rows, double[] positions, double[] weights)
        : this(rows, positions, weights, Array.ConvertAll(positions, rows.KernelAt))
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TrialMixture(LikelihoodRows rows, double[] positions, double[] weights, double[][] kernels)
    {
        for (int j = weights.Length - 1; j >= 0; j--)
        {
            if (!(weights[j] > 1e-100))
            {
                (positions, weights, kernels) = (Without(positions, j), Without(weights, j), Without(kernels, j));
            }
        }

        (Rows, Positions, Weights, this.kernels) = (rows, positions, weights, kernels);

        Fitted = new double[rows.Counts.Length];
        for (int j = 0; j < Count; j++)
        {
            Columns.AddMultiple(Fitted, Weights[j], this.kernels[j]);
        }

        inverseFitted = new double[Fitted.Length];
        for (int i = 0; i < Fitted.Length; i++)
        {
            inverseFitted[i] = 1 / Fitted[i];
            IsPossible &= Fitted[i] > 1e-290;
        }
    }

    public LikelihoodRows Rows { get; }

    public double[] Positions { get; }

    public double[] Weights { get; }

    public double[] Fitted { get; }

    public int Count => Weights.Length;

    /// <summary>Whether every row has some probability.</summary>
    public bool IsPossible { get; } = true;

    /// <summary>Each row's count over its fitted value.</summary>
    public double[] Multipliers() => Columns.Product(Rows.Counts, inverseFitted);

    /// <summary>For each component, its kernel over the fitted value.</summary>
    public double[][] Scores() => Array.ConvertAll(kernels, ScoreOf);

    public double[] ScoreOf(double[] kernel) => Columns.Product(kernel, inverseFitted);

    /// <summary>The same means; those whose new weight is not positive are dropped.</summary>
    public TrialMixture WithWeights(double[] weights) => new(Rows, Positions, weights, kernels);

    public TrialMixture WithComponent(double position, double weight, double[] kernel) =>
        new(Rows, [.. Positions, position], [.. Weights, weight], [.. kernels, kernel]);

    /// <summary>
    /// The rise in log-likelihood from another mixture, taken row by row so that a small rise keeps its digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GainOver(TrialMixture other)
    {
        if (!IsPossible)
        {
            return double.NegativeInfinity;
        }

        double gain = Rows.GroundUpCount * (CompensatedSum.Of(other.Weights) - CompensatedSum.Of(Weights));
        for (int i = 0; i < Fitted.Length; i++)
        {
            gain += Rows.Counts[i] * Math.Log(Fitted[i] / other.Fitted[i]);
        }

        return gain;
    }

    private static T[] Without<T>(T[] items, int index) => [.. items[..index], .. items[(index + 1)..]];
}
