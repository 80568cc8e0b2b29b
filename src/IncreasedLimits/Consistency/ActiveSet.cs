namespace IncreasedLimits.Consistency;

/// <summary>The QR factors of a set of independent vectors, kept up to date as vectors join and leave.</summary>
internal sealed class ActiveSet
{
    // Orthonormal vectors, and for each member its coordinates on the first of them: the columns of Q and of R.
    private readonly List<double[]> basis = [];
    private readonly List<double[]> columns = [];

    /// <summary>Splits a vector into its coordinates on the basis and the rest, which is orthogonal to every member.</summary>
    public (double[] Coordinates, double[] Remainder) Split(double[] vector)
    {
        double[] coordinates = new double[basis.Count];
        double[] remainder = [.. vector];

        // One pass of Gram-Schmidt leaves an error as large as a small remainder. A second removes it.
        for (int pass = 0; pass < 2; pass++)
        {
            for (int k = 0; k < basis.Count; k++)
            {
                double along = Dot(basis[k], remainder);
                coordinates[k] += along;
                AddMultiple(remainder, -along, basis[k]);
            }
        }

        return (coordinates, remainder);
    }

    /// <summary>The multiples of the members that add up to the vector with these coordinates.</summary>
    public double[] Multiples(double[] coordinates)
    {
        double[] multiples = [.. coordinates];
        for (int k = multiples.Length - 1; k >= 0; k--)
        {
            multiples[k] /= columns[k][k];
            AddMultiple(multiples, -multiples[k], columns[k].AsSpan(0, k));
        }

        return multiples;
    }

    /// <summary>The shortest vector that has these inner products with the members.</summary>
    public double[] Shortest(double[] products, int length)
    {
        double[] coordinates = new double[products.Length];
        double[] vector = new double[length];
        for (int k = 0; k < products.Length; k++)
        {
            coordinates[k] = (products[k] - Dot(columns[k].AsSpan(0, k), coordinates)) / columns[k][k];
            AddMultiple(vector, coordinates[k], basis[k]);
        }

        return vector;
    }

    /// <summary>Adds the vector that <see cref="Split"/> gave these parts for. Its remainder is not 0.</summary>
    public void Add(double[] coordinates, double[] remainder)
    {
        double length = Math.Sqrt(Dot(remainder, remainder));
        basis.Add([.. remainder.Select(value => value / length)]);
        columns.Add([.. coordinates, length]);
    }

    /// <summary>Removes a member, and makes R triangular again by Givens rotations.</summary>
    public void RemoveAt(int member)
    {
        columns.RemoveAt(member);
        for (int k = member; k < columns.Count; k++)
        {
            double radius = double.Hypot(columns[k][k], columns[k][k + 1]);
            (double cos, double sin) = (columns[k][k] / radius, columns[k][k + 1] / radius);
            void Rotate(ref double x, ref double y) => (x, y) = ((cos * x) + (sin * y), (cos * y) - (sin * x));

            for (int j = k; j < columns.Count; j++)
            {
                Rotate(ref columns[j][k], ref columns[j][k + 1]);
            }

            (double[] first, double[] second) = (basis[k], basis[k + 1]);
            for (int i = 0; i < first.Length; i++)
            {
                Rotate(ref first[i], ref second[i]);
            }
        }

        basis.RemoveAt(basis.Count - 1);
    }

    /// <summary>The inner product over the length of the first.</summary>
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private static void AddMultiple(Span<double> target, double multiple, ReadOnlySpan<double> vector)
    {
        for (int i = 0; multiple != 0 && i < vector.Length; i++)
        {
            target[i] += multiple * vector[i];
        }
    }
}
