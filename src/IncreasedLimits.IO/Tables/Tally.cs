using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>Counts the rows to which something happened, for a note.</summary>
internal sealed class Tally
{
    private int firstLine;

    public int Count { get; private set; }

    public void Add(int line) => firstLine = Count++ == 0 ? line : firstLine;

    /// <summary>Adds "{subject} in 3 rows, the first on line 7{rest}." if there was any such row.</summary>
    public void Note(List<string> notes, string subject, string rest = "")
    {
        if (Count > 0)
        {
            string rows = Count == 1 ? "" : $" in {Wording.Count(Count, "row")}, the first";
            notes.Add($"{subject}{rows} on line {Wording.Line(firstLine)}{rest}.");
        }
    }
}
