namespace IncreasedLimits.Testing;

/// <summary>A test on real claims files; it shows as skipped where they are not at hand.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = SkipReason;

    public static string? SkipReason =>
        Repository.DataFolder is null ? $"Set {Repository.DataVariable} to the folder of real claims files." : null;
}

/// <summary>The theory that goes with <see cref="DataFactAttribute"/>.</summary>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = DataFactAttribute.SkipReason;
}
