using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

internal static class GeometricGrid
{
    /// <summary>Sizes in equal ratios. Both ends are exact, and a grid of one size holds the last.</summary>
    public static IEnumerable<double> Between(double first, double last, int count)
    {
        double length = Elementary.LogRatio(last, first);
        return Enumerable.Range(0, count).Select(i => i == count - 1 ? last : first * Math.Exp(length * i / (count - 1)));
    }

    /// <summary>A grid with at least this many sizes for each factor of ten.</summary>
    public static IEnumerable<double> PerDecade(double first, double last, int count) =>
        Between(first, last, 1 + (int)Math.Ceiling(count * Math.Log10(last / first)));
}
