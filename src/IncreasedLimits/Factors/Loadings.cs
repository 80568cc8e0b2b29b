using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>The expenses and the risk load that a factor includes beside the loss. By default there are none.</summary>
/// <remarks>
/// With L the limited expected value, the cost at a limit is (L + ALAE) (1 + ULAE ratio) + risk load, where ALAE is the amount
/// plus the ratio times L (Palmer, 2006, section 9). Every part is per expected ground-up claim. Expenses carry no risk load.
/// A value out of its range throws <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public sealed record Loadings
{
    /// <summary>Allocated loss adjustment expense per claim, the same at every limit: finite, 0 or more.</summary>
    public double AlaeAmount
    {
        get;
        init => field = Guard.FiniteAmount(value, nameof(AlaeAmount));
    }

    /// <summary>
    /// Allocated loss adjustment expense over limited loss, such as 0.2: finite, 0 or more. It adds to the amount.
    /// </summary>
    public double AlaeRatio
    {
        get;
        init => field = Guard.FiniteAmount(value, nameof(AlaeRatio));
    }

    /// <summary>
    /// Whether the limit caps loss and ALAE together. The amount is then paid first, and loss and its ratio share the rest of the
    /// limit in proportion. By default ALAE is paid in addition to the limit.
    /// </summary>
    public bool AlaeInsideLimit { get; init; }

    /// <summary>Unallocated loss adjustment expense over loss and ALAE, such as 0.08: finite, 0 or more.</summary>
    public double UlaeRatio
    {
        get;
        init => field = Guard.FiniteAmount(value, nameof(UlaeRatio));
    }

    /// <summary>
    /// The charge for risk; null for none. It needs second moments, so the curve must be a <see cref="Severity"/>.
    /// </summary>
    public RiskLoad? RiskLoad { get; init; }

    /// <summary>A policy's expected number of ground-up claims, n: finite and above 0. The default is 1.</summary>
    /// <remarks>A factor depends on it only through the product with <see cref="Contagion"/>.</remarks>
    public double ExpectedClaimCount
    {
        get;
        init => field = Guard.Positive(value, nameof(ExpectedClaimCount));
    } = 1;

    /// <summary>
    /// Gives a policy's claim count the variance n + contagion n^2. It is 0, the default, for a Poisson count, above 0 for a
    /// negative binomial, and below 0 for a binomial. It is finite, and a table refuses one below -1 / n.
    /// </summary>
    public double Contagion
    {
        get;
        init => field = Guard.Finite(value, nameof(Contagion));
    }

    /// <summary>
    /// Uncertainty that the whole book shares; null for none. It needs a <see cref="RiskLoad"/> on the variance.
    /// </summary>
    public ParameterRisk? ParameterRisk { get; init; }

    /// <summary>Whether a cost needs a variance.</summary>
    internal bool LoadsRisk => RiskLoad is { Multiplier: > 0 };

    /// <summary>The variance of a policy's claim count over its mean, less 1.</summary>
    internal double Dispersion => Math.Max(Contagion * ExpectedClaimCount, -1);

    /// <summary>
    /// An <see cref="AlaeAmount"/> from experience (Palmer, 2006, section 9): the historical ratio of ALAE to loss, times the
    /// limited expected value averaged over the limits that gave rise to that ratio.
    /// </summary>
    /// <param name="curve">The ground-up curve.</param>
    /// <param name="profile">The historical limits, with claim counts or their shares as weights.</param>
    /// <param name="alaeRatio">Developed ALAE over developed loss: finite, 0 or more.</param>
    /// <exception cref="ArgumentException">The ratio is out of its range, or the curve has no currency.</exception>
    /// <exception cref="CalculationException">The average loss, or the provision, is infinite.</exception>
    public static double AlaeProvision(ILimitedExpectedValue curve, LimitsProfile profile, double alaeRatio)
    {
        ArgumentNullException.ThrowIfNull(profile);
        double ratio = Guard.FiniteAmount(alaeRatio), average = profile.AverageExpectedValue(curve);
        CurveValues.CheckUnits(curve, ratio * average);
        return double.IsFinite(ratio * average)
            ? ratio * average
            : throw new CalculationException(
                $"There is no ALAE provision at the ratio {Text.Number(ratio)}: the average loss is {Text.Fixed(average, 2)}.");
    }

    /// <summary>These loadings with the <see cref="ExpectedClaimCount"/> and <see cref="Contagion"/> of a claim count.</summary>
    /// <param name="claimCount">A policy's ground-up claim count, of any kind.</param>
    public Loadings WithClaimCount(ClaimCount claimCount)
    {
        ArgumentNullException.ThrowIfNull(claimCount);
        return this with { ExpectedClaimCount = claimCount.Mean, Contagion = claimCount.Contagion };
    }

    /// <summary>These loadings with the risk load that is a chosen share of the expected loss at the basic limit.</summary>
    /// <param name="severity">The ground-up severity.</param>
    /// <param name="basicLimit">Finite and above 0.</param>
    /// <param name="loadRatio">
    /// The process and parameter loads over the limited expected value, such as 0.05: finite, 0 or more.
    /// </param>
    /// <param name="principle">The measure of risk.</param>
    /// <exception cref="ArgumentException">An argument is out of its range, or the loadings contradict each other.</exception>
    /// <exception cref="CalculationException">There is no risk at the basic limit to charge for.</exception>
    public Loadings WithTargetRiskLoad(Severity severity, double basicLimit, double loadRatio, RiskPrinciple principle)
    {
        ArgumentNullException.ThrowIfNull(severity);
        var basic = new Layer(0, Guard.Positive(basicLimit));
        Guard.FiniteAmount(loadRatio);
        Loadings trial = Blame.On(nameof(principle), () => Checked(this with { RiskLoad = new(principle, 1) }));
        CostParts unit = Blame.On(nameof(severity), () => new CoverPricer(severity, trial).Price(basic));
        return this with { RiskLoad = RiskLoad.Reaching(principle, loadRatio * unit.Loss, unit.RiskLoad) };
    }

    /// <summary>The assumptions that are in force, one on each line; "No loadings" if there are none.</summary>
    public override string ToString()
    {
        (bool Applies, string Line)[] lines =
        [
            (AlaeAmount > 0, $"ALAE amount: {Text.Amount(AlaeAmount)}"),
            (AlaeRatio > 0, $"ALAE ratio: {Text.Number(AlaeRatio)}"),
            (AlaeInsideLimit, "ALAE is inside the limit"),
            (UlaeRatio > 0, $"ULAE ratio: {Text.Number(UlaeRatio)}"),
            (RiskLoad is not null, $"Risk load: {RiskLoad}"),
            (Contagion != 0, $"Claim count: mean {Text.Amount(ExpectedClaimCount)}, contagion {Text.Amount(Contagion)}"),
            (ParameterRisk is not null, $"Parameter risk: {ParameterRisk}"),
        ];
        return string.Join('\n', lines.Where(line => line.Applies).Select(line => line.Line).DefaultIfEmpty("No loadings"));
    }

    /// <summary>Makes the checks that span two properties, which an initializer may set in either order.</summary>
    internal static Loadings Checked(Loadings? loadings)
    {
        loadings ??= new();

        // The contagion of a fixed count, -1 / n, may come back a rounding below -1.
        if (loadings.Contagion * loadings.ExpectedClaimCount is < -1 - 1e-12 or double.PositiveInfinity)
        {
            throw new ArgumentOutOfRangeException(
                nameof(loadings),
                "Contagion times ExpectedClaimCount must be finite and -1 or more, or the claim count has no variance, but is "
                + $"{Text.Number(loadings.Contagion)} times {Text.Number(loadings.ExpectedClaimCount)}.");
        }

        return loadings is { ParameterRisk: not null, RiskLoad: not { Principle: RiskPrinciple.Variance } }
            ? throw new ArgumentException(
                $"ParameterRisk needs a RiskLoad on the variance, but the load is {loadings.RiskLoad?.ToString() ?? "not set"}.",
                nameof(loadings))
            : loadings;
    }

    /// <summary>
    /// The parts of the cost of a cover from the ground up, given the mean and the variance of its loss, each per expected claim.
    /// The variance is read only if <see cref="LoadsRisk"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The loadings need more than these two moments.</exception>
    internal CostParts Cost(double limit, double mean, double variance) =>
        AlaeInsideLimit || ParameterRisk is not null
            ? throw new NotSupportedException(
                $"{(AlaeInsideLimit ? "ALAE inside the limit" : "Parameter risk")} cannot be priced with a total limit.")
            : Cost(new Layer(0, limit), mean, variance, parameterVariance: 0);

    /// <summary>The parts of the cost of a cover, given the moments of its <see cref="LossLayer"/>.</summary>
    internal CostParts Cost(Layer cover, double mean, double processVariance, double parameterVariance)
    {
        // Outside the limit, the amount falls to whoever pays from the ground up.
        double amount = AlaeInsideLimit ? cover.Payment(AlaeAmount) : cover is { Attachment: 0, Width: > 0 } ? AlaeAmount : 0;
        double alae = amount + (AlaeRatio * CurveValues.Finite(mean, cover));
        double process = RiskLoad?.On(processVariance, cover) ?? 0, parameter = RiskLoad?.On(parameterVariance, cover) ?? 0;
        var parts = new CostParts(mean, alae, UlaeRatio * (mean + alae), process, parameter);
        return double.IsFinite(parts.Total)
            ? parts
            : throw new CalculationException($"The cost {CurveValues.Place(cover)} is too large for a double.");
    }

    /// <summary>The layer of the loss alone that a cover pays: the cover itself, unless ALAE uses up part of it.</summary>
    internal Layer LossLayer(Layer cover) =>
        AlaeInsideLimit
            ? new(
                Math.Max(cover.Attachment - AlaeAmount, 0) / (1 + AlaeRatio),
                (cover.Width - cover.Payment(AlaeAmount)) / (1 + AlaeRatio))
            : cover;
}
