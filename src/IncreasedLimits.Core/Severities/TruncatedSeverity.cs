using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// The claims of a severity that lie above a lower bound and at or below an upper one. Claims outside are left out, not capped,
/// and those inside keep their ground-up sizes.
/// </summary>
public sealed class TruncatedSeverity : Severity
{
    private readonly double probability;
    private readonly double survivalAtUpper;

    /// <summary>Creates the severity. One that is truncated again stays one layer deep.</summary>
    /// <param name="severity">The severity before truncation.</param>
    /// <param name="lower">Finite, 0 or more. A bound of 0 leaves nothing out, not even claims of 0.</param>
    /// <param name="upper">Above <paramref name="lower"/>; infinity for no bound.</param>
    /// <exception cref="ArgumentException">
    /// A bound is out of range, or fewer than 1e-200 of the claims lie between them.
    /// </exception>
    public TruncatedSeverity(Severity severity, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(severity);
        if (!(upper > Guard.FiniteAmount(lower)))
        {
            throw Guard.OutOfRange(nameof(upper), upper, $"above lower, {Text.Number(lower)}");
        }

        (Severity, Lower, Upper) = severity is TruncatedSeverity inner
            ? (inner.Severity, Math.Max(lower, inner.Lower), Math.Min(upper, inner.Upper))
            : (severity, lower, upper);
        probability = Upper > Lower
            ? Blame.On(double.IsFinite(upper) ? nameof(upper) : nameof(lower), () => ProbabilityUpTo(Upper))
            : 0;
        if (probability < 1e-200)
        {
            throw new ArgumentException(
                $"The severity has no claims, or too few, above {Text.Amount(lower)} and up to {Text.Amount(upper)}.",
                lower > 0 ? nameof(lower) : nameof(upper));
        }

        survivalAtUpper = Severity.Survival(Upper);
        IEnumerable<double> inside = Severity.Breakpoints.Where(size => size > Lower && size < Upper);
        Breakpoints = [.. inside.Prepend(Lower).Append(Upper).Where(double.IsNormal)];
    }

    /// <summary>The severity before truncation.</summary>
    public Severity Severity { get; }

    /// <summary>Claims at or below this size are left out, unless it is 0.</summary>
    public double Lower { get; }

    /// <summary>Claims above this size are left out; infinity for no bound.</summary>
    public double Upper { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints { get; }

    /// <inheritdoc/>
    public override TruncatedSeverity Scaled(double factor) =>
        Blame.On(nameof(factor), () => new TruncatedSeverity(Severity.Scaled(factor), Lower * factor, Upper * factor));

    internal override ModelDescription Describe() =>
        new("truncated") { { "lower", Lower }, { "upper", Upper }, { "severity", Severity } };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) =>
        x >= Upper ? 0 : x <= Lower && Lower > 0 ? 1 : Math.Min(Severity.ProbabilityBetweenCore(x, Upper) / probability, 1);

    /// <inheritdoc/>
    protected override double LogSurvivalCore(double x) =>
        CdfCore(x) is < 0.5 and double cdf ? Elementary.Log1P(-cdf)
        : double.IsPositiveInfinity(Upper) ? Severity.LogSurvival(x) - Math.Log(probability)
        : Math.Log(SurvivalCore(x));

    /// <inheritdoc/>
    protected override double CdfCore(double x) => x >= Upper ? 1 : x < Lower ? 0 : ProbabilityUpTo(x) / probability;

    /// <inheritdoc/>
    protected override double DensityCore(double x) => x < Lower || x > Upper ? 0 : Severity.Density(x) / probability;

    /// <inheritdoc/>
    protected override double LogDensityCore(double x) =>
        x < Lower || x > Upper ? double.NegativeInfinity : Severity.LogDensity(x) - Math.Log(probability);

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) =>
        probability > 0 ? FirstSize(x => Cdf(x) >= probability, Lower, Upper)
        : Math.Max(Lower, Severity.Survival(Lower) == 1 ? Severity.Quantile(0) : base.QuantileCore(0));

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability) =>
        probability == 0 && survivalAtUpper == 0 ? Math.Min(Severity.InverseSurvival(0), Upper)
        : probability == 0 && Severity.LogDensity(Upper) > double.NegativeInfinity ? Upper
        : FirstSize(x => Survival(x) <= probability, Lower, Upper);

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order) => LimitedMomentOfParts(limit, order);

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order)
    {
        double flat = Math.Clamp(Lower - layer.Attachment, 0, layer.Width);
        double start = Math.Max(Lower, layer.Attachment);
        double width = Math.Clamp(Upper - start, 0, layer.Width - flat);
        double sum = Elementary.Power(flat, order);
        for (int power = flat > 0 ? 1 : order; power <= order && width > 0; power++)
        {
            // The claims that are left out above all fill the slice. If they are most of its moment, subtracting them cancels.
            double all = Severity.LayerMoment(new Layer(start, width), power);
            double leftOut = survivalAtUpper == 0 ? 0 : survivalAtUpper * Elementary.Power(width, power);
            if (leftOut > 0.9 * all || double.IsPositiveInfinity(leftOut))
            {
                return base.LayerMomentCore(new Layer(layer.Attachment, flat + width), order);
            }

            sum += LayerAlgebra.Term(flat, order, power, (all - leftOut) / probability);
        }

        return sum;
    }

    /// <inheritdoc/>
    protected override double SampleCore(Random random)
    {
        // The severity's own inverse is quicker than a search, but too coarse if the claims left out above swamp those kept.
        if (survivalAtUpper > 1000 * probability)
        {
            return base.SampleCore(random);
        }

        double survival = survivalAtUpper + (SeededRandom.OpenUniform(random) * probability);
        return Math.Clamp(Severity.InverseSurvival(Math.Min(survival, 1)), Lower, Upper);
    }

    private double ProbabilityUpTo(double x) => Lower == 0 ? Severity.Cdf(x) : Severity.ProbabilityBetweenCore(Lower, x);
}
