using IncreasedLimits.Claims;
using IncreasedLimits.Models;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// A severity fitted to claims by maximum likelihood, with the evidence for it. Read its <see cref="Status"/> first.
/// </summary>
/// <remarks>
/// An uncensored claim counts by its density, a censored one by its survival and a group by the probability of its band, each
/// over the survival at its attachment. A weight counts as that many claims. Zero payments are set aside and counted. No starting
/// values are needed, and the fit is the same in any currency unit.
/// </remarks>
public sealed class SeverityFit
{
    private readonly ClaimSample sample;
    private readonly FittedModel model;

    // A bootstrap needs none of the evidence, so each part waits until it is asked for.
    private readonly Lazy<CholeskyFactor?> information;
    private readonly Lazy<IReadOnlyList<FittedParameter>> parameters;
    private readonly Lazy<GoodnessOfFit> goodnessOfFit;
    private readonly Lazy<IReadOnlyList<LimitComparison>> comparison;

    internal SeverityFit(SeverityFamily family, ClaimSample sample, FittedModel model)
    {
        if (!double.IsFinite(model.LogLikelihood))
        {
            throw new CalculationException(
                $"The {NameOf(family)} curve gives some of the claims a likelihood too small for a double.");
        }

        Family = family;
        this.sample = sample;
        this.model = model;
        Notes = [.. model.Notes.Union(sample.Notes())];
        information = new(() => model.Information() is double[,] matrix ? CholeskyFactor.Of(matrix) : null);
        parameters = new(DescribeParameters);
        goodnessOfFit = new(() => GoodnessOfFit.Of(sample, Severity, ParameterCount));
        comparison =
            new(() => LimitComparison.IsPossible(sample, Severity) ? CompareWithClaims(LimitComparison.UsualLimits(sample)) : []);
    }

    /// <summary>The family that was fitted.</summary>
    public SeverityFamily Family { get; }

    /// <summary>The fitted curve, for sizes from the ground up.</summary>
    public Severity Severity => model.Severity;

    /// <summary>Whether the curve is a verified maximum, lies on a boundary, or is neither.</summary>
    public FitStatus Status => model.Status;

    /// <summary>What a reader should know: why the status is what it is, what was chosen, and what was set aside.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The log-likelihood, with densities per unit of the claims' own currency.</summary>
    public double LogLikelihood => model.LogLikelihood;

    /// <summary>How many parameters were estimated from the claims.</summary>
    public int ParameterCount => model.ParameterCount;

    /// <summary>Akaike's criterion: twice the parameter count less twice the log-likelihood. Lower is better.</summary>
    public double Aic => 2 * (ParameterCount - LogLikelihood);

    /// <summary>
    /// Schwarz's criterion: the parameter count times the log of the claim count, less twice the log-likelihood.
    /// </summary>
    public double Bic => (ParameterCount * Math.Log(ClaimCount)) - (2 * LogLikelihood);

    /// <summary>The weight of the claims in the fit.</summary>
    public double ClaimCount => sample.ClaimCount;

    /// <summary>The weight of those that are known only to exceed a size.</summary>
    public double CensoredCount => sample.Censored.Total;

    /// <summary>The weight of the claims with no payment, which are set aside.</summary>
    public double ZeroPaymentCount => sample.ZeroPaymentCount;

    /// <summary>The parameters with their standard errors, in the order of a model file.</summary>
    public IReadOnlyList<FittedParameter> Parameters => parameters.Value;

    /// <summary>How far the curve is from the claims.</summary>
    public GoodnessOfFit GoodnessOfFit => goodnessOfFit.Value;

    /// <summary>
    /// Fitted against empirical limited values, at round limits up to the largest claim or at the groups' bounds.
    /// </summary>
    public IReadOnlyList<LimitComparison> Comparison => comparison.Value;

    /// <summary>Fits a family to individual claims.</summary>
    /// <param name="claims">In any order. At least one has a payment.</param>
    /// <param name="family">The family.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">No claim has a payment, or the family is not defined.</exception>
    /// <exception cref="CalculationException">
    /// There is no maximum: every claim is censored, or the family has a shape and the claims have one distinct value.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static SeverityFit From(
        IEnumerable<Claim> claims,
        SeverityFamily family,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        FitRequest.Of(claims, Guard.Defined(family) == SeverityFamily.MixedExponential, options, cancellationToken)
            .Fit(family, progress);

    /// <summary>
    /// Fits a family to the counts of grouped claims. Totals serve only for the truncated Pareto's small losses.
    /// </summary>
    /// <param name="groups">In any order. At least one has claims with a payment.</param>
    /// <param name="family">The family.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">No claim has a payment, a group is null, or the family is not defined.</exception>
    /// <exception cref="CalculationException">
    /// There is no maximum: every group is open at the top, or the family has a shape and all the bands meet at one size.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static SeverityFit FromGroups(
        IEnumerable<ClaimGroup> groups,
        SeverityFamily family,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        FitRequest.Of(groups, options, cancellationToken).Fit(Guard.Defined(family), progress);

    /// <summary>Fitted against empirical limited values at limits of your choice.</summary>
    /// <param name="limits">Each 0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">A limit is out of range.</exception>
    /// <exception cref="CalculationException">The curve leaves next to no claims above the lowest attachment.</exception>
    public IReadOnlyList<LimitComparison> CompareWithClaims(IEnumerable<double> limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        return LimitComparison.IsPossible(sample, Severity)
            ? LimitComparison.At(sample, Severity, limits.Select(limit => Guard.Amount(limit, nameof(limits))))
            : throw new CalculationException("The curve puts fewer than 1E-200 of its claims above the lowest attachment.");
    }

    /// <summary>The status, the parameters, the measures of fit, the comparison and the notes, as aligned text.</summary>
    public override string ToString()
    {
        string[] parts =
        [
            $"{NameOf(Family)} fit to {Text.Amount(ClaimCount)} claims, {Text.Amount(CensoredCount)} censored: {NameOf(Status)}",
            Text.Table(
                ["Parameter", "Estimate", "Standard error"],
                Parameters.Select(parameter => (string[])
                [
                    parameter.Name,
                    FittedParameter.Show(parameter.Value, 6),
                    parameter.StandardError is double error ? FittedParameter.Show(error, 3) : "none",
                ])),
            $"Log-likelihood {Text.Fixed(LogLikelihood, 4)}, AIC {Text.Fixed(Aic, 2)}, BIC {Text.Fixed(Bic, 2)}\n{GoodnessOfFit}",
            Comparison.Count > 0 ? LimitComparison.Print(Comparison) : "",
            string.Join('\n', Notes),
        ];
        return string.Join("\n\n", parts.Where(part => part.Length > 0));
    }

    /// <summary>The family's name in a model file.</summary>
    internal static string NameOf(SeverityFamily family) => char.ToLowerInvariant(family.ToString()[0]) + family.ToString()[1..];

    internal static string NameOf(FitStatus status) =>
        status == FitStatus.Converged ? "converged" : status == FitStatus.Boundary ? "on a boundary" : "not converged";

    /// <summary>The standard errors of functions of the curve by the delta method; null if the fit has no covariance.</summary>
    internal double[]? StandardErrors(Func<Severity, double[]> functions)
    {
        const double Step = 1e-5;
        if (information.Value is not CholeskyFactor factor)
        {
            return null;
        }

        double[][] slopes = [.. Enumerable.Range(0, factor.Size).Select(
            i => functions(Moved(i, Step)).Zip(functions(Moved(i, -Step)), (up, down) => (up - down) / (2 * Step)).ToArray())];
        return [.. functions(Severity).Select((_, k) => Math.Sqrt(factor.InverseForm([.. slopes.Select(slope => slope[k])])))];

        Severity Moved(int index, double step) => FittedModel.InRange(() => model.Moved(index, step));
    }

    private static IEnumerable<(string Name, double Value)> Values(Severity severity) =>
        ModelDescription.Of(severity).SelectMany(entry => entry.Value is IEnumerable<double> list
            ? list.Select((value, i) => ($"{entry.Key}[{Text.Number(i)}]", value))
            : [(entry.Key, (double)entry.Value)]);

    private IReadOnlyList<FittedParameter> DescribeParameters()
    {
        double[]? errors = StandardErrors(severity => [.. Values(severity).Select(parameter => parameter.Value)]);
        return [.. Values(Severity).Select(
            (parameter, i) => new FittedParameter(parameter.Name, parameter.Value, errors?[i] > 0 ? errors[i] : null))];
    }
}
