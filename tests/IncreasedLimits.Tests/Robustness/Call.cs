namespace IncreasedLimits.Tests.Robustness;

/// <summary>A value, and how it was made.</summary>
internal sealed record Sample(object? Value, string Recipe)
{
    public static Sample Null { get; } = new(null, "null");

    public static Sample Of(object? value) => new(value, value is null ? "null" : FormattableString.Invariant($"{value}"));
}

/// <summary>A member with a value for each of its slots.</summary>
internal sealed record Call(PublicMember Member, Sample[] Samples)
{
    public object?[] Values => [.. Samples.Select(sample => sample.Value)];

    public object? Invoke() => Member.Invoke(Values);

    public Call With(int slot, Sample sample) => new(Member, [.. Samples[..slot], sample, .. Samples[(slot + 1)..]]);

    public override string ToString()
    {
        string arguments = string.Join(", ", Samples.Skip(Member.HasReceiver ? 1 : 0).Select(sample => sample.Recipe));
        return $"{(Member.HasReceiver ? Samples[0].Recipe : Member.Owner.Name)}.{Member.Name}({arguments})";
    }
}
