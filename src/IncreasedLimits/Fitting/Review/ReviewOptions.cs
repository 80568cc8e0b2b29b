using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The choices in a <see cref="FactorReview"/>. Each has a default, and a value out of range throws an argument exception.
/// </summary>
public sealed record ReviewOptions
{
    /// <summary>
    /// The limit whose factor is 1: from 1e-100 to 1e100. By default it is the first of <see cref="Limits"/> or, without those,
    /// 100,000 unless another power of ten suits the size of the claims better.
    /// </summary>
    public double? BasicLimit
    {
        get;
        init => field = value is double limit ? Guard.Scale(limit, nameof(BasicLimit)) : null;
    }

    /// <summary>
    /// The limits to price: at least one, above 0 and increasing. By default they are round amounts from the basic limit up to
    /// the first that covers the largest claim.
    /// </summary>
    public IReadOnlyList<double>? Limits
    {
        get;
        init => field = value is null ? null : TableColumns.Limits(value, nameof(Limits)).AsReadOnly();
    }

    /// <summary>The expenses and the risk load; null for none.</summary>
    public Loadings? Loadings { get; init; }

    /// <summary>
    /// The trend, the payment years, the tail and the other choices of the ISO procedure; null for the defaults. The trend and
    /// the options of the mixed exponential also hold where the procedure cannot be used.
    /// </summary>
    public IsoOptions? Procedure { get; init; }

    /// <summary>The confidence intervals: by default 90% intervals from 199 resamples; null for no intervals.</summary>
    public BootstrapOptions? Bootstrap { get; init; } = new() { ResampleCount = 199 };

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
