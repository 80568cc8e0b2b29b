using System.Text;

namespace IncreasedLimits.IO.Parsing;

/// <summary>A header without its case, spacing and punctuation, and with its unit apart: "Policy_Limit ($000)".</summary>
internal sealed class HeaderText
{
    private const int LongestText = 200;

    private static readonly Dictionary<string, int> Units = new()
    {
        ["dollars"] = 0,
        ["euros"] = 0,
        ["pounds"] = 0,
        ["us"] = 0,
        ["in"] = 0,
        ["of"] = 0,
        ["000"] = 3,
        ["000s"] = 3,
        ["k"] = 3,
        ["thousand"] = 3,
        ["thousands"] = 3,
        ["m"] = 6,
        ["mm"] = 6,
        ["mn"] = 6,
        ["million"] = 6,
        ["millions"] = 6,
    };

    public HeaderText(string text)
    {
        Original = text;
        List<string> words = Split(text.Length <= LongestText ? text : "");
        FullKey = string.Concat(words);

        // The zeros that end "Loss over 25,000" are not a unit.
        while (words is [.., var before, var last]
            && (Units.TryGetValue(last, out int exponent) || NumberText.IsCurrency(last))
            && (exponent == 0 || (Exponent + exponent <= 9 && (before == "000" || !char.IsDigit(before[^1])))))
        {
            Exponent += exponent;
            words.RemoveAt(words.Count - 1);
        }

        Words = words;
        Key = string.Concat(words);
    }

    public string Original { get; }

    /// <summary>The words in lower case, without the unit.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>The words joined.</summary>
    public string Key { get; }

    /// <summary>The words joined, with the unit.</summary>
    public string FullKey { get; }

    /// <summary>The unit as a power of ten: 3 for thousands.</summary>
    public int Exponent { get; }

    /// <summary>Whether a title says something like "in thousands" or "$000".</summary>
    public static bool MentionsScale(string title) =>
        Split(title).Exists(word => word is "thousands" or "millions" or "000s")
        || title.Contains("$000", StringComparison.Ordinal) || title.Contains("(000", StringComparison.Ordinal);

    private static List<string> Split(string text)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char c in text.Select(Characters.Fold).Where(c => c != '\''))
        {
            if ((char.IsUpper(c) && char.IsLower(previous)) || (char.IsDigit(c) && char.IsLetter(previous)))
            {
                spaced.Append(' ');
            }

            // Turkish keyboards turn limit into LİMİT, and LIMIT into lımıt.
            spaced.Append(c is 'İ' or 'ı' ? 'i' : char.IsLetterOrDigit(c) || c is '%' or '#' ? char.ToLowerInvariant(c) : ' ');
            previous = c;
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}
