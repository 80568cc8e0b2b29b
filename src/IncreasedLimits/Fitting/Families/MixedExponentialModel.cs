using IncreasedLimits.Claims;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// A fitted mixed exponential as a <see cref="FittedModel"/>. The coordinates are the logs of the weights, but for the largest,
/// and the logs of the means that no bound holds. The number of terms is taken as known.
/// </summary>
internal sealed class MixedExponentialModel
{
    private readonly double[] weights;
    private readonly double[] means;

    // Index j is term j's weight, and the number of terms plus j is its mean.
    private readonly int[] free;

    private MixedExponentialModel(MixedExponentialSeverity severity, Func<double, bool> isHeld)
    {
        weights = [.. severity.Weights];
        means = [.. severity.Means];
        int largest = Array.IndexOf(weights, weights.Max());
        free = [.. Enumerable.Range(0, 2 * Count).Where(
            i => weights[i % Count] > 0 && (i < Count ? i != largest : !isHeld(means[i - Count])))];
    }

    private int Count => weights.Length;

    public static FittedModel Of(ClaimSample sample, MixedExponentialFit fit)
    {
        var model = new MixedExponentialModel(fit.Severity, mean => mean == fit.MinimumMean || mean == fit.MaximumMean);
        string[] proof = fit.LikelihoodGap is double gap
            ? [FormattableString.Invariant(
                $"No mixture with means within the bounds has a log-likelihood more than {gap:0.0e+0} higher.")]
            : [];
        return new FittedModel
        {
            Severity = fit.Severity,
            LogLikelihood = fit.LogLikelihood,
            ParameterCount = (2 * model.Count) - 1,
            Status = fit.ReachesMinimumMean || fit.ReachesMaximumMean ? FitStatus.Boundary : FitStatus.Converged,
            Notes = [.. proof, .. fit.Notes],
            Information = () => model.Information(sample),
            Moved = model.Moved,
        };
    }

    private MixedExponentialSeverity Moved(int index, double step)
    {
        double[] values = [.. weights, .. means];
        values[free[index]] *= Math.Exp(step);
        double total = free[index] < Count ? values[..Count].Sum() : 1;
        return new(values[..Count].Select(weight => weight / total), values[Count..]);
    }

    private double[,] Information(ClaimSample sample)
    {
        var sum = new Accumulator(this);
        sum.Add(sample.Exact, 1, exact: true);
        sum.Add(sample.Censored, 1, exact: false);
        sum.Add(sample.Attachments, -1, exact: false);

        // The weights are not held to a sum of 1, so a ground-up claim is divided by its survival at 0 too.
        sum.Add(0, double.PositiveInfinity, sample.Attachments.Total - sample.ClaimCount);
        foreach (SizeBand band in sample.Bands)
        {
            sum.Add(band.Lower, band.Upper, band.Weight);
        }

        double[,] information = new double[free.Length, free.Length];
        for (int i = 0; i < free.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                information[i, j] = information[j, i] = sum.LowerTriangle[(free[i] * 2 * Count) + free[j]];
            }
        }

        return information;
    }

    /// <summary>Sums minus the second derivatives of the log of a mixture, through each term's share of a claim.</summary>
    private sealed class Accumulator(MixedExponentialModel model)
    {
        private readonly int count = model.Count;
        private readonly double longestMean = model.means.Where((_, j) => model.weights[j] > 0).Max();
        private readonly double[] slopes = new double[2 * model.Count];
        private readonly double[] curvatures = new double[model.Count];

        public double[] LowerTriangle { get; } = new double[4 * model.Count * model.Count];

        public void Add(WeightedSizes points, int sign, bool exact)
        {
            for (int i = 0; i < points.Count; i++)
            {
                Add(points.Sizes[i], exact ? points.Sizes[i] : double.PositiveInfinity, sign * points.Weights[i]);
            }
        }

        public void Add(double lower, double upper, double weight)
        {
            double total = 0;
            for (int j = 0; j < count; j++)
            {
                // The term's probability or density, and its first two derivatives in the log of the mean.
                double mean = model.means[j], z = lower / mean, value = 1, first = z, second = z * (z - 1);
                if (lower == upper)
                {
                    (value, first, second) = (1 / mean, (z - 1) / mean, (((z - 1) * (z - 1)) - z) / mean);
                }
                else if (double.IsFinite(upper))
                {
                    double width = (upper - lower) / mean, passing = Math.Exp(-width), top = z + width;
                    (value, first, second) =
                        (-Elementary.ExpM1(-width), z - (top * passing), second - (top * passing * (top - 1)));
                }

                double scale = model.weights[j] * Math.Exp(Math.Min((lower / longestMean) - z, 0));
                (slopes[j], slopes[count + j], curvatures[j]) = (scale * value, scale * first, scale * second);
                total += slopes[j];
            }

            double share = weight / total;
            for (int i = 0; i < slopes.Length; i++)
            {
                double factor = share * slopes[i] / total;
                Span<double> row = LowerTriangle.AsSpan(i * slopes.Length, i + 1);
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] += factor * slopes[j];
                }

                row[i] -= share * (i < count ? slopes[i] : curvatures[i - count]);
                if (i >= count)
                {
                    row[i - count] -= share * slopes[i];
                }
            }
        }
    }
}
