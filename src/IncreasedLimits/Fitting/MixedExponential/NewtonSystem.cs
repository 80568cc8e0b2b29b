namespace IncreasedLimits.Fitting;

/// <summary>The gradient and curvature of a mixture's log-likelihood, and the damped Newton step that they give.</summary>
internal sealed class NewtonSystem
{
    /// <summary>
    /// Neighbouring exponentials are so alike that the curvature is singular in a double without this much damping.
    /// </summary>
    public const double LeastDamping = 2e-13;

    private readonly int weightCount;
    private readonly double[,] curvature;
    private readonly double[] scales;

    /// <param name="rows">The likelihood.</param>
    /// <param name="scores">The derivative of each row's logarithm by each unknown; the weights come first.</param>
    /// <param name="weightCount">How many of the unknowns are weights.</param>
    public NewtonSystem(LikelihoodRows rows, IReadOnlyList<double[]> scores, int weightCount)
    {
        this.weightCount = weightCount;
        Gradient = new double[scores.Count];
        curvature = new double[scores.Count, scores.Count];
        scales = new double[scores.Count];
        for (int j = 0; j < scores.Count; j++)
        {
            double[] weighted = Columns.Product(scores[j], rows.Counts);
            Gradient[j] = Columns.Dot(scores[j], rows.Counts) - (j < weightCount ? rows.GroundUpCount : 0);
            for (int k = 0; k <= j; k++)
            {
                curvature[j, k] = Columns.Dot(weighted, scores[k]);
            }

            scales[j] = Math.Abs(curvature[j, j]);
        }
    }

    public double[] Gradient { get; }

    /// <summary>Adds a second derivative of the fitted values themselves, which the scores leave out.</summary>
    public void AddSecondDerivative(int row, int column, double value)
    {
        curvature[row, column] -= value;
        scales[row] += row == column ? Math.Abs(value) : 0;
    }

    /// <summary>The step; null if the damped curvature is not that of a maximum.</summary>
    public double[]? Step(double weightDamping, double positionDamping)
    {
        double[,] damped = (double[,])curvature.Clone();
        for (int j = 0; j < scales.Length; j++)
        {
            damped[j, j] += Math.Max(j < weightCount ? weightDamping : positionDamping, LeastDamping) * scales[j];
        }

        double[]? step = CholeskyFactor.Of(damped, damping: 1e-200)?.Solve(Gradient);
        return step is not null && Array.TrueForAll(step, double.IsFinite) ? step : null;
    }
}
