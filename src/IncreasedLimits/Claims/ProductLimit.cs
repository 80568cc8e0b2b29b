using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>
/// The empirical severity of claims that limits have censored and attachments have truncated: the product-limit estimate of
/// Kaplan and Meier (1958). With neither, its limited expected values are the plain averages of the capped claims.
/// </summary>
/// <remarks>
/// A claim is at risk at a size if it attaches below that size and is at least that large, censored or not. Zero payments are
/// set aside and counted. The estimate ends at its <see cref="Reach"/>, and starts at the <see cref="LowestAttachment"/>.
/// </remarks>
public sealed class ProductLimit
{
    private readonly ClaimSample sample;

    private ProductLimit(ClaimSample sample)
    {
        this.sample = sample;
        List<double> sizes = new(sample.Exact.Count + 1), survivals = new(sample.Exact.Count + 1);
        var walk = new RiskSet(sample);
        while (!walk.IsBroken && walk.MoveNext())
        {
            if (walk.Ending > 0 || walk.IsBroken || walk.IsLast)
            {
                sizes.Add(walk.Size);
                survivals.Add(walk.Survival);
            }
        }

        Severity = new TabulatedSeverity(sizes, survivals, SurvivalInterpolation.Step);
        Notes = [.. sample.Notes(), .. NotesOnEnds(walk)];
    }

    /// <summary>
    /// The estimate, a step function. Asked about a size beyond the <see cref="Reach"/>, it throws and names the reach.
    /// </summary>
    public TabulatedSeverity Severity { get; }

    /// <summary>
    /// The largest limit that the claims can price. It is infinity if the largest claim is uncensored, and otherwise that
    /// claim's size. Where no claim at risk carries on to those that attach higher, the estimate ends at the start of the gap.
    /// </summary>
    public double Reach => Severity.Reach;

    /// <summary>
    /// The lowest attachment. If it is above 0, nothing is known of smaller claims, and <see cref="Severity"/> is that of the
    /// claims above it, at their ground-up sizes: its values are per such claim, not per ground-up claim.
    /// </summary>
    public double LowestAttachment => sample.LowestAttachment;

    /// <summary>The weight of the claims with a payment.</summary>
    public double ClaimCount => sample.ClaimCount;

    /// <summary>The weight of the claims paid at their limit.</summary>
    public double CensoredCount => sample.Censored.Total;

    /// <summary>The weight of the claims with no payment, which are set aside.</summary>
    public double ZeroPaymentCount => sample.ZeroPaymentCount;

    /// <summary>What a reader should know: claims set aside, and sizes about which the claims say nothing.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Estimates the severity.</summary>
    /// <param name="claims">In any order; read once. At least one has a payment.</param>
    /// <exception cref="ArgumentException">No claim has a payment.</exception>
    public static ProductLimit From(IEnumerable<Claim> claims) => new(ClaimSample.From(claims));

    /// <summary>The estimate for the claims above a size: a way past a gap, or past a few claims with a low attachment.</summary>
    /// <param name="size">A finite size, 0 or more, that some claim exceeds.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is out of its range.</exception>
    public ProductLimit Above(double size) =>
        Guard.FiniteAmount(size) < sample.LargestSize
            ? new(sample.Above(size))
            : throw Guard.OutOfRange(nameof(size), size, $"below the largest claim, {Text.Number(sample.LargestSize)}");

    /// <summary>The weight of the claims that attach below a size and are at least that large.</summary>
    /// <param name="size">Above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is out of its range.</exception>
    public double AtRisk(double size)
    {
        Guard.PositiveOrUnlimited(size);
        var walk = new RiskSet(sample);
        while (walk.MoveNext())
        {
            if (walk.Size >= size)
            {
                return walk.AtRisk;
            }
        }

        return 0;
    }

    /// <summary>The standard error of the limited expected value at a limit, by Greenwood's formula.</summary>
    /// <param name="limit">From 0 to the <see cref="Reach"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is out of its range.</exception>
    /// <exception cref="CalculationException">The limit is infinite and the reach is not.</exception>
    public double StandardError(double limit) =>
        Math.Sqrt(RiskSet.Errors(sample, limit, Severity.LimitedExpectedValue(limit)).Area);

    /// <summary>The counts of claims, then the notes.</summary>
    public override string ToString() => string.Join(
        '\n', [$"Product-limit severity of {Text.Amount(ClaimCount)} claims, {Text.Amount(CensoredCount)} censored", .. Notes]);

    private IEnumerable<string> NotesOnEnds(RiskSet end)
    {
        if (LowestAttachment > 0)
        {
            yield return $"The curve is that of the claims above {Text.Amount(LowestAttachment)}, not of all ground-up claims.";
        }

        if (end.IsBroken)
        {
            yield return $"The curve ends at {Text.Amount(Reach)}: no claim at risk carries on to those that attach higher.";
        }
        else if (double.IsFinite(Reach))
        {
            yield return $"The curve ends at {Text.Amount(Reach)}, because the largest claim is censored.";
        }
    }
}
