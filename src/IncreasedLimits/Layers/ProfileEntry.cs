using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>
/// The policies of a book that share a limit and an attachment. The default value has a limit of 0, which no profile accepts.
/// </summary>
public readonly record struct ProfileEntry
{
    /// <summary>Creates an entry for policies that pay from the ground up.</summary>
    /// <param name="limit">The most that a policy pays on one claim: above 0, infinity for unlimited.</param>
    /// <param name="weight">How much business there is: finite, 0 or more. See <see cref="LimitsProfile"/> for its unit.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ProfileEntry(double limit, double weight)
        : this(limit, attachment: 0, weight)
    {
    }

    /// <summary>Creates an entry for policies that pay above an attachment or a deductible.</summary>
    /// <param name="limit">The most that a policy pays on one claim: above 0, infinity for unlimited.</param>
    /// <param name="attachment">The ground-up loss above which a policy pays: finite, 0 or more.</param>
    /// <param name="weight">How much business there is: finite, 0 or more. See <see cref="LimitsProfile"/> for its unit.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public ProfileEntry(double limit, double attachment, double weight)
    {
        Limit = Guard.PositiveOrUnlimited(limit);
        Attachment = Guard.FiniteAmount(attachment);
        Weight = Guard.FiniteAmount(weight);
    }

    /// <summary>The most that a policy pays on one claim; infinity for unlimited.</summary>
    public double Limit { get; }

    /// <summary>The ground-up loss above which a policy pays.</summary>
    public double Attachment { get; }

    /// <summary>How much business there is at this limit and attachment.</summary>
    public double Weight { get; }

    /// <summary>The part of each ground-up loss that a policy pays: the limit excess of the attachment.</summary>
    public Layer Layer => new(Attachment, Limit);

    /// <summary>The cover and its weight: "1,000,000 xs 0, weight 250".</summary>
    public override string ToString() => $"{Layer}, weight {Text.Amount(Weight)}";
}
