using IncreasedLimits.Support;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The choices in the ISO procedure. Each has a default, and a value out of range throws an argument exception.
/// </summary>
public sealed record IsoOptions
{
    /// <summary>The unlimited trend, finite and at least 0.5: 1.05 for 5% a year. By default 1, for none.</summary>
    public double AnnualTrendFactor
    {
        get;
        init => field = TrendFactor.Annual(value, nameof(AnnualTrendFactor));
    } = 1;

    /// <summary>The date to which claims are trended; by default the latest accident or payment date in the data.</summary>
    public DateOnly? TargetDate { get; init; }

    /// <summary>The years whose payments are used; by default those that <see cref="PaymentYears.Whole"/> finds.</summary>
    public PaymentYears? PaymentYears { get; init; }

    /// <summary>This lag and all later ones share one survival curve: from 1 to 100, by default 5.</summary>
    public int PooledLag
    {
        get;
        init => field = Guard.InRange(value, 1, 100, nameof(PooledLag));
    } = 5;

    /// <summary>
    /// The upper bounds of the size intervals after trend: at least 50, increasing, from 1e-100 to 1e100. By default there are 80
    /// in equal ratios, up to the largest claim from the smallest or, if that is more, a hundredth of their geometric mean.
    /// </summary>
    public IReadOnlyList<double>? UpperBounds
    {
        get;
        init
        {
            double[]? bounds = value?.Select(bound => Guard.Scale(bound, nameof(UpperBounds))).ToArray();
            Guard.Increasing(bounds, nameof(UpperBounds));
            field = bounds is { Length: < 50 }
                ? throw new ArgumentException(
                    $"UpperBounds must hold at least 50 bounds, but holds {Text.Amount(bounds.Length)}.", nameof(UpperBounds))
                : bounds?.AsReadOnly();
        }
    }

    /// <summary>Selected lag ratios; by default they are fitted to the ground-up claims.</summary>
    public LagRatios? LagRatios { get; init; }

    /// <summary>
    /// The size after trend above which a Pareto replaces the empirical curve: from 1e-100 to 1e100, or infinity for no
    /// smoothing. By default it is the highest bound that 200 claims pass and that leaves room above it for matching.
    /// </summary>
    public double? TruncationPoint
    {
        get;
        init =>
            field = value is double point and not double.PositiveInfinity ? Guard.Scale(point, nameof(TruncationPoint)) : value;
    }

    /// <summary>
    /// The bounds on the means and the tolerance of the last step. By default the means run from the smallest payment to
    /// 100,000,000 or, if that is more, the first power of ten that is at least ten times the largest claim.
    /// </summary>
    public MixedExponentialOptions? MixedExponential { get; init; }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
