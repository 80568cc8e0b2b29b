namespace IncreasedLimits.IO.Parsing;

/// <summary>The words that stand in cells where a number might.</summary>
internal static class Keywords
{
    private static readonly string[] Missing = ["NA", "N/A", "N.A", "NULL", "-"];

    private static readonly string[] Unlimited =
        ["Unlimited", "Unltd", "Unlim", "No limit", "None", "Inf", "+Inf", "Infinity", "Infinite", "∞"];

    private static readonly string[] Yes = ["1", "1.0", "1,0", "true", "t", "yes", "y"];
    private static readonly string[] No = ["0", "0.0", "0,0", "false", "f", "no", "n"];

    /// <summary>Not NaN or #N/A, which are what a failed calculation or lookup leaves.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => IsAny(text, Missing);

    public static bool IsUnlimited(ReadOnlySpan<char> text) => IsAny(text, Unlimited);

    public static bool? Flag(ReadOnlySpan<char> text) => IsAny(text, No) ? false : IsAny(text, Yes) ? true : null;

    /// <summary>In any case, and with or without a full stop.</summary>
    public static bool IsAny(ReadOnlySpan<char> text, ReadOnlySpan<string> words)
    {
        if (text.Length > 32)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        Characters.Fold(text, plain);
        ReadOnlySpan<char> bare = plain.TrimEnd('.');
        foreach (string word in words)
        {
            if (bare.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
