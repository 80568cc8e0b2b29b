using IncreasedLimits.Claims;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// Claims as logs of their sizes over a typical size, so that a search never sees the currency unit.
/// </summary>
/// <remarks>
/// Many sizes are condensed: each narrow run of them becomes the two-point Gauss rule that has its first four moments. A sum of
/// a smooth function then changes by the fourth power of the run's width, and a search costs the same for any number of claims.
/// </remarks>
internal sealed class LogSample
{
    public LogSample(ClaimSample sample, int runs)
    {
        Unit = sample.Exact.Count > 0 ? sample.Exact.Sizes[sample.Exact.Count / 2] : sample.Bands[sample.Bands.Count / 2].Upper;
        Exact = Condense(sample.Exact, runs);
        Censored = Condense(sample.Censored, runs);
        Attachments = Condense(sample.Attachments, runs);
        Bands = [.. sample.Bands.Select(band => (Log(band.Lower), Log(band.Upper), band.Weight))];
        IsCondensed = Math.Max(sample.Exact.Count, Math.Max(sample.Censored.Count, sample.Attachments.Count)) > 4L * runs;
        UncensoredCount = sample.UncensoredCount;

        (double Log, double Weight)[] sizes =
        [
            .. Exact,
            .. Censored,
            .. Bands.Select(band => (Elementary.LogAdd(band.Lower, band.Upper) - Math.Log(2), band.Weight)),
        ];
        double total = sizes.Sum(size => size.Weight);
        Center = sizes.Sum(size => size.Weight * size.Log) / total;
        Spread = Math.Max(Math.Sqrt(sizes.Sum(size => size.Weight * Math.Pow(size.Log - Center, 2)) / total), 1e-6);
        Smallest = sizes.Concat(Attachments).Min(size => size.Log);
        Largest = sizes.Max(size => size.Log);

        double paid = sizes.Sum(Amount) - Attachments.Sum(Amount);
        LogMean = Largest + Math.Log(Math.Max(paid, 1e-15 * sizes.Sum(Amount)) / UncensoredCount);

        double Amount((double Log, double Weight) size) => size.Weight * Math.Exp(size.Log - Largest);
    }

    /// <summary>The size whose log is 0.</summary>
    public double Unit { get; }

    public (double Log, double Weight)[] Exact { get; }

    public (double Log, double Weight)[] Censored { get; }

    public (double Log, double Weight)[] Attachments { get; }

    /// <summary>A band from 0 has a lower log of negative infinity.</summary>
    public (double Lower, double Upper, double Weight)[] Bands { get; }

    public bool IsCondensed { get; }

    public double UncensoredCount { get; }

    /// <summary>The mean of the logs, with censored sizes as they stand and bands at their middles: a place to start.</summary>
    public double Center { get; }

    /// <summary>The standard deviation that goes with <see cref="Center"/>.</summary>
    public double Spread { get; }

    public double Smallest { get; }

    public double Largest { get; }

    /// <summary>The log of the payments per uncensored claim, which is the exponential's estimate.</summary>
    public double LogMean { get; }

    /// <summary>What turns a log-likelihood per uncensored claim, of the logs, into that of the amounts.</summary>
    public double InCurrency(double perClaim) =>
        (perClaim * UncensoredCount) - Exact.Sum(size => size.Weight * (size.Log + Math.Log(Unit)));

    public double Log(double size) => Elementary.LogRatio(size, Unit);

    public double Size(double log) => Unit * Math.Exp(log);

    private (double Log, double Weight)[] Condense(WeightedSizes points, int runs)
    {
        // A claim censored at 0 says nothing.
        ReadOnlySpan<double> sizes = points.Sizes[points.CountUpTo(0)..], weights = points.Weights[points.CountUpTo(0)..];
        int longest = sizes.Length > 4L * runs ? sizes.Length / runs : 1;
        double widest = sizes.IsEmpty ? 1 : Math.Exp((Log(sizes[^1]) - Log(sizes[0])) / runs);
        List<(double, double)> nodes = [];
        for (int start = 0, end = 0; start < sizes.Length; start = end)
        {
            double first = sizes[start], count = weights[end++], sum = 0, squares = 0, cubes = 0, offset = 0;
            for (; end < sizes.Length && end - start < longest && sizes[end] <= first * widest; end++)
            {
                offset = Math.Log(sizes[end] / first);
                count += weights[end];
                sum += weights[end] * offset;
                squares += weights[end] * offset * offset;
                cubes += weights[end] * offset * offset * offset;
            }

            double mean = sum / count, variance = (squares / count) - (mean * mean), middle = Log(first) + mean;
            if (variance <= 1e-12 * offset * offset)
            {
                nodes.Add((middle, count));
                continue;
            }

            double lean = ((cubes / count) - (mean * ((3 * variance) + (mean * mean)))) / variance / 2;
            double half = Math.Sqrt((lean * lean) + variance);
            nodes.Add((middle + lean - half, count * (half + lean) / (2 * half)));
            nodes.Add((middle + lean + half, count * (half - lean) / (2 * half)));
        }

        return [.. nodes];
    }
}
