using System.Runtime.CompilerServices;
using IncreasedLimits.Support;

namespace IncreasedLimits.Reports;

/// <summary>Checks on lists of objects. Each returns a read-only copy.</summary>
internal static class Lists
{
    public static IReadOnlyList<T> WithoutNull<T>(
        IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
        where T : class
    {
        ArgumentNullException.ThrowIfNull(items, name);
        return [.. items.Select(item => item ?? throw new ArgumentException($"{name} must not hold null.", name))];
    }

    public static IReadOnlyList<T> Filled<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
        where T : class
    {
        IReadOnlyList<T> copy = WithoutNull(items, name);
        Guard.NotEmpty(copy.Count, name);
        return copy;
    }
}
