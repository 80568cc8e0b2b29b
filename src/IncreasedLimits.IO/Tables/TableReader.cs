using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>
/// Reads a table in one pass, unless the pass shows that an earlier row was misread: a format comes to light late, or the last
/// row is a total. Each of these is learned once, so there are at most four passes, and nearly always one.
/// </summary>
internal sealed class TableReader(TableSource table, ReadOptions options, int mostRows, CancellationToken cancellationToken)
{
    private const int SurveyedRows = 10_000;

    private static readonly string[] RemarkStarts = ["# ", "*", "```", "Note", "Source"];

    private readonly Header header = table.Header;
    private readonly DecimalMark decimalMark = new(options.Culture, table.Header.Width);
    private readonly HashSet<int> totalsLines = [];
    private DateStyle? dateStyle;

    public ReadResult<T> Read<T>(Func<CellReader, IRowCollector<T>> start)
    {
        while (true)
        {
            if (TryRead(start) is { } result)
            {
                return result;
            }
        }
    }

    private ReadResult<T>? TryRead<T>(Func<CellReader, IRowCollector<T>> start)
    {
        RowSource rows = table.Open();
        dateStyle ??= new(options, rows.Uses1904Dates);
        (decimalMark.Revised, dateStyle.Revised) = (false, false);
        var cells = new CellReader(rows, options, decimalMark, dateStyle);
        IRowCollector<T> collector = start(cells);
        var totals = new TotalsRows(rows, header, totalsLines);
        var badRows = new BadRowList(header);
        (Tally remarks, Tally repeatedHeaders, Tally units, Tally shortRows) = (new(), new(), new(), new());
        int width = header.Fields.Max(field => field.Index) + 1;
        int count = 0;
        while (!decimalMark.Revised && !dateStyle.Revised && rows.MoveNext())
        {
            cancellationToken.ThrowIfCancellationRequested();
            double amount = collector.Summed is { } summed ? cells.Peek(summed) : double.NaN;
            if (double.IsNaN(amount) && (RepeatsHeader(rows) ? repeatedHeaders : IsRemark(rows) ? remarks : null) is { } tally)
            {
                tally.Add(rows.Line);
                continue;
            }

            if (double.IsNaN(amount) && count + badRows.Count + units.Count == 0 && IsUnits(rows))
            {
                units.Add(rows.Line);
                continue;
            }

            if (totals.Takes(amount))
            {
                continue;
            }

            cells.Fault = rows.IsText && rows.Count > header.Width ? Overflow(rows) : null;
            collector.Add();
            if (cells.Fault is { } fault)
            {
                badRows.Add(rows, fault);
            }
            else if (++count > mostRows)
            {
                throw new InputFileException($"The table has more than {Wording.Count(mostRows, "row")}, which is the limit.");
            }
            else if (rows.Count < width)
            {
                shortRows.Add(rows.Line);
            }
        }

        if (decimalMark.Revised || dateStyle.Revised || SettleFormats(rows.IsCommaSeparated, dateStyle) || totals.Revise())
        {
            return null;
        }

        if (badRows.Count > 0 && (!options.SkipBadRows || count == 0))
        {
            throw badRows.Error(maySkip: !options.SkipBadRows && count > 0);
        }

        if (count == 0)
        {
            throw new InputFileException($"The file has a header on line {Wording.Line(header.Row.Line)}, but no rows of data.");
        }

        List<string> notes = [.. table.Notes, .. rows.Notes, .. decimalMark.Notes, .. dateStyle.Notes];
        repeatedHeaders.Note(notes, "The header is repeated", ", and was left out");
        units.Note(notes, "A row of units stands", ", and was left out");
        remarks.Note(notes, "A remark stands", ", and was left out");
        shortRows.Note(notes, "The last cells are missing", ", and were read as blank");
        totals.Note(notes);
        cells.Note(notes);
        T value = collector.Finish(notes);
        notes.AddRange(badRows.Count > 0 ? [$"Skipped {Wording.Count(badRows.Count, "bad row")}."] : []);
        return new(value, count, notes, badRows.Listed, badRows.Count);
    }

    /// <summary>Decides what the columns that were read leave open. Returns whether the rows must be read again.</summary>
    private bool SettleFormats(bool isCommaSeparated, DateStyle dates)
    {
        if (!decimalMark.IsOpen && !dates.IsOpen)
        {
            return false;
        }

        int[] unused = [.. Enumerable.Range(0, header.Width).Where(column => !header.IsRead(column))];
        RowSource rows = table.Open();
        for (int row = 0; row < SurveyedRows && unused.Length > 0 && rows.MoveNext(); row++)
        {
            foreach (int column in unused)
            {
                decimalMark.Survey(rows, column);
                dates.Survey(rows, column);
            }
        }

        if (decimalMark.IsOpen)
        {
            decimalMark.Settle(isCommaSeparated);
        }

        if (dates.IsOpen)
        {
            dates.Settle();
        }

        return decimalMark.Revised || dates.Revised;
    }

    private bool RepeatsHeader(RowSource rows) =>
        header is NamedHeader
        && header.Fields.TrueForAll(
            field => rows[field.Index].Text.TrimStart('\uFEFF').Trim('"').SequenceEqual(field.Header.Original));

    /// <summary>Nothing but currencies and dashes. A row that says $000 is a bad row, for it changes the amounts.</summary>
    private static bool IsUnits(RowSource rows) => Enumerable.Range(0, rows.Count).All(column =>
        rows[column].IsBlank || rows[column].Text is "-" || NumberText.IsCurrency(rows[column].Text.Trim("()[]")));

    /// <summary>A footnote or a comment: it starts as one does, and holds no number.</summary>
    private static bool IsRemark(RowSource rows)
    {
        int first = rows.NextFilled(0);
        for (int column = first; column < rows.Count; column++)
        {
            if (rows[column].Kind is CellKind.Number or CellKind.Date || NumberText.Parse(rows[column].Text).IsNumber)
            {
                return false;
            }
        }

        // A column that is too narrow shows as asterisks, and a lone word may stand for a lost amount.
        return Array.Exists(RemarkStarts, start => rows[first].Text.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            && (rows[first].Text.Contains(' ') || rows[first].Text is ['`', ..] or [.., ':']);
    }

    /// <summary>
    /// Cells past the header mean that a separator within a value has shifted the row, as the comma of 1,500 does.
    /// </summary>
    private Fault? Overflow(RowSource rows)
    {
        const string Reason = "lies past the last header: a value with a separator in it needs quotation marks";
        if (rows.NextFilled(header.Width) is >= 0 and int extra)
        {
            return new(extra, Reason, null);
        }

        // The cells that were pushed out may be blank ones.
        for (int column = 1; column < header.Width && rows.IsCommaSeparated; column++)
        {
            if (rows[column - 1].Text.Length is >= 1 and <= 4 && header.IsRead(column - 1)
                && NumberText.Parse($"{rows[column - 1].Text},{rows[column].Text}") is { WithPoint: >= 1000 })
            {
                return new(column, "may be the end of the amount before it, for the row has more cells than the header", null);
            }
        }

        return null;
    }
}
