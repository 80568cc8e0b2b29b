using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace IncreasedLimits.Support;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Text
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A limit or a size for people: 1,000,000 or 2,500.5 or unlimited.</summary>
    public static string Amount(double value) => value switch
    {
        double.PositiveInfinity => "unlimited",
        0 or (>= 1 and < 1e15) => value.ToString("#,0.####", CultureInfo.InvariantCulture),
        _ => value.ToString("G6", CultureInfo.InvariantCulture),
    };

    /// <summary>A result with thousands separators and a fixed number of decimals.</summary>
    public static string Fixed(double value, int decimals) =>
        double.IsPositiveInfinity(value)
            ? "infinite"
            : value.ToString(string.Create(CultureInfo.InvariantCulture, $"N{decimals}"), CultureInfo.InvariantCulture);

    /// <summary>An options record as the compiler would print it, but in no culture, and with the items of its lists.</summary>
    public static string Options<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>(T options)
    {
        static string Show(object? value) => value switch
        {
            IEnumerable<double> list => $"[{string.Join(", ", list.Select(Number))}]",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => string.Create(CultureInfo.InvariantCulture, $"{value}").ReplaceLineEndings("; "),
        };

        IEnumerable<string> parts = typeof(T).GetProperties().Select(part => $"{part.Name} = {Show(part.GetValue(options))}");
        return $"{typeof(T).Name} {{ {string.Join(", ", parts)} }}";
    }

    /// <summary>An argument error's message without the parameter's name, which .NET appends.</summary>
    public static string Reason(ArgumentException error) =>
        error.ParamName is null
            ? error.Message
            : error.Message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal);

    /// <summary>Columns aligned on the right under a ruled header, with a line feed between lines and none at the end.</summary>
    public static string Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        List<IReadOnlyList<string>> lines = [headers, .. rows];
        int[] widths = [.. headers.Select((_, column) => lines.Max(line => line[column].Length))];
        lines.Insert(1, [.. widths.Select(width => new string('-', width))]);
        return string.Join(
            '\n', lines.Select(line => string.Join("  ", line.Select((cell, column) => cell.PadLeft(widths[column]))).TrimEnd()));
    }
}
