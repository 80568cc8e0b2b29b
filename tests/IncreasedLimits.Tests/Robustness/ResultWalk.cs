using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>A value met in a result: the property or method that gave it, and the way there. An error is a value too.</summary>
internal sealed record Finding(object? Value, Type Owner, string Name, string Path);

/// <summary>Reads everything that a result shows: its public properties, their items, and each object's text.</summary>
internal static class ResultWalk
{
    private const int ItemsAtEachEnd = 4;

    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = new();

    /// <summary>The findings from a value down. An object is opened only if <paramref name="opens"/> says so.</summary>
    public static IEnumerable<Finding> From(Finding start, Func<object, bool> opens)
    {
        var waiting = new Stack<Finding>([start]);
        while (waiting.TryPop(out Finding? finding))
        {
            if (finding.Value is { } value && PublicMember.IsOurs(value.GetType()) && value is not Exception && !opens(value))
            {
                continue;
            }

            yield return finding;
            foreach (Finding part in PartsOf(finding))
            {
                waiting.Push(part);
            }
        }
    }

    /// <summary>All that a call gives, or its error, as text with every digit.</summary>
    public static string Transcript(Func<object?> call)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return string.Join('\n', From(new(Attempt(call), typeof(object), "", ""), seen.Add).Select(finding => finding.Value switch
        {
            Exception error => $"{finding.Path} {error.GetType().Name} {error.Message}",
            string or IConvertible or DateOnly => FormattableString.Invariant($"{finding.Path} {finding.Value}"),
            _ => finding.Path,
        }));
    }

    /// <summary>The result of a call, or what it throws.</summary>
    public static object? Attempt(Func<object?> call)
    {
        try
        {
            return call();
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private static IEnumerable<Finding> PartsOf(Finding finding)
    {
        if (finding.Value is null or string or Exception)
        {
            return [];
        }

        object value = finding.Value;
        Type type = value.GetType();
        if (value is IEnumerable list)
        {
            object?[] items = [.. list.Cast<object?>()];
            return items.Select((item, i) => (item, i))
                .Where(entry => entry.i < ItemsAtEachEnd || entry.i >= items.Length - ItemsAtEachEnd || entry.item is double.NaN)
                .Select(entry => finding with { Value = entry.item, Path = $"{finding.Path}[{entry.i}]" });
        }

        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>))
        {
            return type.GetProperties().Select(part => finding with { Value = part.GetValue(value) });
        }

        return !PublicMember.IsOurs(type) ? [] : Properties.GetOrAdd(type, Readable)
            .Select(part => Part(part.Name, () => part.GetValue(value, BindingFlags.DoNotWrapExceptions, null, null, null)))
            .Append(Part(nameof(ToString), value.ToString));

        Finding Part(string name, Func<object?> read) => new(Attempt(read), type, name, $"{finding.Path}.{name}");
    }

    private static PropertyInfo[] Readable(Type type) => type.IsPublic
        ? [.. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .OrderBy(part => part.Name, StringComparer.Ordinal)]
        : Readable(type.BaseType!);
}
