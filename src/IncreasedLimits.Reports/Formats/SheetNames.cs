using IncreasedLimits.Support;

namespace IncreasedLimits.Reports.Formats;

/// <summary>Turns titles into names that Excel accepts for the sheets of one workbook.</summary>
internal sealed class SheetNames
{
    private const int Longest = 31;

    // Excel keeps this name for itself.
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "History" };

    public string Take(string title)
    {
        string stem = string.Join(' ', title.Split([.. @" :\/?*[]"], StringSplitOptions.RemoveEmptyEntries)).Trim('\'', ' ');

        // A reader of the file would take "_x0041_" for the code of a letter, and ClosedXML takes two apostrophes for one.
        stem = stem.Replace("_x", " x", StringComparison.Ordinal).Replace('\'', '’');
        stem = string.IsNullOrWhiteSpace(stem) ? "Exhibit" : stem;
        string name = PlainText.Shorten(stem, Longest);
        for (int copy = 2; !taken.Add(name); copy++)
        {
            string suffix = $" ({Text.Number(copy)})";
            name = PlainText.Shorten(stem, Longest - suffix.Length) + suffix;
        }

        return name;
    }
}
