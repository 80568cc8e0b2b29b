using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The curve of a review, by whichever method the claims allow, with what is needed to describe and to resample it.
/// </summary>
internal sealed class ReviewCurve
{
    private readonly Lazy<Claim[]> cells;

    private ReviewCurve(IsoFit iso)
    {
        (Iso, Selection, Fit, Empirical, Comparable) = (iso, iso.Selection, iso.Fit, iso.EmpiricalCurve, iso.Severity);
        cells = new(() => ClaimCells.ByLagAndInterval(Selection.Claims(), iso.UpperBounds, iso.LagWeights.Count));
        Notes = iso.Notes;
    }

    private ReviewCurve(
        ClaimSelection selection, string reason, IProgress<FitProgress>? progress, CancellationToken cancellationToken)
    {
        Selection = selection;
        Fit = MixedExponentialFit.Fit(
            selection.Claims().Select(Observation.Of), "claims", selection.FitOptions(), progress, cancellationToken);
        cells = new(ClaimCells.BySize(selection.Claims()));
        var empirical = ProductLimit.From(Cells);
        Empirical = empirical.Severity;
        Comparable = empirical.LowestAttachment > 0 ? Fit.Severity.TruncatedBelow(empirical.LowestAttachment) : Fit.Severity;
        Notes =
        [
            $"The ISO procedure is not used. {reason} A mixed exponential is fitted to the individual claims "
            + "instead, so if large claims settle late and the book is young or growing, the factors are too low.",
            .. selection.Notes(),
            .. Fit.Notes,
        ];
    }

    public IsoFit? Iso { get; }

    public ClaimSelection Selection { get; }

    public MixedExponentialFit Fit { get; }

    public TabulatedSeverity Empirical { get; }

    /// <summary>The fitted severity of the claims that <see cref="Empirical"/> describes.</summary>
    public Severity Comparable { get; }

    public IReadOnlyList<string> Notes { get; }

    /// <summary>Weighted claims that stand for all the claims used.</summary>
    public Claim[] Cells => cells.Value;

    public static ReviewCurve From(
        IEnumerable<Claim> claims, IsoOptions options, IProgress<FitProgress>? progress, CancellationToken cancellationToken)
    {
        double paid = 0, withAccidentDate = 0, withBothDates = 0;
        foreach (Claim claim in claims)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double weight = claim.Payment > 0 ? claim.Weight : 0;
            paid += weight;
            withAccidentDate += claim.AccidentDate is null ? 0 : weight;
            withBothDates += claim.AccidentDate is null || claim.PaymentDate is null ? 0 : weight;
        }

        if (paid == 0)
        {
            throw new ArgumentException("claims must hold at least one claim with a payment above 0.", nameof(claims));
        }

        if (options.AnnualTrendFactor != 1 && withAccidentDate == 0)
        {
            throw new CalculationException("The trend cannot be applied: no claim has an accident date.");
        }

        // A caller who made a choice that only the procedure uses would be misled by a result that ignores it.
        bool insisted = options is not { PaymentYears: null, LagRatios: null, TruncationPoint: null, UpperBounds: null };
        string reason = "It needs accident and payment dates, and "
            + $"{(withBothDates == 0 ? "no claim has" : "under half of the claims have")} both.";
        if (insisted && withBothDates == 0)
        {
            throw new CalculationException($"The options choose steps of the ISO procedure, which cannot be used. {reason}");
        }

        if (insisted || withBothDates >= paid / 2)
        {
            try
            {
                return new(IsoFit.From(claims, options, progress, cancellationToken));
            }
            catch (CalculationException obstacle) when (!insisted)
            {
                reason = obstacle.Message;
            }
        }

        return new(new ClaimSelection(claims, options, years: null, cancellationToken), reason, progress, cancellationToken);
    }

    /// <summary>The curve from a resample of the cells, to within a small share of the sampling error.</summary>
    public MixedExponentialSeverity Refit(Claim[] resample, CancellationToken cancellationToken)
    {
        // The gradient for each claim has a sampling error of about one over the root of their number.
        double goalForEachClaim = Math.Min(0.02 / Math.Sqrt(Selection.ClaimCount), 1e-4);
        return Iso?.Refit(resample, goalForEachClaim, cancellationToken)
            ?? MixedExponentialFit.Refit(
                resample.Select(Observation.Of), Fit, goalForEachClaim * Selection.ClaimCount, cancellationToken);
    }

    /// <summary>What was done, a sentence or two for each step.</summary>
    public IEnumerable<string> Steps(string trend)
    {
        string claims = $"{Text.Amount(Selection.ClaimCount)} claims", components = Text.Amount(Fit.Severity.Means.Count);
        yield return $"Trend: {trend}" + (Selection.TargetDate is null ? "." : ", with each claim's limit and attachment.");
        if (Iso is null)
        {
            yield return $"Fit: a mixed exponential by maximum likelihood to {claims}, each with its own limit and attachment. "
                + $"Components: {components}. Log-likelihood: {Text.Fixed(Fit.LogLikelihood, 4)}"
                + (Fit.LikelihoodGap is double gap
                    ? FormattableString.Invariant($", within {gap:0.0e+0} of the best possible.")
                    : ".");
            yield break;
        }

        yield return $"Survival by lag: {claims} paid in {Iso.PaymentYears}, on {Text.Amount(Iso.UpperBounds.Length)} intervals, "
            + $"with lags from {Text.Amount(Iso.LagWeights.Count)} on pooled.";
        yield return $"Lag weights: {Iso.LagRatios}, "
            + (Iso.LagFit is null
                ? "as selected."
                : $"by maximum likelihood from {Text.Amount(Iso.LagFit.ClaimCount)} ground-up claims.");
        yield return $"Tail: {Iso.Tail?.Description ?? "not smoothed"}.";
        yield return $"Fit: a mixed exponential by maximum likelihood to the lag-weighted curve. Components: {components}.";
    }
}
