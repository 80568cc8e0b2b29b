using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>
/// A table found in a file: its sheet or separator, its header, and a way to pass over its rows again and again.
/// </summary>
internal sealed class TableSource
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly Func<RowSource> open;
    private readonly List<SampleRow> sample = [];
    private readonly InputFileException? fault;

    private TableSource(Func<RowSource> open, Layout layout)
    {
        this.open = open;
        try
        {
            RowSource rows = open();
            while (sample.Count < InputLimits.RowsAboveHeader + 2 && rows.MoveNext())
            {
                sample.Add(new(rows));
            }
        }
        catch (InputFileException error)
        {
            // The wrong separator can cause it. If the fault is real, the full pass meets it again.
            fault = error;
        }

        Found = layout.FindHeader(sample);
    }

    public Header Header => Found!;

    public List<string> Notes { get; } = [];

    private Header? Found { get; }

    public static TableSource InText(ReplayStream content, Layout layout, InputLimits limits)
    {
        CsvRows Rows(char separator) => new(new DecodedText(content.Rewind()), separator, limits);
        TableSource With(char separator) => new(() => Rows(separator), layout);

        List<TableSource> tries = [.. (StatedSeparator(new DecodedText(content.Rewind())) ?? Separators).Select(With)];
        TableSource table = tries.Where(each => each.Found is not null).MaxBy(each => (each.Header.Score, each.Header.Width))
            ?? throw NotFound(tries.Find(each => each is { sample: [], fault: null }) is { } empty ? [empty] : tries, layout);
        if (table.Header.Width == 1)
        {
            // With its own separator, a title over a wider table is seen for what it is.
            table = tries.TrueForAll(each => each.Found is not null || each.fault is not null)
                && With(CsvRows.NoSeparator) is { Found: not null } lone
                ? lone
                : throw NotFound(tries, layout);
        }

        if (layout.Options.Sheet is not null)
        {
            table.Notes.Add("The file is text and has no sheets, so the sheet's name was not used.");
        }

        return table.Resolved();
    }

    public static TableSource InWorkbook(Workbook workbook, Layout layout)
    {
        string? wanted = layout.Options.Sheet?.Trim();
        string[] names = [.. workbook.Sheets.Select(sheet => sheet.Name)];
        int[] eligible = [.. Enumerable.Range(0, names.Length).Where(i => wanted is null
            ? !workbook.Sheets[i].Hidden
            : names[i].Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase))];
        if (eligible.Length == 0)
        {
            string missing = wanted is null ? "visible sheet" : $"sheet {Wording.Quote(wanted)}";
            throw ChooseSheet($"The workbook has no {missing}. Its sheets are", names);
        }

        var tries = eligible.ToDictionary(i => i, i => new TableSource(() => workbook.Rows(i), layout));
        int[] found = [.. eligible.Where(i => tries[i].Found is not null)];
        if (found is not [int chosen])
        {
            throw found.Length > 1 ? ChooseSheet("More than one sheet holds such a table:", found.Select(i => names[i]))
                : wanted is null && eligible.Length < names.Length && tries.Values.All(each => each.sample.Count == 0)
                    ? ChooseSheet("The visible sheets are empty. The workbook's sheets are", names)
                : tries.Values.FirstOrDefault(each => each.fault is not null)?.fault ?? NotFound([.. tries.Values], layout);
        }

        if (names.Length > 1)
        {
            IEnumerable<string> others = workbook.Sheets.Where((_, i) => i != chosen)
                .Select(sheet => Wording.Quote(sheet.Name) + (sheet.Hidden ? " (hidden)" : ""));
            tries[chosen].Notes.Add($"Read the sheet {Wording.Quote(names[chosen])}, and not {Wording.List(others)}.");
        }

        return tries[chosen].Resolved();
    }

    /// <summary>Starts a pass, with the header as the current row.</summary>
    public RowSource Open()
    {
        RowSource rows = open();
        while (rows.Line < Header.Row.Line)
        {
            if (!rows.MoveNext())
            {
                throw new InputFileException("The file changed while it was being read.");
            }
        }

        return rows;
    }

    /// <summary>The separator that Excel's first line "sep=;" states.</summary>
    private static char[]? StatedSeparator(DecodedText text)
    {
        Span<char> start = stackalloc char[32];
        ReadOnlySpan<char> line = start[..text.Read(start)].TrimStart('"');
        return line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line[4..] is [not ('"' or '\r' or '\n' or ' '), ..]
            ? [line[4]]
            : null;
    }

    private static InputFileException ChooseSheet(string problem, IEnumerable<string> names) =>
        new($"{problem} {Wording.QuoteAll(names)}.", ReadOption.Sheet, "to name the one to read");

    private static InputFileException NotFound(List<TableSource> tries, Layout layout)
    {
        TableSource widest =
            tries.MaxBy(each => each.sample.Count(row => row.Filled.Count() > 1) + Math.Min(each.sample.Count, 1))!;
        return widest.fault ?? widest.sample switch
        {
            [] => new("The file is empty."),
            [{ Cells: [['<', ..] or ['{', ..], ..] }, ..] =>
                new("The file holds HTML, XML or JSON, not a table. Save it as xlsx or CSV."),
            _ => NamedHeader.NotFound(widest.sample, layout.Map),
        };
    }

    private TableSource Resolved()
    {
        Header.Resolve();
        List<string> above = [.. sample.TakeWhile(row => row != Header.Row).Select(row => string.Join(' ', row.Filled))];
        above.RemoveAll(row => row.StartsWith("sep=", StringComparison.OrdinalIgnoreCase));
        if (above.Count > 0)
        {
            Notes.Add($"The header is on line {Wording.Line(Header.Row.Line)}. Left out above it: {Wording.QuoteAll(above)}.");
        }

        if (above.Find(HeaderText.MentionsScale) is { } title)
        {
            Notes.Add($"The title {Wording.Quote(title)} may state a unit, which was not applied to the amounts.");
        }

        Notes.AddRange(Header.Notes);
        return this;
    }
}
