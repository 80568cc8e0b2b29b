namespace IncreasedLimits.Fitting;

/// <summary>
/// The likelihood of the lags of each accident year, given its number of claims and the lags that the payment years let it show.
/// Conditioning takes each year's exposure out. In the logarithms of the ratios it is a multinomial logit, and so concave.
/// </summary>
internal sealed class LagLikelihood
{
    private readonly (int FirstLag, double[] Counts)[] accidentYears;

    /// <param name="counts">Claims by accident year and lag, all paid in the payment years.</param>
    /// <param name="years">The payment years.</param>
    /// <param name="lastLag">Later lags have no probability.</param>
    public LagLikelihood(Dictionary<(int Year, int Lag), double> counts, PaymentYears years, int lastLag)
    {
        RatioCount = Math.Min(lastLag - 1, 3);
        accidentYears = [.. counts.Keys.Select(cell => cell.Year).Distinct().Order().Select(year =>
        {
            int first = Math.Max(1, years.First - year + 1), last = Math.Min(lastLag, years.Last - year + 1);
            IEnumerable<int> lags = Enumerable.Range(first, last - first + 1);
            return (first, lags.Select(lag => counts.GetValueOrDefault((year, lag))).ToArray());
        })];
    }

    /// <summary>How many of the three ratios are unknown; the others are 0.</summary>
    public int RatioCount { get; }

    /// <summary>Each lag that each accident year can show, with the logarithm of its probability in that year.</summary>
    public IEnumerable<(int Lag, double Observed, double YearTotal, double LogShare)[]> Cells(double[] logRatios) =>
        accidentYears.Select(year =>
        {
            double[] logs = [.. year.Counts.Select((_, i) => Columns.Dot(logRatios, Powers(year.FirstLag + i)))];
            double largest = logs.Max(), logSum = largest + Math.Log(logs.Sum(log => Math.Exp(log - largest)));
            double total = year.Counts.Sum();
            return year.Counts.Select((count, i) => (year.FirstLag + i, count, total, logs[i] - logSum)).ToArray();
        });

    public double ValueAt(double[] logRatios) => Cells(logRatios).Sum(year => year.Sum(cell => cell.Observed * cell.LogShare));

    /// <summary>
    /// The logarithms of the ratios and their variances, by Newton's method; null if there is no single maximum.
    /// </summary>
    public (double[] LogRatios, double[] Variances)? Maximize()
    {
        double[] point = new double[RatioCount];
        double claims = accidentYears.Sum(year => year.Counts.Sum());
        for (int iteration = 0; iteration < 200; iteration++)
        {
            (double[] gradient, double[,] information) = Derivatives(point);
            if (CholeskyFactor.Of(information) is not { } factor)
            {
                return null;
            }

            double[] step = factor.Solve(gradient);
            double size = step.Select(Math.Abs).DefaultIfEmpty().Max();
            if (size < 1e-10)
            {
                double[] variances =
                    [.. point.Select((_, j) => factor.InverseForm([.. point.Select((_, k) => k == j ? 1.0 : 0)]))];

                // A ratio that runs off to 0 or infinity, or that the claims do not bear on, ends with next to no information.
                return Array.TrueForAll(variances, variance => variance * claims < 1e10) ? (point, variances) : null;
            }

            double length = Math.Min(1, 1 / size), before = ValueAt(point);
            while (length * size > 1e-5 && ValueAt(Moved(point, step, length)) < before)
            {
                length /= 2;
            }

            point = Moved(point, step, length);
        }

        return null;
    }

    /// <summary>The power of R1, R2 and R3 in a lag's weight.</summary>
    private static double[] Powers(int lag) => [lag >= 2 ? 1 : 0, lag >= 3 ? 1 : 0, Math.Max(lag - 3, 0)];

    private static double[] Moved(double[] point, double[] step, double length) =>
        [.. point.Zip(step, (at, by) => at + (length * by))];

    private (double[] Gradient, double[,] Information) Derivatives(double[] point)
    {
        double[] gradient = new double[RatioCount];
        double[,] information = new double[RatioCount, RatioCount];
        foreach (var year in Cells(point))
        {
            double[] mean = new double[3];
            Array.ForEach(year, cell => Columns.AddMultiple(mean, Math.Exp(cell.LogShare), Powers(cell.Lag)));
            foreach ((int lag, double observed, double total, double logShare) in year)
            {
                double[] deviation = Powers(lag);
                Columns.AddMultiple(deviation, -1, mean);
                for (int j = 0; j < RatioCount; j++)
                {
                    gradient[j] += observed * deviation[j];
                    for (int k = 0; k < RatioCount; k++)
                    {
                        information[j, k] += total * Math.Exp(logShare) * deviation[j] * deviation[k];
                    }
                }
            }
        }

        return (gradient, information);
    }
}
