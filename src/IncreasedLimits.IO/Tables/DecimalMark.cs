using System.Globalization;
using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Tables;

/// <summary>
/// Decides for a whole file whether its decimal mark is a point or a comma. Until a cell shows which, it reads with a point;
/// if that turns out wrong it is <see cref="Revised"/>, and the pass starts again.
/// </summary>
internal sealed class DecimalMark
{
    private readonly bool isGiven;
    private readonly Signs[] signsByColumn;
    private readonly Dictionary<char, Sighting> inUnusedColumns = [];
    private char? mark;
    private string reason = "";
    private Sighting? evidence;
    private (Sighting Cell, NumberReading Reading)? firstOpen;

    public DecimalMark(CultureInfo? culture, int columns)
    {
        signsByColumn = new Signs[columns];
        isGiven = culture is not null;
        mark = culture is null ? null : culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';
    }

    [Flags]
    private enum Signs
    {
        None = 0,
        OpenPoint = 1,
        OpenComma = 2,

        /// <summary>An open number that is not round if its mark parts thousands: 12.345, but not 12.500.</summary>
        Unround = 4,

        /// <summary>A whole number below 1,000, which a file with three decimals throughout would not have.</summary>
        Short = 8,

        /// <summary>A whole number of 1,000 or more with no separator.</summary>
        Long = 16,

        /// <summary>An open number with a currency sign, and no k or M that would make three decimals natural.</summary>
        Currency = 32,
    }

    public bool Revised { get; set; }

    public bool IsOpen => mark is null && firstOpen is not null;

    public bool IsComma => mark == ',';

    public IEnumerable<string> Notes =>
        isGiven ? []
        : firstOpen is var (cell, reading)
            ? [$"The decimal mark is a {Name(mark)}, {reason}: {cell} is {Text.Amount(Pick(reading))}."]
        : IsComma ? [$"The decimal mark is a comma, {reason}."]
        : [];

    public static string Name(char? mark) => mark == ',' ? "comma" : "point";

    /// <summary>The fast path: whether a plain number stands as it is, having no mark or the one already decided.</summary>
    public bool Accepts(double value, char written, int column)
    {
        if (written == '\0')
        {
            MarkWhole(column, value);
        }

        return written == '\0' || written == mark;
    }

    /// <summary>The number in the current row's cell. NaN if it goes against the culture that the caller gave.</summary>
    public double Read(in NumberReading reading, RowSource rows, int column)
    {
        if (reading.WithPoint == reading.WithComma)
        {
            MarkWhole(column, reading.WithPoint);
        }
        else if (reading.IsOpen)
        {
            firstOpen ??= (Sighting.Of(rows, column), reading);
            if (mark is null)
            {
                double grouped = Math.Max(Math.Abs(reading.WithPoint), Math.Abs(reading.WithComma));
                Mark(column, (Math.Abs(reading.WithPoint) < grouped ? Signs.OpenPoint : Signs.OpenComma)
                    | (grouped % 100 == 0 ? Signs.None : Signs.Unround)
                    | (reading is { Currency: not null, HasMultiplier: false } ? Signs.Currency : Signs.None));
            }
        }
        else if (Shown(reading) is char shown && shown != mark && !isGiven)
        {
            var cell = Sighting.Of(rows, column);
            evidence = evidence is null ? cell : throw new InputFileException(
                $"The file mixes number formats: {evidence} needs a decimal {Name(mark)}, and {cell} a decimal {Name(shown)}.",
                ReadOption.Culture,
                "to say which is right, as en-US for a decimal point or de-DE for a decimal comma");
            Decide(shown, $"as {cell} shows");
        }

        return Pick(reading);
    }

    /// <summary>The number in a text that the caller gave, which need not have the file's mark.</summary>
    public double PickAny(in NumberReading reading) =>
        reading.IsOpen ? Pick(reading) : double.MaxNumber(reading.WithPoint, reading.WithComma);

    /// <summary>Looks at a cell of an unused column. Only what looks like money counts, for 847.0 may be a code.</summary>
    public void Survey(RowSource rows, int column)
    {
        ReadOnlySpan<char> text = rows[column].Text;
        if (Shown(NumberText.Parse(text)) is char shown
            && (text.Length > 3 && text[^3] == shown || text.Count('.') + text.Count(',') > 1))
        {
            inUnusedColumns.TryAdd(shown, Sighting.Of(rows, column));
        }
    }

    /// <summary>Decides by what else the file shows, when no number that was read shows the mark.</summary>
    public void Settle(bool isCommaSeparated)
    {
        Signs[] open = [.. signsByColumn.Where(signs => (signs & (Signs.OpenPoint | Signs.OpenComma)) != 0)];
        Signs all = open.Aggregate(Signs.None, (union, signs) => union | signs);
        bool points = !all.HasFlag(Signs.OpenComma), commas = !all.HasFlag(Signs.OpenPoint);
        if (inUnusedColumns.Count == 1)
        {
            (char shown, Sighting cell) = inUnusedColumns.Single();
            Decide(shown, $"as {cell} shows");
        }
        else if ((points || commas) && all.HasFlag(Signs.Currency))
        {
            Decide(points ? ',' : '.', "as money has no third decimal");
        }
        else if (isCommaSeparated && (commas || (points && Array.TrueForAll(open, LooksLikeDecimals))))
        {
            Decide('.', "as commas separate the file's values");
        }
        else
        {
            (Sighting cell, NumberReading reading) = firstOpen!.Value;
            throw new InputFileException(
                $"{cell} is {Text.Number(reading.WithPoint)} with a decimal point and {Text.Number(reading.WithComma)} "
                + "with a decimal comma, and nothing in the file shows which it uses.",
                ReadOption.Culture,
                "to say which, as en-US for a decimal point or de-DE for a decimal comma");
        }
    }

    private static bool LooksLikeDecimals(Signs signs) =>
        signs.HasFlag(Signs.Unround) && (signs.HasFlag(Signs.Long) || !signs.HasFlag(Signs.Short));

    private static char? Shown(in NumberReading reading) =>
        double.IsNaN(reading.WithPoint) == double.IsNaN(reading.WithComma) ? null : double.IsNaN(reading.WithComma) ? '.' : ',';

    private double Pick(in NumberReading reading) => IsComma ? reading.WithComma : reading.WithPoint;

    private void MarkWhole(int column, double value) =>
        Mark(column, value >= 1000 ? Signs.Long : value > 0 ? Signs.Short : Signs.None);

    private void Mark(int column, Signs signs) => signsByColumn[column] |= signs;

    private void Decide(char decided, string why) =>
        (mark, reason, Revised) = (decided, why, decided == ',' && firstOpen is not null);
}
