using System.Globalization;
using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>
/// Decides for a whole file whether the day or the month comes first. Until a cell shows which, it reads the day first; if that
/// turns out wrong it is <see cref="Revised"/>, and the pass starts again.
/// </summary>
internal sealed class DateStyle(ReadOptions options, bool uses1904Dates)
{
    private const string Purpose = "to say whether the day or the month comes first";

    private readonly DateText parser = new(options.Culture, uses1904Dates);
    private readonly Dictionary<DateOrder, Sighting> inUnusedColumns = [];
    private readonly string epoch = uses1904Dates ? "1904" : "1900";
    private DateOrder? order = options.DateOrder;
    private string? reason;
    private Sighting? evidence;
    private Sighting? firstOpen;
    private DateForms forms;

    public bool Revised { get; set; }

    public bool IsOpen => order is null && firstOpen is not null;

    public IEnumerable<string> Notes => new[]
    {
        reason is null ? null : $"Dates have the {Name(order)} first, as {reason}.",
        forms.HasFlag(DateForms.Year) ? "A plain year was read as 1 July." : null,
        forms.HasFlag(DateForms.Month) ? "A month without a day was read as its 15th." : null,
        forms.HasFlag(DateForms.Serial) ? $"Dates of five digits were read as Excel's days since {epoch}." : null,
        forms.HasFlag(DateForms.ShortYear) ? "Years of two digits were read as 1950 to 2049." : null,
    }.OfType<string>();

    /// <summary>The date in the current row's cell; null if there is none, or none in the order that the caller gave.</summary>
    public DateOnly? Read(in Cell cell, RowSource rows, int column)
    {
        DateReading reading = cell.Kind switch
        {
            CellKind.Text => parser.Parse(cell.Text),
            CellKind.Number => parser.FromNumber(cell.Number),
            CellKind.Date => DateReading.Certain(DateText.InRange(cell.Date)),
            _ => default,
        };
        if (options.DateOrder is null && reading.DayFirst != reading.MonthFirst)
        {
            if (Shown(reading) is not { } shown)
            {
                firstOpen ??= Sighting.Of(rows, column);
            }
            else if (shown != order)
            {
                var sighting = Sighting.Of(rows, column);
                evidence = evidence is null ? sighting : throw new InputFileException(
                    $"The file mixes date formats: {evidence} has the {Name(order)} first, and {sighting} the {Name(shown)}.",
                    ReadOption.DateOrder,
                    Purpose);
                Decide(shown, $"{sighting} shows");
            }
        }

        DateOnly? date = order switch
        {
            DateOrder.MonthFirst => reading.MonthFirst,
            DateOrder.YearFirst => reading.YearFirst,
            _ => reading.DayFirst,
        };
        forms |= date is null ? DateForms.None : reading.Forms;
        return date;
    }

    /// <summary>Looks at a cell of an unused column. Only a full year counts, for 12-25-34 may be a policy's number.</summary>
    public void Survey(RowSource rows, int column)
    {
        if (parser.Parse(rows[column].Text) is { Forms: DateForms.None } reading && Shown(reading) is { } shown)
        {
            inUnusedColumns.TryAdd(shown, Sighting.Of(rows, column));
        }
    }

    /// <summary>Decides by the culture or the unused columns, when no date that was read shows the order.</summary>
    public void Settle()
    {
        if (OrderOf(options.Culture) is { } usual)
        {
            Decide(usual, $"is usual in {options.Culture!.Name}");
        }
        else if (inUnusedColumns.Count == 1)
        {
            (DateOrder shown, Sighting cell) = inUnusedColumns.Single();
            Decide(shown, $"{cell} shows");
        }
        else
        {
            throw new InputFileException(
                $"The date {firstOpen} may have its day or its month first, and no other date in the file shows which.",
                ReadOption.DateOrder,
                Purpose);
        }
    }

    private static DateOrder? OrderOf(CultureInfo? culture) =>
        (culture is { Name.Length: > 0 } ? culture.DateTimeFormat.ShortDatePattern : "") switch
        {
            ['d', ..] => DateOrder.DayFirst,
            ['M', ..] => DateOrder.MonthFirst,
            _ => null,
        };

    private static DateOrder? Shown(in DateReading reading) => (reading.DayFirst, reading.MonthFirst) switch
    {
        (not null, null) => DateOrder.DayFirst,
        (null, not null) => DateOrder.MonthFirst,
        _ => null,
    };

    private static string Name(DateOrder? order) => order == DateOrder.MonthFirst ? "month" : "day";

    private void Decide(DateOrder decided, string why) =>
        (order, reason, Revised) = (decided, why, decided == DateOrder.MonthFirst && firstOpen is not null);
}
