namespace IncreasedLimits.Fitting;

/// <summary>
/// The factor L of a small positive definite matrix L L'. A fit asks often whether a matrix has one, and Math.NET answers that
/// only by throwing.
/// </summary>
internal sealed class CholeskyFactor
{
    // A pivot below this share of its diagonal entry is rounding.
    private const double SmallestPivot = 1e-13;

    private readonly double[,] lower;

    private CholeskyFactor(double[,] lower) => this.lower = lower;

    public int Size => lower.GetLength(0);

    /// <summary>Factors a symmetric matrix with a number added to its diagonal; null if that is not positive definite.</summary>
    public static CholeskyFactor? Of(double[,] matrix, double damping = 0)
    {
        int size = matrix.GetLength(0);
        double[,] lower = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i, j] + (i == j ? damping : 0);
                for (int k = 0; k < j; k++)
                {
                    rest -= lower[i, k] * lower[j, k];
                }

                if (i == j && !(rest > SmallestPivot * Math.Abs(matrix[i, i])))
                {
                    return null;
                }

                lower[i, j] = i == j ? Math.Sqrt(rest) : rest / lower[j, j];
            }
        }

        return new(lower);
    }

    /// <summary>The x for which the matrix times x is a vector.</summary>
    public double[] Solve(double[] vector)
    {
        double[] x = Forward(vector);
        for (int i = x.Length - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < x.Length; k++)
            {
                x[i] -= lower[k, i] * x[k];
            }

            x[i] /= lower[i, i];
        }

        return x;
    }

    /// <summary>v' M^-1 v: the variance of a function with slopes v, when the matrix is the information.</summary>
    public double InverseForm(double[] vector) => Forward(vector).Sum(x => x * x);

    private double[] Forward(double[] vector)
    {
        double[] x = [.. vector];
        for (int i = 0; i < x.Length; i++)
        {
            for (int k = 0; k < i; k++)
            {
                x[i] -= lower[i, k] * x[k];
            }

            x[i] /= lower[i, i];
        }

        return x;
    }
}
