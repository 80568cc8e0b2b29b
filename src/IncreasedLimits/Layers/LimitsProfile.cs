using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>How a book of business is spread over policy limits and attachments.</summary>
/// <remarks>
/// The use gives the weights their unit. Exposure rating reads them as premium or expected loss. An average severity, an ALAE
/// provision and parameter risk read them as expected ground-up claims. Two profiles are equal if their entries are, in order.
/// </remarks>
public sealed class LimitsProfile : IEquatable<LimitsProfile>
{
    /// <summary>Creates the profile.</summary>
    /// <param name="entries">In any order; a cover may come twice. Their weights have a finite sum above 0.</param>
    /// <exception cref="ArgumentException">
    /// There is no entry, an entry is the default value, or the sum is out of range.
    /// </exception>
    public LimitsProfile(IEnumerable<ProfileEntry> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        ProfileEntry[] copy = [.. entries];
        Guard.NotEmpty(copy.Length, nameof(entries));
        if (Array.IndexOf(copy, default) is >= 0 and int blank)
        {
            throw new ArgumentException($"entries[{Text.Number(blank)}] must have a limit above 0, but has 0.", nameof(entries));
        }

        Entries = copy.AsReadOnly();
        TotalWeight = CompensatedSum.Of([.. copy.Select(entry => entry.Weight)]);
        if (TotalWeight is 0 or double.PositiveInfinity)
        {
            throw new ArgumentException(
                $"The weights of entries must have a finite sum above 0, but sum to {Text.Number(TotalWeight)}.",
                nameof(entries));
        }
    }

    /// <summary>The entries, in the order given.</summary>
    public IReadOnlyList<ProfileEntry> Entries { get; }

    /// <summary>The sum of the weights.</summary>
    public double TotalWeight { get; }

    /// <summary>The expected payment per ground-up claim, averaged over the profile with the weights as claim counts.</summary>
    /// <param name="curve">The ground-up curve.</param>
    /// <returns>Infinity if an unlimited entry with some weight meets an infinite mean.</returns>
    /// <exception cref="CalculationException">The curve gives a negative value or NaN.</exception>
    public double AverageExpectedValue(ILimitedExpectedValue curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        CompensatedSum sum = default;
        foreach (ProfileEntry entry in Entries.Where(entry => entry.Weight > 0))
        {
            double value = CurveValues.InLayer(curve, entry.Layer);
            sum.Add(double.IsFinite(value) ? entry.Weight / TotalWeight * value : value);
        }

        return sum.Value;
    }

    /// <inheritdoc/>
    public bool Equals(LimitsProfile? other) => other is not null && Entries.SequenceEqual(other.Entries);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as LimitsProfile);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Entries.Count, TotalWeight);

    /// <summary>The entries as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Limit", "Attachment", "Weight"],
        Entries.Select(entry => new[] { Text.Amount(entry.Limit), Text.Amount(entry.Attachment), Text.Amount(entry.Weight) }));
}
