namespace IncreasedLimits.IO.Parsing;

internal static class Characters
{
    /// <summary>Maps full-width forms and typographic spaces, dashes and apostrophes to what a plain keyboard gives.</summary>
    public static void Fold(ReadOnlySpan<char> text, Span<char> destination)
    {
        for (int i = 0; i < text.Length; i++)
        {
            destination[i] = Fold(text[i]);
        }
    }

    public static char Fold(char c) => c switch
    {
        >= ' ' and <= '~' => c,
        >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
        '\uFFE5' => '¥',
        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
        '\u2019' => '\'',
        '\u200B' or '\u200E' or '\u200F' or '\uFEFF' => ' ',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };
}
