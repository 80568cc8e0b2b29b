using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>From claims to increased limits factors in one call, with everything that a filing's exhibit shows.</summary>
/// <remarks>
/// The ISO procedure is used if at least half of the claims have both dates and their lags can be estimated. Otherwise a mixed
/// exponential is fitted to the individual claims, and the first note says why.
/// </remarks>
public sealed class FactorReview
{
    /// <summary>A fitted limited expected value further than this from the empirical one gets a note.</summary>
    private const double NotableDifference = 0.03;

    private FactorReview(
        IEnumerable<Claim> claims,
        SyntheticBook? book,
        ReviewOptions options,
        IProgress<FitProgress>? progress,
        CancellationToken cancellationToken)
    {
        Loadings loadings = Blame.On(nameof(options), () => Loadings.Checked(options.Loadings));
        IsoOptions procedure = options.Procedure ?? book?.Options ?? new();
        var curve = ReviewCurve.From(claims, procedure, progress, cancellationToken);
        ClaimSelection used = curve.Selection;
        (Iso, Fit, EmpiricalCurve, FittedCurve) = (curve.Iso, curve.Fit, curve.Empirical, curve.Comparable);
        (ClaimCount, SetAsideCount, SyntheticLabel) = (used.ClaimCount, used.SetAsideCount, book?.ToString());

        double basicLimit = options.BasicLimit
            ?? (options.Limits is [< double.PositiveInfinity and double first, ..]
                ? first
                : ReviewLimits.Basic(used.GeometricMeanSize, used.LargestSize));
        double[] limits = [.. (options.Limits ?? ReviewLimits.From(basicLimit, used.LargestSize)).Union([basicLimit]).Order()];
        FactorTable Price(Severity severity) => FactorTable.From(severity, basicLimit, limits, loadings);
        Table = Blame.OnNothing(() => Price(Severity));
        Consistency = Table.CheckConsistency();

        progress?.Report(new("Summarizing the claims", 0, 0));
        Summary = ClaimSummary.From(claims, limits, cancellationToken);

        string[] intervalNotes = [];
        try
        {
            Intervals = options.Bootstrap is null ? null : FactorIntervals.BootstrapAround(
                Table,
                curve.Cells,
                resample => Price(curve.Refit([.. resample], cancellationToken)),
                options.Bootstrap,
                progress,
                cancellationToken);
        }
        catch (CalculationException obstacle)
        {
            intervalNotes = [$"There are no confidence intervals: {obstacle.Message}"];
        }

        FactorTable? truth = book is null ? null : Price(book.TrueSeverityAt(used.TargetDate));
        Rows = [.. Table.Rows.Select((row, i) =>
            new ReviewRow(row.Factor, Intervals?.Rows[i], truth?.Rows[i].Factor, Summary.Experience[i], curve))];

        string trend = used.TargetDate is DateOnly target
            ? FormattableString.Invariant($"{procedure.AnnualTrendFactor - 1:0.####%} a year to {target:yyyy-MM-dd}")
            : "none";
        Steps = [.. curve.Steps(trend)];
        Assumptions = [.. Assume(trend, options.Bootstrap).Select(entry => KeyValuePair.Create(entry.Name, entry.Value))];
        Notes = [.. curve.Notes.Concat(Remarks(used)).Concat(Intervals?.Notes ?? intervalNotes).Concat(Summary.Notes).Distinct()];
    }

    /// <summary>How the curve was found.</summary>
    public ReviewMethod Method => Iso is null ? ReviewMethod.IndividualClaims : ReviewMethod.IsoProcedure;

    /// <summary>A label that any exhibit of synthetic claims must carry; null for the caller's own claims.</summary>
    public string? SyntheticLabel { get; }

    /// <summary>All the claims as given, before trend.</summary>
    public ClaimSummary Summary { get; }

    /// <summary>The weight of the claims that were fitted.</summary>
    public double ClaimCount { get; }

    /// <summary>The weight of the other claims. The notes say why each was set aside.</summary>
    public double SetAsideCount { get; }

    /// <summary>Each assumption's name and its value in words, defaults included.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Assumptions { get; }

    /// <summary>What each step from the claims to the curve did, in words and in order.</summary>
    public IReadOnlyList<string> Steps { get; }

    /// <summary>The result of each step of the ISO procedure; null if it was not used.</summary>
    public IsoFit? Iso { get; }

    /// <summary>The mixed exponential fit: to the smoothed curve of the ISO procedure, or else to the claims.</summary>
    public MixedExponentialFit Fit { get; }

    /// <summary>The fitted severity from the ground up.</summary>
    public MixedExponentialSeverity Severity => Fit.Severity;

    /// <summary>
    /// The survival of the trended claims: lag-weighted and unsmoothed, or else the product-limit estimate, for which more than
    /// 10,000 claims are merged in bands 3% wide. If no claim is ground-up, it is that of the claims above the lowest attachment.
    /// </summary>
    public TabulatedSeverity EmpiricalCurve { get; }

    /// <summary>
    /// The curve to compare with the empirical one: <see cref="Severity"/>, above the lowest attachment if that is not 0.
    /// </summary>
    public Severity FittedCurve { get; }

    /// <summary>The factors with the parts of their cost. The basic limit is always among its rows.</summary>
    public FactorTable Table { get; }

    /// <summary>The confidence intervals; null if none were asked for, or if a note says why there are none.</summary>
    public FactorIntervals? Intervals { get; }

    /// <summary>For each row of the table, the factor beside its interval and its evidence.</summary>
    public IReadOnlyList<ReviewRow> Rows { get; }

    /// <summary>The consistency test of the table.</summary>
    public ConsistencyReport Consistency { get; }

    /// <summary>
    /// Everything that a reader should know, in sentences: the notes of the data, of each step and of the intervals.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reviews claims.</summary>
    /// <param name="claims">Settled claims. A collection is read in place; any other sequence is copied once.</param>
    /// <param name="options">The choices; null for the defaults.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No claim has a payment, or the options contradict each other.</exception>
    /// <exception cref="CalculationException">
    /// No curve can be fitted, or the claims cannot support a choice in the options.
    /// </exception>
    public static FactorReview From(
        IEnumerable<Claim> claims,
        ReviewOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new(MixedExponentialFit.Rereadable(claims), book: null, options ?? new(), progress, cancellationToken);

    /// <summary>Reviews a synthetic book, labels the result as such, and shows the true factors beside the estimates.</summary>
    /// <param name="book">The book.</param>
    /// <param name="options">The choices; without a <see cref="ReviewOptions.Procedure"/>, the book's own trend is used.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The options contradict each other.</exception>
    /// <exception cref="CalculationException">
    /// No curve can be fitted, or the claims cannot support a choice in the options.
    /// </exception>
    public static FactorReview FromSynthetic(
        SyntheticBook book,
        ReviewOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(book);
        return new(book.Claims, book, options ?? new(), progress, cancellationToken);
    }

    /// <summary>
    /// The assumptions, the steps, the curve, the factors, the consistency test's verdict and the notes, as aligned text.
    /// </summary>
    public override string ToString()
    {
        int width = Assumptions.Max(assumption => assumption.Key.Length) + 2;
        string?[] parts =
        [
            SyntheticLabel,
            string.Join('\n', Assumptions.Select(assumption => assumption.Key.PadRight(width) + assumption.Value)),
            string.Join('\n', Steps.Select((step, i) => $"{Text.Amount(i + 1)}. {step}")),
            Iso?.PrintLags(),
            MixedExponentialFit.Print(Severity),
            ReviewRow.Print(Rows),
            Consistency.IsConsistent ? "The factors pass the consistency test." : Consistency.ToString(),
            string.Join('\n', Notes),
        ];
        return string.Join("\n\n", parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    private IEnumerable<(string Name, string Value)> Assume(string trend, BootstrapOptions? bootstrap)
    {
        yield return ("Method", Iso is null ? "Mixed exponential fit to individual claims" : "ISO mixed exponential procedure");
        yield return ("Claims", $"{Text.Amount(ClaimCount)} used, {Text.Amount(SetAsideCount)} set aside");
        if (Iso is not null)
        {
            yield return ("Payment years", Iso.PaymentYears.ToString());
        }

        yield return ("Trend", trend);
        yield return ("Means", $"from {Text.Amount(Fit.MinimumMean)} to {Text.Amount(Fit.MaximumMean)}");
        yield return ("Basic limit", Text.Amount(Table.BasicLimit));
        yield return ("Loadings", Table.Loadings == new Loadings() ? "none" : Table.Loadings.ToString().ReplaceLineEndings("; "));
        yield return ("Intervals", Intervals is null
            ? "none"
            : $"{Text.Amount(100 * Intervals.ConfidenceLevel)}%, from {Text.Amount(Intervals.ResampleCount)} resamples "
                + $"with seed {Text.Number(bootstrap!.Seed)}");
    }

    private IEnumerable<string> Remarks(ClaimSelection used)
    {
        if (used.TargetDate is null && Summary.ByLag.Count > 0)
        {
            yield return "No trend is applied, so the factors are at the mixed cost level of the claims' own years.";
        }

        if (Rows.MaxBy(row => Math.Abs(row.RelativeDifference ?? 0)) is { RelativeDifference: double difference } worst
            && Math.Abs(difference) > NotableDifference)
        {
            yield return $"At {Text.Amount(worst.Limit)} the fitted limited expected value is "
                + $"{Text.Fixed(100 * Math.Abs(difference), 1)}% {(difference > 0 ? "above" : "below")} the empirical one.";
        }

        if (Rows.Any(row => row.Limit == Table.BasicLimit && Math.Abs(row.RelativeDifference ?? 0) > NotableDifference))
        {
            yield return "The curve misses the claims at the basic limit, which moves every factor. A mixed "
                + "exponential cannot follow claims that cluster around a typical size: compare the other families.";
        }

        if (Summary.All.TotalAlae > 0 && Table.Loadings is { AlaeAmount: 0, AlaeRatio: 0 })
        {
            yield return $"The claims have ALAE of {Text.Fixed(100 * Summary.All.TotalAlae / Summary.All.TotalPayment, 1)}% "
                + "of their payments, which the factors leave out because the loadings have none.";
        }

        if (Rows[^1].Limit > used.LargestSize)
        {
            string basis = used.TargetDate is null ? "" : " after trend";
            yield return $"Factors above {Text.Fixed(used.LargestSize, 2)}, the largest size seen{basis}, are extrapolated. "
                + "An interval does not measure the error of that.";
        }
    }
}
