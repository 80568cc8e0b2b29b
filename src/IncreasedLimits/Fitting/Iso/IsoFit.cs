using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The ISO mixed exponential procedure as Palmer (2006, section 8) describes it, with the result of each step.</summary>
/// <remarks>
/// The steps can be called alone: <see cref="ClaimTrend"/>, <see cref="LagSurvival"/>, <see cref="Fitting.LagFit"/>,
/// <see cref="ParetoTail"/> and <see cref="MixedExponentialFit.FromSurvival"/>. Where Palmer leaves a choice open the rule is
/// this library's, so the result does not reproduce ISO's filings.
/// </remarks>
public sealed class IsoFit
{
    private const int IntervalCount = 80;
    private const int StepCount = 4;
    private const string NoTail = "The tail is not smoothed: too few large claims lie far enough apart.";

    private IsoFit(
        ClaimSelection selection, IsoOptions options, IProgress<FitProgress>? progress, CancellationToken cancellationToken)
    {
        Selection = selection;
        PaymentYears = selection.PaymentYears!;
        AnnualTrendFactor = options.AnnualTrendFactor;

        progress?.Report(new("Fitting the lag ratios", 1, StepCount));
        LagFit = options.LagRatios is null ? LagFit.From(selection.Claims(), PaymentYears) : null;
        LagRatios = options.LagRatios ?? LagFit!.Ratios;
        LagWeights = LagRatios.Weights(options.PooledLag);

        progress?.Report(new("Counting claims by lag and size", 2, StepCount));
        UpperBounds = Bounds(selection, options);
        SurvivalByLag = LagSurvival.From(selection.Claims(), UpperBounds, options.PooledLag);
        EmpiricalCurve = SurvivalByLag.Weighted(LagRatios);
        Tail = options.TruncationPoint switch
        {
            null => TailChoice.Default(SurvivalByLag, EmpiricalCurve),
            double.PositiveInfinity => null,
            double point => TailChoice.Above(point, SurvivalByLag, EmpiricalCurve),
        };

        progress?.Report(new("Fitting the mixed exponential", 3, StepCount));
        MixedExponentialOptions fitOptions = selection.FitOptions();
        SmoothedCurve = Smooth(EmpiricalCurve, Tail, fitOptions.MaximumMean);
        Fit = MixedExponentialFit.FromSurvival(SmoothedCurve, fitOptions, cancellationToken);
        Notes =
        [
            .. selection.Notes(),
            .. SurvivalByLag.Notes,
            .. LagFit?.Notes ?? [],
            .. Tail?.Notes ?? (options.TruncationPoint is null ? [NoTail] : []),
            .. Fit.Notes,
        ];
        progress?.Report(new("Fitting the mixed exponential", StepCount, StepCount));
    }

    /// <summary>The fitted ground-up severity at the target date, from which a factor table is priced.</summary>
    public MixedExponentialSeverity Severity => Fit.Severity;

    /// <summary>The years whose payments were used.</summary>
    public PaymentYears PaymentYears { get; }

    /// <summary>The weight of the claims that were used.</summary>
    public double ClaimCount => Selection.ClaimCount;

    /// <summary>The weight of the other claims. The notes say why each was set aside.</summary>
    public double SetAsideCount => Selection.SetAsideCount;

    /// <summary>Step 1: the trend, such as 1.05 for 5% a year.</summary>
    public double AnnualTrendFactor { get; }

    /// <summary>Step 1: the date to which the claims were trended; null if there is no trend.</summary>
    public DateOnly? TargetDate => Selection.TargetDate;

    /// <summary>Step 2: the survival of the trended claims in each lag.</summary>
    public LagSurvival SurvivalByLag { get; }

    /// <summary>Step 3: the fit of the lag ratios; null if the options selected them.</summary>
    public LagFit? LagFit { get; }

    /// <summary>Step 3: the ratios used.</summary>
    public LagRatios LagRatios { get; }

    /// <summary>Step 3: the weight of each curve in <see cref="SurvivalByLag"/>.</summary>
    public IReadOnlyList<double> LagWeights { get; }

    /// <summary>Step 3: the lag-weighted survival.</summary>
    public TabulatedSeverity EmpiricalCurve { get; }

    /// <summary>Step 4: the Pareto tail; null if the tail was not smoothed.</summary>
    public ParetoTail? Tail { get; }

    /// <summary>Step 4: the lag-weighted survival with its tail, out to a tenth of the largest mean allowed.</summary>
    public TabulatedSeverity SmoothedCurve { get; }

    /// <summary>Step 5: the fit to the smoothed curve.</summary>
    public MixedExponentialFit Fit { get; }

    /// <summary>The notes of all steps, and what was set aside.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal ClaimSelection Selection { get; }

    internal double[] UpperBounds { get; }

    /// <summary>Runs the whole procedure.</summary>
    /// <param name="claims">
    /// Settled claims with both dates. A collection is read in place; any other sequence is copied once.
    /// </param>
    /// <param name="options">The choices; null for the defaults.</param>
    /// <param name="progress">Told of each step.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The bounds on the means are crossed, or the trend takes an amount out of range.
    /// </exception>
    /// <exception cref="CalculationException">
    /// The claims cannot support one of the steps. The message says which and why.
    /// </exception>
    public static IsoFit From(
        IEnumerable<Claim> claims,
        IsoOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        claims = MixedExponentialFit.Rereadable(claims);
        options ??= new();
        progress?.Report(new("Selecting and trending the claims", 0, StepCount));
        PaymentYears years = options.PaymentYears ?? PaymentYears.Whole(claims);
        var selection = new ClaimSelection(claims, options, years, cancellationToken);
        return selection.ClaimCount > 0
            ? new(selection, options, progress, cancellationToken)
            : throw new CalculationException($"No claim with a payment and both dates is paid in {years}.");
    }

    /// <summary>The lag weights, the tail and the mixed exponential as aligned text, then the notes.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        $"{Text.Amount(ClaimCount)} claims paid in {PaymentYears}; {LagRatios}",
        PrintLags(),
        Tail?.Description ?? "No Pareto tail",
        MixedExponentialFit.Print(Severity),
        .. Notes,
    ]);

    internal string PrintLags() => Text.Table(
        ["Lag", "Claims", "Weight"],
        SurvivalByLag.Lags.Zip(
            LagWeights, (lag, weight) => (string[])[lag.Label, Text.Amount(lag.ClaimCount), Text.Fixed(weight, 4)]));

    /// <summary>Steps 2 to 5 again on trended claims, with the same intervals, truncation point and matched sizes.</summary>
    internal MixedExponentialSeverity Refit(IReadOnlyCollection<Claim> claims, double goal, CancellationToken cancellationToken)
    {
        LagRatios ratios = LagFit is null ? LagRatios : LagFit.From(claims, PaymentYears).Ratios;
        TabulatedSeverity curve = LagSurvival.From(claims, UpperBounds, LagWeights.Count).Weighted(ratios);
        ParetoTail? tail = Tail is null ? null : ParetoTail.Match(curve, Tail.TruncationPoint, Tail.NearSize, Tail.FarSize);
        curve = Smooth(curve, tail, Fit.MaximumMean);
        return MixedExponentialFit.Refit(Observation.Of(curve.Sizes, curve.Survivals), Fit, goal, cancellationToken);
    }

    private static TabulatedSeverity Smooth(TabulatedSeverity curve, ParetoTail? tail, double maximumMean) =>
        tail?.Smoothed(Math.Max(maximumMean / 10, tail.FarSize)) ?? curve;

    private static double[] Bounds(ClaimSelection selection, IsoOptions options)
    {
        // Claims that are all of one size still get a span of intervals.
        double first = Math.Min(Math.Max(selection.SmallestSize, selection.GeometricMeanSize / 100), selection.LargestSize / 2);
        IEnumerable<double> bounds = options.UpperBounds ?? GeometricGrid.Between(first, selection.LargestSize, IntervalCount);
        return options.TruncationPoint is double point and < double.PositiveInfinity
            ? [.. bounds.Union([point]).Order()]
            : [.. bounds];
    }
}
