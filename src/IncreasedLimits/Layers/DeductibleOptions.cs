using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>The policy that a deductible belongs to, and the costs that the deductible does not save.</summary>
/// <remarks>A value out of its range throws <see cref="ArgumentOutOfRangeException"/>.</remarks>
public sealed record DeductibleOptions
{
    /// <summary>
    /// The policy's limit on each claim, with the deductible and without it: above 0. The default is unlimited.
    /// </summary>
    public double Limit
    {
        get;
        init => field = Guard.PositiveOrUnlimited(value, nameof(Limit));
    } = double.PositiveInfinity;

    /// <summary>
    /// Whether the limit caps the loss before the deductible is taken, so that the deductible uses up part of it. By default the
    /// limit caps the payment, and so sits on top of a straight deductible.
    /// </summary>
    public bool ReducesLimit { get; init; }

    /// <summary>
    /// ALAE per ground-up claim that the insurer pays whatever the deductible: finite, 0 or more. The default is 0.
    /// </summary>
    public double AlaeAmount
    {
        get;
        init => field = Guard.FiniteAmount(value, nameof(AlaeAmount));
    }

    /// <summary>
    /// The share of the premium without a deductible that does not move with loss and ALAE: from 0 to 1. With expenses that are
    /// in proportion to premium, it is the fixed expense ratio over one less the variable expense ratio. The default is 0.
    /// </summary>
    public double FixedPremiumShare
    {
        get;
        init => field = Guard.Probability(value, nameof(FixedPremiumShare));
    }

    /// <summary>The name and the value of each option.</summary>
    public override string ToString() => Text.Options(this);
}
