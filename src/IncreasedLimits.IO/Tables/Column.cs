using IncreasedLimits.IO.Parsing;

namespace IncreasedLimits.IO.Tables;

/// <summary>A column that a reader looks for, and the headers that it goes by. Lists are words parted by commas.</summary>
internal sealed class Column(string name, string synonyms)
{
    private readonly string key = new HeaderText(name).Key;
    private readonly HashSet<string> synonymKeys = Keys(synonyms);

    public string Name => name;

    public bool IsRequired { get; init; }

    /// <summary>Whether a blank cell is a value, as a blank limit is unlimited.</summary>
    public bool BlankHasMeaning { get; init; }

    /// <summary>Headers that serve when no better one is there: a year, for a date.</summary>
    public HashSet<string> Fallbacks { get; init; } = [];

    /// <summary>Words that mark a header as perhaps this column. Such a header is asked about, never taken.</summary>
    public HashSet<string> Hints { get; init; } = [];

    public static HashSet<string> Keys(string list) => [.. list.Split(',').Select(header => new HeaderText(header).Key)];

    /// <summary>0 for the column's own name, 1 for a synonym, 2 for a fallback, and null for any other header.</summary>
    public int? Rank(HeaderText header) =>
        header.Key == key ? 0 : synonymKeys.Contains(header.Key) ? 1 : Fallbacks.Contains(header.Key) ? 2 : null;
}
