using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>Why the current row is bad, and the option that would make it good.</summary>
internal readonly record struct Fault(int Column, string Reason, ReadOption? Option);

/// <summary>
/// Reads the cells of the current row as amounts, limits and dates, for one pass. A cell that is none of these sets
/// <see cref="Fault"/> and gives NaN, so that a bad row costs no exception.
/// </summary>
internal sealed class CellReader(RowSource rows, ReadOptions options, DecimalMark decimalMark, DateStyle dateStyle)
{
    // The range that claims and tables accept.
    private const double Smallest = 1e-100;
    private const double Largest = Claims.Claim.Largest;

    private readonly Dictionary<Field, Tally> takenAsZero = [];
    private readonly Dictionary<Field, Tally> takenAsUnlimited = [];
    private readonly string? noLimit = options.NoLimit?.Trim();
    private readonly string?[] currencies = new string?[2];
    private (int Line, int Column, double Value) peeked;

    public int Line => rows.Line;

    /// <summary>The first fault of the row.</summary>
    public Fault? Fault { get; set; }

    public bool IsGood => !Fault.HasValue;

    public Cell this[Field field] => rows[field.Index];

    public double Fail(Field field, string reason, ReadOption? option = null)
    {
        Fault ??= new(field.Index, reason, option);
        return double.NaN;
    }

    /// <summary>Fails the row if a number stands in it past <paramref name="column"/> where no field is.</summary>
    public void RefuseStrayNumbers(Header header, int column, string reason)
    {
        while ((column = rows.NextFilled(column + 1)) >= 0)
        {
            if (!header.IsRead(column) && (rows[column].Kind == CellKind.Number || NumberText.Parse(rows[column].Text).IsNumber))
            {
                Fault ??= new(column, reason, null);
            }
        }
    }

    public bool IsMissing(Field field) => IsMissing(this[field]);

    /// <summary>The cell's number, of any sign, or NaN. It sets no fault.</summary>
    public double Peek(Field field)
    {
        bool isPlain = TryPlain(field, out double value);
        peeked = (isPlain ? Line : 0, field.Index, value);
        return isPlain ? value : Number(field, this[field], isRatio: true, isFactor: false, out _);
    }

    /// <summary>0 or more.</summary>
    public double Amount(Field field) =>
        peeked.Line == Line && peeked.Column == field.Index ? peeked.Value
        : TryPlain(field, out double value) ? value
        : Checked(field, isRatio: false, isFactor: false);

    /// <summary>0 or more, and it may be a percentage.</summary>
    public double Weight(Field field) => Checked(field, isRatio: true, isFactor: false);

    public double Factor(Field field) => Positive(field, Checked(field, isRatio: true, isFactor: true));

    public double Positive(Field field, double value, ReadOption? option = null) =>
        value < Smallest ? Fail(field, value == 0 ? "must be above 0" : "is too small", option) : value;

    /// <summary>0 where the column or the value is missing.</summary>
    public double AmountOrZero(Field? field)
    {
        if (field is null)
        {
            return 0;
        }

        if (TryPlain(field, out double value))
        {
            return value;
        }

        Cell cell = this[field];
        bool isNone = IsMissing(cell) || (cell.Text is ['n' or 'N', ..] && Keywords.IsAny(cell.Text, ["none", "nil"]));
        return isNone ? Taken(takenAsZero, field, 0) : Amount(field);
    }

    /// <summary>Above 0, and infinity where the column or the value is missing.</summary>
    public double LimitOrUnlimited(Field? field)
    {
        if (field is null)
        {
            return double.PositiveInfinity;
        }

        if (TryPlain(field, out double value) && value >= Smallest && noLimit is null)
        {
            return value;
        }

        // A lone dash is how the accounting format shows 0.
        Cell cell = this[field];
        return IsMissing(cell) && cell.Text is not "-" ? Taken(takenAsUnlimited, field, double.PositiveInfinity) : Limit(field);
    }

    /// <summary>Above 0, or infinity where the cell says so.</summary>
    public double Limit(Field field)
    {
        double limit = Bound(field);
        return limit == 0 ? Positive(field, limit, ReadOption.NoLimit) : Positive(field, limit);
    }

    /// <summary>0 or more, or infinity where the cell says so.</summary>
    public double Bound(Field field)
    {
        Cell cell = this[field];
        if (noLimit is not null && cell.Kind is CellKind.Text or CellKind.Blank
            && cell.Text.Equals(noLimit, StringComparison.OrdinalIgnoreCase))
        {
            return Taken(takenAsUnlimited, field, double.PositiveInfinity);
        }

        double value = Number(field, cell, isRatio: false, isFactor: false, out string? problem);
        if (noLimit is not null && NumberText.Parse(noLimit, field.Exponent) is var stated
            && value == decimalMark.PickAny(stated))
        {
            return Taken(takenAsUnlimited, field, double.PositiveInfinity);
        }

        bool isBroken = cell.Text is ['#', ..] || cell.Kind == CellKind.Unreadable;
        return problem is not null && Keywords.IsUnlimited(cell.Text)
            ? double.PositiveInfinity
            : InRange(field, value, problem, isBroken ? null : ReadOption.NoLimit);
    }

    /// <summary>Null where the column or the value is missing.</summary>
    public DateOnly? Date(Field? field)
    {
        Cell cell = field is null ? default : this[field];
        return DateText.ParseIso(cell.Text) ?? (IsMissing(cell) ? null : OtherDate(field!, cell));
    }

    public void Note(List<string> notes)
    {
        foreach ((Field field, Tally tally) in takenAsUnlimited)
        {
            string stated = noLimit is null or "" ? "" : $" or {Wording.Quote(noLimit)}";
            tally.Note(notes, $"\"{field.Name}\" is missing{stated}", ", and was read as unlimited");
        }

        foreach ((Field field, Tally tally) in takenAsZero)
        {
            tally.Note(notes, $"\"{field.Name}\" is missing", ", and was read as 0");
        }
    }

    private static bool IsMissing(in Cell cell) =>
        cell.IsBlank || (cell.Kind == CellKind.Text && !char.IsAsciiDigit(cell.Text[0]) && Keywords.IsMissing(cell.Text));

    /// <summary>The fast path, for a text of plain digits, which needs no more checks.</summary>
    private bool TryPlain(Field field, out double value) =>
        NumberText.TryParsePlain(this[field].Text, out value, out char mark)
        && field.Exponent == 0 && value <= Largest && decimalMark.Accepts(value, mark, field.Index);

    private DateOnly? OtherDate(Field field, in Cell cell)
    {
        DateOnly? date = dateStyle.Read(cell, rows, field.Index);
        if (date is null)
        {
            Fail(field, cell.Kind == CellKind.Unreadable ? cell.Text.ToString()
                : options.DateOrder is null ? "is not a date from 1910 to 2199"
                : "is not a date from 1910 to 2199 in the given order");
        }

        return date;
    }

    private double Taken(Dictionary<Field, Tally> tallies, Field field, double value)
    {
        if (!tallies.TryGetValue(field, out Tally? tally))
        {
            tallies[field] = tally = new();
        }

        tally.Add(Line);
        return value;
    }

    private double Checked(Field field, bool isRatio, bool isFactor) =>
        InRange(field, Number(field, this[field], isRatio, isFactor, out string? problem), problem, null);

    private double InRange(Field field, double value, string? problem, ReadOption? option) => value switch
    {
        >= 0 and <= Largest => value + 0.0,
        < 0 => Fail(field, "is negative", option),
        _ => Fail(field, problem ?? "is too large", option),
    };

    private double Number(Field field, in Cell cell, bool isRatio, bool isFactor, out string? problem)
    {
        problem = null;
        if (cell.Kind == CellKind.Number)
        {
            return field.Exponent == 0 ? cell.Number : NumberText.Parse(cell.ToString(), field.Exponent).WithPoint;
        }

        NumberReading reading = cell.Kind == CellKind.Text ? NumberText.Parse(cell.Text, field.Exponent) : NumberReading.None;
        if (!reading.IsNumber || (reading.IsPercent && !isRatio))
        {
            problem = cell.Kind switch
            {
                CellKind.Blank => "is blank",
                CellKind.Date => "is a date, not a number",
                CellKind.Unreadable => cell.Text.ToString(),
                _ => cell.Text is ['#', _, ..] && !char.IsDigit(cell.Text[1]) ? "is a spreadsheet error" : "is not a number",
            };
            return double.NaN;
        }

        if (reading.Currency is { } currency && OtherCurrency(currency) is { } other)
        {
            problem = $"is in another currency than the amounts in {other} above";
            return double.NaN;
        }

        if (isFactor && reading.IsOpen)
        {
            // No factor is in the thousands, so the mark in 1.250 is a decimal mark.
            reading = Math.Abs(reading.WithPoint) < Math.Abs(reading.WithComma)
                ? reading with { WithComma = double.NaN }
                : reading with { WithPoint = double.NaN };
        }

        double value = decimalMark.Read(reading, rows, field.Index);
        problem = !double.IsNaN(value) ? null
            : decimalMark.IsComma ? "is not a number with the culture's decimal comma"
            : "is not a number with the culture's decimal point";
        return value;
    }

    /// <summary>Signs are compared with signs and codes with codes, for $ and USD may well be the same money.</summary>
    private string? OtherCurrency(string currency)
    {
        ref string? seen = ref currencies[char.IsAsciiLetterUpper(currency[^1]) ? 1 : 0];
        seen = (seen, currency) is (null, _) or ("$", [.., '$']) ? currency : seen;
        return seen == currency || (seen, currency) is ([.., '$'], "$") or (['k', ..], ['k', ..]) ? null : seen;
    }
}
