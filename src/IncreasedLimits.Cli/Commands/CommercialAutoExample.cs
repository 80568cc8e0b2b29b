namespace IncreasedLimits.Cli.Commands;

/// <summary>The published curve behind <c>table --example</c>.</summary>
internal static class CommercialAutoExample
{
    public const double BasicLimit = 100_000;

    public const string Credit = "The example is a commercial auto liability curve from Li Zhu (CAS seminar, 2011), "
        + "as quoted in the documentation of the Python package aggregate.";

    public static IReadOnlyList<double> Limits { get; } = [100_000, 250_000, 500_000, 750_000, 1e6, 2e6, 5e6, 10e6];

    public static MixedExponentialSeverity Severity { get; } = new(
        weights: [0.824796, 0.159065, 0.014444, 0.001624, 0.000071],
        means: [2_763, 24_548, 275_654, 1_917_469, 10_000_000]);
}
