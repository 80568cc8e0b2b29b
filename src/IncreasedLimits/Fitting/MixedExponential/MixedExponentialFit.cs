using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The mixed exponential of greatest likelihood, with as many components as the claims call for, and the evidence that no other
/// is better.
/// </summary>
/// <remarks>
/// For ground-up claims the log-likelihood is concave in the mixing distribution, so <see cref="LikelihoodGap"/> proves the
/// global maximum. With attachments it is not, and only the first-order conditions are checked.
/// </remarks>
public sealed class MixedExponentialFit
{
    private const string Stage = "Fitting the mixed exponential";
    private const int FinestBits = 9;

    private MixedExponentialFit(
        MixtureLikelihood likelihood, MixedExponentialSeverity severity, double logLikelihood, double bound)
    {
        Severity = severity;
        LogLikelihood = logLikelihood;
        LargestGradient = bound;
        LikelihoodGap = likelihood.HasAttachments ? null : bound;
        ClaimCount = likelihood.ClaimCount;
        (MinimumMean, MaximumMean) = (likelihood.Range.Minimum, likelihood.Range.Maximum);
        Notes = [.. Remarks(likelihood)];
    }

    /// <summary>The fitted severity from the ground up, with its means in increasing order.</summary>
    public MixedExponentialSeverity Severity { get; }

    /// <summary>The log-likelihood of <see cref="Severity"/>, summed over every claim.</summary>
    public double LogLikelihood { get; }

    /// <summary>
    /// No mixture of any number of exponentials with means between the bounds has a log-likelihood more than this much higher. It
    /// is null if a claim has an attachment, for then nothing of the kind is proved.
    /// </summary>
    public double? LikelihoodGap { get; }

    /// <summary>
    /// A bound, over all means allowed, on the rate at which the log-likelihood rises as weight moves to that mean. Near 0 it
    /// shows that the first-order conditions hold. Weight is here a share of the claims above the smallest attachment.
    /// </summary>
    public double LargestGradient { get; }

    /// <summary>The weight of the claims that were fitted, without zero payments; 1 for a survival curve.</summary>
    public double ClaimCount { get; }

    /// <summary>The smallest mean that was allowed. It is never below a 200th of the smallest attachment.</summary>
    public double MinimumMean { get; }

    /// <summary>The largest mean that was allowed.</summary>
    public double MaximumMean { get; }

    /// <summary>Whether a component has the smallest mean allowed.</summary>
    public bool ReachesMinimumMean => Severity.Means[0] == MinimumMean;

    /// <summary>Whether a component has the largest mean allowed. The unlimited mean then depends on that bound.</summary>
    public bool ReachesMaximumMean => Severity.Means[^1] == MaximumMean;

    /// <summary>What a reader of the fit should know, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Fits individual claims, each with its own limit, attachment and weight. Zero payments are set aside.</summary>
    /// <param name="claims">A collection is read in place; any other sequence is copied once.</param>
    /// <param name="options">The bounds on the means and the tolerance; null for the defaults.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No claim has a payment, or the bounds on the means are crossed.</exception>
    /// <exception cref="CalculationException">Every claim is censored, or the tolerance cannot be met.</exception>
    public static MixedExponentialFit From(
        IEnumerable<Claim> claims,
        MixedExponentialOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Fit(Rereadable(claims).Select(Observation.Of), nameof(claims), options ?? new(), progress, cancellationToken);

    /// <summary>Fits the counts of grouped claims. Their totals are not used.</summary>
    /// <param name="groups">The groups, which may overlap and have different limits and attachments.</param>
    /// <param name="options">The bounds on the means and the tolerance; null for the defaults.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No claim has a payment, or the bounds on the means are crossed.</exception>
    /// <exception cref="CalculationException">Every claim is censored, or the tolerance cannot be met.</exception>
    public static MixedExponentialFit FromGroups(
        IEnumerable<ClaimGroup> groups,
        MixedExponentialOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Fit(Observation.Of(ClaimSample.Copy(groups)), nameof(groups), options ?? new(), progress, cancellationToken);

    /// <summary>Fits a survival curve on intervals, as one claim that is shared among them by their probabilities.</summary>
    /// <param name="curve">Only the survivals at its sizes are used, not how it runs between them.</param>
    /// <param name="options">The bounds on the means and the tolerance; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The curve has no claims above 0, or the bounds on the means are crossed.</exception>
    /// <exception cref="CalculationException">The survival never falls, or the tolerance cannot be met.</exception>
    public static MixedExponentialFit FromSurvival(
        TabulatedSeverity curve, MixedExponentialOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(curve);
        Observation[] intervals = Observation.Of(curve.Breakpoints, [.. curve.Breakpoints.Select(curve.Survival)]);
        return Fit(intervals, nameof(curve), options ?? new(), progress: null, cancellationToken);
    }

    /// <summary>The components as an aligned table, then the evidence and the notes.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        Print(Severity),
        $"Log-likelihood: {Text.Fixed(LogLikelihood, 4)}",
        FormattableString.Invariant(
            $"{(LikelihoodGap is null ? "Largest gradient" : "Likelihood gap")}: at most {LargestGradient:0.0e+0}"),
        .. Notes,
    ]);

    internal static string Print(MixedExponentialSeverity severity) => Text.Table(
        ["Mean", "Weight"],
        severity.Means.Zip(severity.Weights, (mean, weight) => (string[])
            [mean >= 1 ? Text.Fixed(mean, 2) : Text.Amount(mean), Text.Fixed(weight, 9)]));

    /// <summary>The claims as a sequence that gives the same claims each time that it is read.</summary>
    internal static IEnumerable<Claim> Rereadable(IEnumerable<Claim> claims)
    {
        ArgumentNullException.ThrowIfNull(claims);
        return claims is IReadOnlyCollection<Claim> or ICollection<Claim> ? claims : claims.ToArray();
    }

    /// <summary>Fits observations that can be read several times.</summary>
    internal static MixedExponentialFit Fit(
        IEnumerable<Observation> observations,
        string name,
        MixedExponentialOptions options,
        IProgress<FitProgress>? progress,
        CancellationToken cancellationToken)
    {
        progress?.Report(new(Stage, 0, 2));
        var likelihood = new MixtureLikelihood(observations, name, options, cancellationToken);

        // Small weights would make the tolerance loose, so the goal is never looser than it is for a thousand claims.
        double goal = options.Tolerance / 10 * Math.Min(1, likelihood.ClaimCount / 1000);
        int bits = (int)Math.Clamp(Math.Ceiling(Math.Log2(1e-3 * likelihood.ClaimCount / goal) / 5), 3, FinestBits);
        double bound = double.PositiveInfinity;
        for (int attempt = 0; attempt < 3; attempt++, bits = Math.Min(bits + 2, FinestBits))
        {
            var search = new MixtureSearch(likelihood.Compressed(bits), goal, cancellationToken);
            MixedExponentialSeverity severity = likelihood.ToSeverity(search.Run(guess: null));
            progress?.Report(new(Stage, 1, 2));
            (double logLikelihood, bound) = likelihood.Check(severity, bits + 1, goal / 100);
            if (bound <= options.Tolerance && double.IsFinite(logLikelihood))
            {
                progress?.Report(new(Stage, 2, 2));
                return new(likelihood, severity, logLikelihood, bound);
            }
        }

        throw new CalculationException(
            FormattableString.Invariant($"The fit's gradient is {bound:G3}, above the tolerance of {options.Tolerance:G3}. ")
            + (likelihood.HasAttachments && !(bound < 1e-9 * likelihood.ClaimCount)
                ? "The likelihood may have no maximum: the claims with high attachments are far above all the others."
                : "Rounding allows no less than about 1e-13 for each claim: raise Tolerance."));
    }

    /// <summary>The fit to a resample, which starts from the original fit and needs no proof.</summary>
    internal static MixedExponentialSeverity Refit(
        IEnumerable<Observation> observations, MixedExponentialFit original, double goal, CancellationToken cancellationToken)
    {
        var bounds = new MixedExponentialOptions { MinimumMean = original.MinimumMean, MaximumMean = original.MaximumMean };
        var likelihood = new MixtureLikelihood(observations, nameof(observations), bounds, cancellationToken);
        return likelihood.ToSeverity(
            new MixtureSearch(likelihood.Compressed(bits: 2), goal, cancellationToken).Run(original.Severity));
    }

    private IEnumerable<string> Remarks(MixtureLikelihood likelihood)
    {
        if (likelihood.ZeroPaymentCount > 0)
        {
            yield return $"Claims with no payment are set aside: {Text.Amount(likelihood.ZeroPaymentCount)}.";
        }

        if (likelihood.HasAttachments)
        {
            yield return "Claims have attachments, so the fit meets the first-order conditions but is not proved to be the best.";
        }

        if (likelihood.SmallestAttachment > 0)
        {
            yield return $"No claim attaches below {Text.Amount(likelihood.SmallestAttachment)}. The fit puts "
                + $"{Text.Fixed(100 * Severity.Cdf(likelihood.SmallestAttachment), 1)}% of claims there, by extrapolation alone.";
        }

        if (ReachesMinimumMean)
        {
            yield return $"A component has the smallest mean allowed, {Text.Amount(MinimumMean)}.";
        }

        if (ReachesMaximumMean)
        {
            yield return $"A component has the largest mean allowed, {Text.Amount(MaximumMean)}, so the unlimited mean and "
                + "values at limits far above the claims depend on that bound.";
        }
    }
}
