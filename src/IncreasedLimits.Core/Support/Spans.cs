using System.Numerics;
using System.Runtime.InteropServices;

namespace IncreasedLimits.Support;

/// <summary>The checks that every span overload makes before it writes anything.</summary>
internal static class Spans
{
    public static void CheckLimits(ReadOnlySpan<double> limits, Span<double> destination)
    {
        Guard.SameLength(destination.Length, nameof(destination), limits.Length, nameof(limits));
        if (limits.Overlaps(destination, out int offset) && offset != 0)
        {
            throw new ArgumentException(
                "destination must be the same span as limits or lie apart from it, but they overlap.", nameof(destination));
        }

        int checkedCount = 0;
        foreach (Vector<double> block in MemoryMarshal.Cast<double, Vector<double>>(limits))
        {
            if (!Vector.GreaterThanOrEqualAll(block, Vector<double>.Zero))
            {
                break;
            }

            checkedCount += Vector<double>.Count;
        }

        for (int i = checkedCount; i < limits.Length; i++)
        {
            if (!(limits[i] >= 0))
            {
                throw new ArgumentOutOfRangeException(
                    nameof(limits), $"limits[{Text.Number(i)}] must be 0 or more, but is {Text.Number(limits[i])}.");
            }
        }
    }
}
