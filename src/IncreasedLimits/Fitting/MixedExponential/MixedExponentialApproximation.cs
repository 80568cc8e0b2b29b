using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>A mixed exponential that stands in for another severity, with the measured error of doing so.</summary>
/// <remarks>
/// It is the maximum likelihood fit to the severity's probabilities on fine intervals. A mixed exponential's hazard rate only
/// falls, so the error is tiny for a shifted Pareto or a Weibull of shape below 1, but not for a lognormal or a single-parameter
/// Pareto. Read <see cref="LimitedExpectedValueError"/> before use.
/// </remarks>
public sealed class MixedExponentialApproximation
{
    /// <summary>Sizes that fewer claims than this exceed are neither fitted nor checked.</summary>
    private const double LeastSurvival = 1e-9;

    private MixedExponentialApproximation(Severity target, MixedExponentialSeverity severity, double smallest, double largest)
    {
        (Severity, SmallestLimit, LargestLimit) = (severity, smallest, largest);
        double[] limits =
        [
            .. GeometricGrid.PerDecade(smallest, largest, 100),
            .. target.Breakpoints.Where(size => size > smallest && size < largest),
        ];
        (LimitedExpectedValueError, WorstLimit) =
            limits.Max(
                limit => (Math.Abs((severity.LimitedExpectedValue(limit) / target.LimitedExpectedValue(limit)) - 1), limit));
        SurvivalError = limits.Max(limit => Math.Abs(severity.Survival(limit) - target.Survival(limit)));
    }

    /// <summary>The approximation.</summary>
    public MixedExponentialSeverity Severity { get; }

    /// <summary>The lowest limit checked: the size that 99.9% of the claims exceed.</summary>
    public double SmallestLimit { get; }

    /// <summary>
    /// The highest limit checked: a tenth of the largest mean allowed, or the size that one claim in 1e9 exceeds if less.
    /// </summary>
    public double LargestLimit { get; }

    /// <summary>The largest relative error in a limited expected value, at 100 limits a decade between those two.</summary>
    public double LimitedExpectedValueError { get; }

    /// <summary>The limit with that error.</summary>
    public double WorstLimit { get; }

    /// <summary>The largest absolute error in the survival at the same limits.</summary>
    public double SurvivalError { get; }

    /// <summary>Approximates a severity.</summary>
    /// <param name="severity">Any severity that gives no probability to claims of 0.</param>
    /// <param name="options">
    /// The bounds on the means, and a tolerance that gives more components when smaller; null for the defaults.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The severity has claims of 0, or the bounds on the means are crossed.</exception>
    /// <exception cref="CalculationException">Nearly all claims are above a tenth of the largest mean allowed.</exception>
    public static MixedExponentialApproximation From(
        Severity severity, MixedExponentialOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(severity);
        options ??= new();
        if (severity.Survival(0) < 1)
        {
            throw new ArgumentException(
                "severity must have no claims of 0, which a mixed exponential cannot give.", nameof(severity));
        }

        double reach = Math.Min(options.MaximumMean / 10, (severity as TabulatedSeverity)?.Reach ?? double.PositiveInfinity);
        if (!(Blame.On(nameof(severity), () => severity.Survival(reach)) < 0.999))
        {
            throw new CalculationException(
                $"Nearly all claims are above {Text.Amount(reach)}, the largest size that can be fitted.");
        }

        double largest = severity.Survival(reach) < LeastSurvival ? severity.InverseSurvival(LeastSurvival) : reach;
        double smallest = Math.Clamp(severity.Quantile(0.001), largest * 1e-30, largest);
        double[] sizes = [.. GeometricGrid.PerDecade(smallest / 10, largest, 12)];
        Observation[] intervals = Observation.Of(sizes, Array.ConvertAll(sizes, severity.Survival));
        MixedExponentialFit fit = MixedExponentialFit.Fit(
            intervals, nameof(severity), options, progress: null, cancellationToken);
        return new(severity, fit.Severity, smallest, largest);
    }

    /// <summary>The components as an aligned table, then the errors.</summary>
    public override string ToString() => string.Join(
        '\n',
        MixedExponentialFit.Print(Severity),
        $"Checked from {Text.Amount(SmallestLimit)} to {Text.Amount(LargestLimit)}",
        FormattableString.Invariant(
            $"Limited expected value: relative error {LimitedExpectedValueError:0.0e+0} at {Text.Amount(WorstLimit)}"),
        FormattableString.Invariant($"Survival: absolute error {SurvivalError:0.0e+0}"));
}
