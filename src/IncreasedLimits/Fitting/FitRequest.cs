using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Claims made ready once for any number of families, and the choice of the method that fits each.</summary>
internal sealed class FitRequest(
    ClaimSample sample,
    Func<IProgress<FitProgress>?, MixedExponentialFit> fitMixture,
    FitOptions? options,
    CancellationToken cancellationToken)
{
    public ClaimSample Sample => sample;

    /// <summary>Only a mixture reads the claims again, so only then is a sequence that is no collection copied.</summary>
    public static FitRequest Of(IEnumerable<Claim> claims, bool mixture, FitOptions? options, CancellationToken cancellationToken)
    {
        IEnumerable<Claim> given = mixture ? MixedExponentialFit.Rereadable(claims) : claims;
        return new(
            ClaimSample.From(given, cancellationToken),
            progress => MixedExponentialFit.From(given, options?.MixedExponential, progress, cancellationToken),
            options,
            cancellationToken);
    }

    public static FitRequest Of(IEnumerable<ClaimGroup> groups, FitOptions? options, CancellationToken cancellationToken)
    {
        ClaimSample sample = ClaimSample.From(groups);
        return new(
            sample,
            progress => MixedExponentialFit.FromGroups(sample.Groups!, options?.MixedExponential, progress, cancellationToken),
            options,
            cancellationToken);
    }

    public SeverityFit Fit(SeverityFamily family, IProgress<FitProgress>? progress)
    {
        if (family == SeverityFamily.MixedExponential)
        {
            return new(family, sample, MixedExponentialModel.Of(sample, fitMixture(progress)));
        }

        string stage = $"Fitting {SeverityFit.NameOf(family)}";
        progress?.Report(new(stage, 0, 1));
        SeverityFit fit = family switch
        {
            SeverityFamily.Pareto when options?.ParetoThreshold is double threshold => FitPareto(threshold),
            SeverityFamily.Pareto => new(family, sample, FamilyFitter.FitPareto(sample, cancellationToken)),
            SeverityFamily.TruncatedPareto =>
                new(family, sample, TruncatedParetoFitter.Fit(sample, options?.TruncationPoint, cancellationToken)),
            _ => new(family, sample, FamilyFitter.Fit(sample, family, cancellationToken)),
        };
        progress?.Report(new(stage, 1, 1));
        return fit;
    }

    private SeverityFit FitPareto(double threshold)
    {
        if (sample.Exact.CountUpTo(Math.BitDecrement(threshold)) == 0 && sample.Bands.All(band => band.Upper > threshold))
        {
            return new(SeverityFamily.Pareto, sample, FamilyFitter.FitPareto(sample, threshold, cancellationToken));
        }

        if (sample.SplitsBand(threshold))
        {
            throw new CalculationException(
                $"The threshold, {Text.Amount(threshold)}, lies inside a group. Choose one of their bounds.");
        }

        ClaimSample above = sample.Above(threshold);
        FittedModel model = above.ClaimCount > 0
            ? FamilyFitter.FitPareto(above, threshold, cancellationToken)
            : throw new CalculationException($"No claim is known to be above the threshold, {Text.Amount(threshold)}.");
        string note = $"Claims not above the threshold are left out: {Text.Amount(sample.ClaimCount - above.ClaimCount)}.";
        return new(SeverityFamily.Pareto, above, model with { Notes = [.. model.Notes, note] });
    }
}
