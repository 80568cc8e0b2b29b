using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>Counts the bad rows of a pass, and lists the first ones.</summary>
internal sealed class BadRowList(Header header)
{
    private ReadOption? commonOption;

    public List<BadRow> Listed { get; } = [];

    public int Count { get; private set; }

    private BadRow Describe(RowSource rows, Fault fault)
    {
        string name = header.Row.Cells.ElementAtOrDefault(fault.Column) is { Length: > 0 } text
            ? text
            : Wording.ColumnLetter(fault.Column);
        return new(rows.Line, Wording.Excerpt(name), Wording.Excerpt(rows[fault.Column].ToString()), fault.Reason);
    }

    public void Add(RowSource rows, Fault fault)
    {
        if (Count++ < InputLimits.ListedBadRows)
        {
            Listed.Add(Describe(rows, fault));

            // An option is worth naming only if it would cure every row, and only one value can stand for no limit.
            bool agrees = fault.Option == commonOption
                && (fault.Option != ReadOption.NoLimit || Listed[^1].Value == Listed[0].Value);
            commonOption = Count == 1 || agrees ? fault.Option : null;
        }
    }

    public InputFileException Error(bool maySkip)
    {
        string summary = Count == 1
            ? $"A row is bad: {Listed[0]}."
            : $"{Wording.Count(Count, "row")} are bad. The first is {Listed[0]}.";
        (ReadOption? option, string? purpose) = commonOption switch
        {
            ReadOption.NoLimit => (commonOption, $"if \"{Listed[0].Value}\" stands for no limit"),
            ReadOption.GroundUp => (commonOption, "if the losses are from the ground up"),
            _ => maySkip ? (ReadOption.SkipBadRows, InputFileException.SkipPurpose) : ((ReadOption?)null, (string?)null),
        };
        return new(summary, option, purpose) { BadRows = Listed.AsReadOnly(), BadRowCount = Count, MaySkip = maySkip };
    }
}
