namespace IncreasedLimits.Trend;

/// <summary>The least-squares line through some points, from sums about the means.</summary>
internal readonly record struct StraightLine(double MeanX, double MeanY, double Slope)
{
    public double Intercept => At(0);

    public static StraightLine Through(double[] x, double[] y)
    {
        (double meanX, double meanY) = (x.Average(), y.Average());

        // In units of the widest deviation, the squares neither overflow nor underflow.
        double unit = x.Max(value => Math.Abs(value - meanX));
        double squares = 0, products = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double deviation = (x[i] - meanX) / unit;
            squares += deviation * deviation;
            products += deviation * (y[i] - meanY);
        }

        return new(meanX, meanY, products / squares / unit);
    }

    /// <summary>The share of the observations' variation that fitted values explain; 1 if they vary only by rounding.</summary>
    public static double RSquared(double[] observed, IEnumerable<double> fitted)
    {
        double mean = observed.Average();
        double unit = observed.Max(value => Math.Abs(value - mean));
        return unit <= 1e-13 * (1 + Math.Abs(mean))
            ? 1
            : 1 - (observed.Zip(fitted, (value, fit) => Square((value - fit) / unit)).Sum()
                / observed.Sum(value => Square((value - mean) / unit)));
    }

    public double At(double x) => MeanY + (Slope * (x - MeanX));

    public double RSquaredOn(double[] x, double[] y) => RSquared(y, x.Select(At));

    private static double Square(double value) => value * value;
}
