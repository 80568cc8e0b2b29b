using FftFlat;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// Fourier transforms. Making one costs about as much as running it, so each thread keeps its last, unless it is large.
/// </summary>
internal static class Transforms
{
    // Its tables take 1 MB.
    private const int LongestKept = 1 << 18;

    [ThreadStatic]
    private static RealFourierTransform? last;

    public static RealFourierTransform OfLength(int length) =>
        last?.Length == length ? last : length <= LongestKept ? last = new(length) : new(length);
}
