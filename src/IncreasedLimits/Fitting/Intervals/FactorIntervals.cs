using System.Runtime.ExceptionServices;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// Confidence intervals on increased limits factors, each for its own limit. They measure the sampling error of the claims, and
/// not the error of choosing the wrong family or trend.
/// </summary>
public sealed class FactorIntervals
{
    private FactorIntervals(
        double basicLimit, double confidenceLevel, IEnumerable<FactorInterval> rows, int resampleCount, IEnumerable<string> notes)
    {
        BasicLimit = basicLimit;
        ConfidenceLevel = confidenceLevel;
        Rows = [.. rows];
        ResampleCount = resampleCount;
        Notes = [.. notes];
    }

    /// <summary>The limit whose factor is 1.</summary>
    public double BasicLimit { get; }

    /// <summary>The share of the time that each interval should cover its true factor.</summary>
    public double ConfidenceLevel { get; }

    /// <summary>An interval for each row of the factor table.</summary>
    public IReadOnlyList<FactorInterval> Rows { get; }

    /// <summary>How many resamples gave factors; 0 for the delta method.</summary>
    public int ResampleCount { get; }

    /// <summary>Why the intervals may be too narrow, if there is a reason.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Intervals from a fit's observed information. They are symmetric in the log of the factor's distance from 1, so they lean
    /// the way that the sampling error does and never cross 1.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="basicLimit">The limit whose factor is 1: above 0.</param>
    /// <param name="limits">As for a <see cref="FactorTable"/>.</param>
    /// <param name="options">Null for 90% intervals on factors without loadings.</param>
    /// <exception cref="ArgumentException">A limit is out of range.</exception>
    /// <exception cref="CalculationException">The fit has no standard errors, or a factor is infinite.</exception>
    public static FactorIntervals DeltaMethod(
        SeverityFit fit, double basicLimit, IEnumerable<double> limits, IntervalOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(limits);
        options ??= new();
        Blame.On(nameof(options), () => Loadings.Checked(options.Loadings));
        double[] given = [.. limits];
        FactorTable table = Table(fit.Severity);
        double[] errors = fit.StandardErrors(severity => FactorsOf(Table(severity))) ?? throw new CalculationException(
            "The delta method needs a maximum at which the claims determine every parameter, and this fit has none.");
        if (!errors.All(double.IsFinite))
        {
            throw new CalculationException("The standard error of a factor is too large for a double.");
        }

        double z = StandardNormal.InverseSurvival((1 - options.ConfidenceLevel) / 2);
        string[] notes = fit.Status == FitStatus.Boundary
            ? ["The fit is on a boundary. The intervals take what the boundary holds as known, and so may be too narrow."]
            : [];
        IEnumerable<FactorInterval> rows = table.Rows.Select((row, i) => Around(table, row, errors[i], z));
        return new(basicLimit, options.ConfidenceLevel, rows, resampleCount: 0, notes);

        FactorTable Table(Severity severity) => FactorTable.From(severity, basicLimit, given, options.Loadings);
    }

    /// <summary>Percentile intervals from resampled claims, for any way of turning claims into factors.</summary>
    /// <param name="claims">At least one. A weight counts as that many claims.</param>
    /// <param name="estimate">
    /// Makes the table from claims, always with the same limits. It is called with the claims themselves and then, on several
    /// threads at once, with each resample, in which a claim's weight is the number of times that it was drawn.
    /// </param>
    /// <param name="options">Null for 90% intervals from 999 resamples.</param>
    /// <param name="progress">Told of each resample, one call at a time.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There are no claims, or the limits of the tables differ.</exception>
    /// <exception cref="CalculationException">
    /// More than a tenth of the resamples give no factors: their estimate throws this or an argument exception.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static FactorIntervals Bootstrap(
        IEnumerable<Claim> claims,
        Func<IEnumerable<Claim>, FactorTable> estimate,
        BootstrapOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(claims);
        ArgumentNullException.ThrowIfNull(estimate);
        IReadOnlyList<Claim> given = claims as IReadOnlyList<Claim> ?? [.. claims];
        Guard.NotEmpty(given.Count, nameof(claims));
        return BootstrapAround(estimate(given), given, estimate, options ?? new(), progress, cancellationToken);
    }

    /// <summary>
    /// Percentile intervals from resampled counts of groups. A group keeps its average payment in every resample.
    /// </summary>
    /// <param name="groups">At least one.</param>
    /// <param name="estimate">
    /// Makes the table from groups, always with the same limits. It is called on several threads at once.
    /// </param>
    /// <param name="options">Null for 90% intervals from 999 resamples.</param>
    /// <param name="progress">Told of each resample, one call at a time.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There are no groups, one is null, or the limits of the tables differ.</exception>
    /// <exception cref="CalculationException">
    /// More than a tenth of the resamples give no factors: their estimate throws this or an argument exception.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static FactorIntervals BootstrapGroups(
        IEnumerable<ClaimGroup> groups,
        Func<IEnumerable<ClaimGroup>, FactorTable> estimate,
        BootstrapOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ClaimGroup[] given = ClaimSample.Copy(groups);
        ArgumentNullException.ThrowIfNull(estimate);
        Guard.NotEmpty(given.Length, nameof(groups));
        options ??= new();
        return Resample(
            estimate(given), i => estimate(Resampling.Of(given, options.Seed, stream: i)), options, progress, cancellationToken);
    }

    /// <summary>The interval at one of the table's limits.</summary>
    /// <param name="limit">The limit of one of the <see cref="Rows"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">No row has that limit.</exception>
    public FactorInterval IntervalAt(double limit) => Rows[TableColumns.IndexOf([.. Rows.Select(row => row.Limit)], limit)];

    /// <summary>The method, the intervals as an aligned table, and the notes.</summary>
    public override string ToString()
    {
        string method = ResampleCount == 0 ? "by the delta method" : $"from {Text.Amount(ResampleCount)} resamples";
        return string.Join(
            '\n', [$"{Text.Amount(100 * ConfidenceLevel)}% intervals {method}", FactorInterval.Print(Rows), .. Notes]);
    }

    /// <summary>Intervals around a table that is already made. Only resamples go to the estimate.</summary>
    internal static FactorIntervals BootstrapAround(
        FactorTable table,
        IReadOnlyList<Claim> claims,
        Func<IEnumerable<Claim>, FactorTable> estimate,
        BootstrapOptions options,
        IProgress<FitProgress>? progress,
        CancellationToken cancellationToken) =>
        Resample(table, i => estimate(Resampling.Of(claims, options.Seed, stream: i)), options, progress, cancellationToken);

    private static double[] FactorsOf(FactorTable table) => [.. table.Rows.Select(row => row.Factor)];

    private static FactorInterval Around(FactorTable table, FactorRow row, double error, double z)
    {
        // Below the basic limit it is the reciprocal of the factor that lies above 1. Very near 1 the error is mostly rounding.
        double factor = row.Factor, excess = factor >= 1 ? factor - 1 : (1 / factor) - 1;
        double stretch = excess < 1e-9 ? 1 : Math.Exp(z * error / (factor >= 1 ? excess : factor * (1 - factor)));

        // A cost grows no faster than the limit, or than its square with a risk load.
        double ratio = Math.Max(row.Limit / table.BasicLimit, table.BasicLimit / row.Limit);
        double ceiling = Math.Max(row.RiskLoad > 0 ? ratio * ratio : ratio, 1 + excess);
        double near = 1 + (excess / stretch), far = Math.Min(1 + (excess * stretch), ceiling);
        return factor >= 1 ? new(row.Limit, factor, near, far, error) : new(row.Limit, factor, 1 / far, 1 / near, error);
    }

    private static FactorIntervals Resample(
        FactorTable table,
        Func<int, FactorTable> estimate,
        BootstrapOptions options,
        IProgress<FitProgress>? progress,
        CancellationToken cancellationToken)
    {
        if (table is null)
        {
            throw new ArgumentException("estimate must give a table, but gives null.", nameof(estimate));
        }

        int count = options.ResampleCount, done = 0;
        double[]?[] draws = new double[count][];
        string?[] failures = new string[count];
        var gate = new Lock();
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.ThreadCount ?? Environment.ProcessorCount,
            CancellationToken = cancellationToken,
        };
        try
        {
            Parallel.For(0, count, parallel, stream =>
            {
                (draws[stream], failures[stream]) = Draw(table, estimate, stream);
                lock (gate)
                {
                    progress?.Report(new("Resampling", ++done, count));
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        double[][] kept = [.. draws.OfType<double[]>()];
        List<string> notes = [];
        if (kept.Length < count)
        {
            string failed = $"{Text.Amount(count - kept.Length)} of {Text.Amount(count)} resamples gave no factors";
            string first = $"The first failed so: {failures.OfType<string>().First()}";
            notes.Add(count - kept.Length <= count / 10
                ? $"{failed} and are left out, so the intervals may be too narrow. {first}"
                : throw new CalculationException($"{failed}, too many to leave out. {first}"));
        }

        double tail = (1 - options.ConfidenceLevel) / 2;
        if (tail * (kept.Length + 1) < 1 - 1e-9)
        {
            notes.Add(
                "There are too few resamples for the confidence level: each interval is their whole range, and is too narrow.");
        }

        IEnumerable<FactorInterval> rows =
            table.Rows.Select((row, i) => Percentiles(row, [.. kept.Select(draw => draw[i]).Order()], tail));
        return new(table.BasicLimit, options.ConfidenceLevel, rows, kept.Length, notes);
    }

    private static (double[]? Factors, string? Failure) Draw(FactorTable table, Func<int, FactorTable> estimate, int stream)
    {
        FactorTable? drawn;
        try
        {
            drawn = estimate(stream);
            if (drawn?.BasicLimit == table.BasicLimit
                && drawn.Rows.Select(row => row.Limit).SequenceEqual(table.Rows.Select(row => row.Limit)))
            {
                return (FactorsOf(drawn), null);
            }
        }
        catch (Exception error) when (error is CalculationException or ArgumentException)
        {
            return (null, error is ArgumentException argument ? Text.Reason(argument) : error.Message);
        }

        throw new ArgumentException("estimate must give a table with the same limits for every resample.", nameof(estimate));
    }

    // The k-th smallest of n draws has on average k / (n + 1) of the distribution below it.
    private static FactorInterval Percentiles(FactorRow row, double[] sorted, double tail)
    {
        double mean = sorted.Average();
        double error = Math.Sqrt(sorted.Sum(factor => (factor - mean) * (factor - mean)) / (sorted.Length - 1));
        return new(row.Limit, row.Factor, At(tail), At(1 - tail), error);

        double At(double probability)
        {
            double rank = Math.Clamp((probability * (sorted.Length + 1)) - 1, 0, sorted.Length - 1);
            int below = Math.Min((int)rank, sorted.Length - 2);
            return sorted[below] + ((rank - below) * (sorted[below + 1] - sorted[below]));
        }
    }
}
