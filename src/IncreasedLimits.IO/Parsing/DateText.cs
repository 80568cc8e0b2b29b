using System.Buffers;
using System.Globalization;

namespace IncreasedLimits.IO.Parsing;

/// <summary>The ways of writing a date that leave something to convention, and so earn a note.</summary>
[Flags]
internal enum DateForms
{
    None = 0,
    Year = 1,
    Month = 2,
    Serial = 4,
    ShortYear = 8,
}

/// <summary>What a text means in each order of day, month and year. Null where it then means nothing.</summary>
internal readonly record struct DateReading(DateOnly? DayFirst, DateOnly? MonthFirst, DateOnly? YearFirst, DateForms Forms)
{
    public static DateReading Certain(DateOnly? date, DateForms forms = DateForms.None) => new(date, date, date, forms);
}

/// <summary>Reads one date as people write it, without deciding what only the whole file can show.</summary>
internal sealed class DateText(CultureInfo? culture, bool uses1904Dates)
{
    // Outside these years lie placeholders (1900-01-01, 9999-12-31), and years that a sheet shows as days of 1905.
    public const int FirstYear = 1910;
    public const int LastYear = 2199;

    private const int LongestText = 64;

    private static readonly SearchValues<char> TimeCharacters = SearchValues.Create("0123456789:.,+- APMapmZzUTCG");
    private static readonly string[] Fillers = ["st", "nd", "rd", "th", "of", "de"];
    private static readonly string[] Weekdays =
        [.. DateTimeFormatInfo.InvariantInfo.DayNames, .. DateTimeFormatInfo.InvariantInfo.AbbreviatedDayNames];

    // The culture's own names come first, in case one of them starts like another month in English.
    private readonly string[][] monthNames = culture?.DateTimeFormat is { Calendar: GregorianCalendar } names
        ? [names.MonthNames, names.MonthGenitiveNames, names.AbbreviatedMonthNames, DateTimeFormatInfo.InvariantInfo.MonthNames]
        : [DateTimeFormatInfo.InvariantInfo.MonthNames];

    public static DateOnly? InRange(DateOnly date) => date.Year is >= FirstYear and <= LastYear ? date : null;

    /// <summary>A year, an Excel serial of five digits (1927 on), or yyyymmdd.</summary>
    public DateReading FromNumber(double number) => number switch
    {
        >= FirstYear and <= LastYear when double.IsInteger(number) =>
            DateReading.Certain(Date((int)number, 7, 1), DateForms.Year),
        >= 10_000 and < 100_000 => DateReading.Certain(
            (uses1904Dates ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30)).AddDays((int)number), DateForms.Serial),
        >= 1e7 and < 1e8 when double.IsInteger(number) =>
            DateReading.Certain(Date((int)number / 10_000, (int)number / 100 % 100, (int)number % 100)),
        _ => default,
    };

    /// <summary>The fast path: 2020-03-04, and null for all else.</summary>
    public static DateOnly? ParseIso(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _]
            ? Date((100 * Pair(text[0], text[1])) + Pair(text[2], text[3]), Pair(text[5], text[6]), Pair(text[8], text[9]))
            : null;

    public DateReading Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestText)
        {
            return default;
        }

        Span<char> plain = stackalloc char[text.Length];
        Characters.Fold(text, plain);
        ReadOnlySpan<char> date = WithoutTime(plain.Trim(' '));
        int mark = date.IndexOfAny('.', ',');
        if (Digits(mark < 0 ? date : date[..mark]) is >= 0 and int whole)
        {
            // A serial's fraction is its time of day. 2020.0 is a year that passed through a column of decimals.
            ReadOnlySpan<char> fraction = mark < 0 ? default : date[(mark + 1)..];
            if (!fraction.ContainsAnyExcept('0') || (mark == 5 && !fraction.ContainsAnyExceptInRange('0', '9')))
            {
                return FromNumber(whole);
            }
        }

        Span<Part> parts = stackalloc Part[3];
        return parts[..Split(date, parts)] switch
        {
            [{ Length: 4 } y, { Length: <= 2 } m, { Length: 1 or 2 } d] => DateReading.Certain(Date(y.Value, m.Value, d.Value)),
            [{ Length: 0 } m, { Length: 1 or 2 } d, { Length: 2 or 4 } y] =>
                DateReading.Certain(Date(y.Year, m.Value, d.Value), y.Forms),
            [{ Length: 1 or 2 } a, { Length: <= 2 } b, { Length: 2 or 4 } y] => new(
                Date(y.Year, b.Value, a.Value),
                b.Length == 0 ? Date(y.Year, b.Value, a.Value) : Date(y.Year, a.Value, b.Value),
                y.Length == 2 ? Date(a.Year, b.Value, y.Value) : b.Length == 0 ? Date(y.Year, b.Value, a.Value) : null,
                y.Forms),

            // Not 2020.10, which may be a fraction of a year, nor 2010/11, which is a fiscal year.
            [{ Length: 4 } y, { Length: 0 or 2 } m] when m.Length == 0 || date[4] == '-' =>
                DateReading.Certain(Date(y.Value, m.Value, 15), DateForms.Month),
            [{ Length: <= 2 } m, { Length: 4 } y] => DateReading.Certain(Date(y.Value, m.Value, 15), DateForms.Month),
            _ => default,
        };
    }

    private static DateOnly? Date(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    /// <summary>The value of two digits, or one so low that no date can come of it.</summary>
    private static int Pair(char tens, char units) =>
        char.IsAsciiDigit(tens) && char.IsAsciiDigit(units) ? (10 * (tens - '0')) + (units - '0') : -100_000;

    /// <summary>The value of one to eight digits, or -1.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        int value = text.Length is >= 1 and <= 8 ? 0 : -1;
        for (int i = 0; i < text.Length && value >= 0; i++)
        {
            value = char.IsAsciiDigit(text[i]) ? (10 * value) + (text[i] - '0') : -1;
        }

        return value;
    }

    /// <summary>The date stands as it is written, whatever time and offset follow it.</summary>
    private static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        if (colon < 0)
        {
            return text;
        }

        int gap = text[..colon].LastIndexOfAnyExceptInRange('0', '9');
        bool isTime = gap > 0 && text[gap] is ' ' or 'T' && colon - gap is 2 or 3
            && !text[colon..].ContainsAnyExcept(TimeCharacters);
        return isTime ? text[..gap].TrimEnd() : default;
    }

    /// <summary>Finds the numbers and month names. Returns how many there are, or 0 if there is anything else.</summary>
    private int Split(ReadOnlySpan<char> text, Span<Part> parts)
    {
        int count = 0;
        while (!text.IsEmpty)
        {
            bool isNumber = char.IsAsciiDigit(text[0]);
            int length = 0;
            while (length < text.Length && (isNumber ? char.IsAsciiDigit(text[length]) : char.IsLetter(text[length])))
            {
                length++;
            }

            ReadOnlySpan<char> word = text[..length];
            int value = isNumber ? Digits(word) : Month(word);
            if (value >= 0 && count < parts.Length)
            {
                parts[count++] = new(value, isNumber ? length : 0);
            }
            else if (length == 0
                ? count == 0 || text[0] is not ('/' or '-' or '.' or ',' or ' ')
                : !Keywords.IsAny(word, count == 0 ? Weekdays : Fillers))
            {
                return 0;
            }

            text = text[Math.Max(length, 1)..];
            text = count == 0 ? text.TrimStart(", ") : text;
        }

        return count;
    }

    /// <summary>The month whose name starts with these three letters or more, or -1 if none does, or two do.</summary>
    private int Month(ReadOnlySpan<char> word)
    {
        for (int list = 0; list < monthNames.Length && word.Length >= 3; list++)
        {
            (int found, int matches) = (-1, 0);
            for (int month = 1; month <= 12; month++)
            {
                if (monthNames[list][month - 1].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                {
                    (found, matches) = (month, matches + 1);
                }
            }

            if (matches > 0)
            {
                return matches == 1 ? found : -1;
            }
        }

        return -1;
    }

    /// <summary>A number with the count of its digits, or a month's name with a length of 0.</summary>
    private readonly record struct Part(int Value, int Length)
    {
        public int Year => Length == 2 ? Value + (Value < 50 ? 2000 : 1900) : Value;

        public DateForms Forms => Length == 2 ? DateForms.ShortYear : DateForms.None;
    }
}
