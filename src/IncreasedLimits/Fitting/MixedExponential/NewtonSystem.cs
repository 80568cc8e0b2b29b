namespace IncreasedLimits.Fitting;

/// <summary>The gradient and curvature of a mixture's log-likelihood, and the damped Newton step that they give.</summary>
internal sealed class NewtonSystem
{
    /// <summary>Neighbouring exponentials are so alike that the curvature is singular in a double without this much damping.</summary>
    private const double LeastDamping = 1e-14;

    private readonly int weightCount;
    private readonly double[][] curvature;
    private readonly double[] scales;

    /// <param name="rows">The likelihood.</param>
    /// <param name="scores">The derivative of each row's logarithm by each unknown; the weights come first.</param>
    /// <param name="weightCount">How many of the unknowns are weights.</param>
    public NewtonSystem(LikelihoodRows rows, IReadOnlyList<double[]> scores, int weightCount)
    {
        this.weightCount = weightCount;
        Gradient = new double[scores.Count];
        curvature = new double[scores.Count][];
        scales = new double[scores.Count];
        for (int j = 0; j < scores.Count; j++)
        {
            double[] weighted = Columns.Product(scores[j], rows.Counts);
            Gradient[j] = Columns.Dot(scores[j], rows.Counts) - (j < weightCount ? rows.GroundUpCount : 0);
            curvature[j] = new double[j + 1];
            for (int k = 0; k <= j; k++)
            {
                curvature[j][k] = Columns.Dot(weighted, scores[k]);
            }

            scales[j] = Math.Abs(curvature[j][j]);
        }
    }

    public double[] Gradient { get; }

    /// <summary>Adds a second derivative of the fitted values themselves, which the scores leave out.</summary>
    public void AddSecondDerivative(int row, int column, double value)
    {
        curvature[row][column] -= value;
        scales[row] += row == column ? Math.Abs(value) : 0;
    }

    /// <summary>The step; null if the damped curvature is not that of a maximum.</summary>
    public double[]? Step(double weightDamping, double positionDamping) => Solve(
        [.. curvature.Select((row, j) => (double[])
        [
            .. row.AsSpan(0, j),
            row[j] + (Math.Max(j < weightCount ? weightDamping : positionDamping, LeastDamping) * scales[j]) + 1e-200,
        ])],
        Gradient);

    /// <summary>Solves symmetric equations, given by their lower triangle, by Cholesky's method; null unless positive definite.</summary>
    public static double[]? Solve(double[][] triangle, double[] right)
    {
        double[][] lower = new double[right.Length][];
        double[] solution = new double[right.Length];
        for (int j = 0; j < right.Length; j++)
        {
            double[] row = lower[j] = [.. triangle[j]];
            for (int k = 0; k <= j; k++)
            {
                double rest = row[k] - Columns.Dot(row.AsSpan(0, k), lower[k]);
                row[k] = k < j ? rest / lower[k][k] : Math.Sqrt(rest);
            }

            if (!(row[j] > 0))
            {
                return null;
            }

            solution[j] = (right[j] - Columns.Dot(row.AsSpan(0, j), solution)) / row[j];
        }

        for (int j = right.Length - 1; j >= 0; j--)
        {
            solution[j] /= lower[j][j];
            Columns.AddMultiple(solution, -solution[j], lower[j].AsSpan(0, j));
        }

        return Array.TrueForAll(solution, double.IsFinite) ? solution : null;
    }
}
