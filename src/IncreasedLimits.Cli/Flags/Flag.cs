using System.CommandLine;
using System.Globalization;

namespace IncreasedLimits.Cli.Flags;

/// <summary>Makes flags whose values read the same in every culture.</summary>
internal static class Flag
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    /// <summary>A plain number with a decimal point, or an amount such as 250k, 1M or unlimited.</summary>
    public static Option<double?> Number(string name, string placeholder, string description) =>
        Parsed(name, placeholder, description, "a number such as 0.08, 250000, 250k or 1M, with no commas", ParseNumber);

    public static Option<int?> Whole(string name, string description) => Parsed<int?>(
        name,
        "N",
        description,
        "a whole number",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int whole) ? whole : null);

    public static Option<double[]?> Limits(string name, string description) =>
        Parsed(
            name, "A,B,C", description, "amounts with commas between them and none inside, such as 250000,500k,1M", ParseLimits);

    /// <summary>The limits, or null if the flag is absent, for which the parser makes an empty array.</summary>
    public static double[]? GetLimits(this ParseResult parsed, Option<double[]?> flag) =>
        parsed.GetValue(flag) is { Length: > 0 } limits ? limits : null;

    /// <param name="name">The flag.</param>
    /// <param name="placeholder">What stands for the value in the help.</param>
    /// <param name="description">The help.</param>
    /// <param name="expected">What the value must be, for the error.</param>
    /// <param name="parse">Gives null for text that it cannot read.</param>
    public static Option<T?> Parsed<T>(
        string name, string placeholder, string description, string expected, Func<string, T?> parse) => new(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, but is '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };

    /// <summary>One member of an enumeration, by its name in any case.</summary>
    public static Option<T?> Choice<T>(string name, string description, Func<T, string> spell)
        where T : struct, Enum
    {
        Dictionary<string, T> members = Enum.GetValues<T>().ToDictionary(spell, StringComparer.OrdinalIgnoreCase);
        Option<T?> flag = Parsed<T?>(
            name,
            string.Join('|', members.Keys),
            description,
            $"one of {string.Join(", ", members.Keys)}",
            text => members.TryGetValue(text, out T member) ? member : null);
        flag.CompletionSources.Clear();
        flag.CompletionSources.Add([.. members.Keys]);
        return flag;
    }

    private static double? ParseNumber(string text)
    {
        text = text.Trim();
        if (text.ToUpperInvariant() is "UNLIMITED" or "INF" or "INFINITY")
        {
            return double.PositiveInfinity;
        }

        // As an exponent the suffix is exact: 1.1 times a million is not 1,100,000 in binary.
        string plain = text switch
        {
            [.. string digits, 'k' or 'K'] => digits + "e3",
            [.. string digits, 'm' or 'M'] => digits + "e6",
            _ => text,
        };
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private static double[]? ParseLimits(string text)
    {
        // A piece such as 000 or 050 shows that the commas were thousands separators.
        double?[] limits =
            [.. text.Split(',').Select(piece => piece is ['0', >= '0' and <= '9', ..] ? null : ParseNumber(piece))];
        return limits.Contains(null) ? null : [.. limits.OfType<double>()];
    }
}
