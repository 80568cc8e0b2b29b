namespace IncreasedLimits.Numerics;

/// <summary>
/// The 25-point Clenshaw-Curtis rule on [0, 1]. It samples both ends, so a fall in a monotone integrand cannot hide between
/// an end and the first node, as it can from a Gauss rule.
/// </summary>
internal static class ClenshawCurtis
{
    public const int Count = Degree + 1;

    private const int Degree = 24;
    private const int TailLength = 4;

    private static readonly double[] Nodes =
        [.. Enumerable.Range(0, Count).Select(i => Math.Pow(double.SinPi(i / (2.0 * Degree)), 2))];
    private static readonly double[] Weights = [.. Enumerable.Range(0, Count).Select(Weight)];
    private static readonly double[][] TailRows =
        [.. Enumerable.Range(Count - TailLength, TailLength).Select(Row)];

    public static double Node(int index) => Nodes[index];

    /// <summary>The integral, and as its error the size of the last Chebyshev coefficients, odd and even.</summary>
    public static double Integrate(ReadOnlySpan<double> values, out double error)
    {
        error = 0;
        foreach (double[] row in TailRows)
        {
            error += Math.Abs(Dot(row, values));
        }

        return Dot(Weights, values);
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private static double[] Row(int k) => [.. Enumerable.Range(0, Count).Select(i => Transform(k, i))];

    // The share of the value at node i in the Chebyshev coefficient k.
    private static double Transform(int k, int i) =>
        double.CosPi((double)(k * i % (2 * Degree)) / Degree) * (i % Degree == 0 ? 1 : 2) * (k % Degree == 0 ? 0.5 : 1) / Degree;

    private static double Weight(int i) =>
        Enumerable.Range(0, (Degree / 2) + 1).Sum(j => Transform(2 * j, i) / (1 - (4 * j * j)));
}
