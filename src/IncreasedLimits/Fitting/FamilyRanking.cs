using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Every family fitted to the same claims, in order of AIC.</summary>
public sealed class FamilyRanking
{
    private FamilyRanking(FitRequest request, IProgress<FitProgress>? progress)
    {
        FamilyFitter.RequireUncensored(request.Sample);
        SeverityFamily[] families = Enum.GetValues<SeverityFamily>();
        List<SeverityFit> fits = [];
        SortedDictionary<SeverityFamily, string> unranked = [];
        foreach (SeverityFamily family in families)
        {
            progress?.Report(new($"Fitting {SeverityFit.NameOf(family)}", fits.Count + unranked.Count, families.Length));
            try
            {
                SeverityFit fit = request.Fit(family, progress: null);
                if (fit.ClaimCount == request.Sample.ClaimCount)
                {
                    fits.Add(fit);
                }
                else
                {
                    unranked[family] =
                        "Some claims are below its threshold, so its likelihood cannot be compared with the others.";
                }
            }
            catch (CalculationException error)
            {
                unranked[family] = error.Message;
            }
            catch (ArgumentException error) when (family == SeverityFamily.MixedExponential)
            {
                // The claims are beyond the bounds on the means.
                unranked[family] = Text.Reason(error);
            }
        }

        progress?.Report(new("Ranking", families.Length, families.Length));
        Fits = fits.Count > 0
            ? [.. fits.OrderBy(fit => fit.Aic)]
            : throw new CalculationException($"No family fits. {unranked[families[0]]}");
        Unranked = unranked.AsReadOnly();
    }

    /// <summary>The fits, lowest AIC first. Each has its own <see cref="SeverityFit.Status"/>.</summary>
    public IReadOnlyList<SeverityFit> Fits { get; }

    /// <summary>The fit with the lowest AIC.</summary>
    public SeverityFit Best => Fits[0];

    /// <summary>The families that have no place in the order, each with the reason.</summary>
    public IReadOnlyDictionary<SeverityFamily, string> Unranked { get; }

    /// <summary>Fits and ranks the families on individual claims.</summary>
    /// <param name="claims">In any order. At least one has a payment.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each family.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No claim has a payment.</exception>
    /// <exception cref="CalculationException">No family can be fitted, as when every claim is censored.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static FamilyRanking From(
        IEnumerable<Claim> claims,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new(FitRequest.Of(claims, mixture: true, options, cancellationToken), progress);

    /// <summary>Fits and ranks the families on grouped claims.</summary>
    /// <param name="groups">In any order. At least one has claims with a payment.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each family.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No claim has a payment, or a group is null.</exception>
    /// <exception cref="CalculationException">No family can be fitted, as when every group is open at the top.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static FamilyRanking FromGroups(
        IEnumerable<ClaimGroup> groups,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new(FitRequest.Of(groups, options, cancellationToken), progress);

    /// <summary>The fits as an aligned table, then the families left out.</summary>
    public override string ToString()
    {
        string table = Text.Table(
            ["Family", "Parameters", "Log-likelihood", "AIC", "BIC", "KS distance", "Status"],
            Fits.Select(fit => (string[])
            [
                SeverityFit.NameOf(fit.Family), Text.Amount(fit.ParameterCount), Text.Fixed(fit.LogLikelihood, 2),
                Text.Fixed(fit.Aic, 2), Text.Fixed(fit.Bic, 2), Text.Fixed(fit.GoodnessOfFit.Distance, 4),
                SeverityFit.NameOf(fit.Status),
            ]));
        return string.Join(
            '\n', Unranked.Select(entry => $"Not ranked: {SeverityFit.NameOf(entry.Key)}. {entry.Value}").Prepend(table));
    }
}
