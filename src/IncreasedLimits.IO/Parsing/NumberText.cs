using System.Globalization;

namespace IncreasedLimits.IO.Parsing;

/// <summary>What a text means if the decimal mark is a point, and if it is a comma. NaN where it then means nothing.</summary>
internal readonly record struct NumberReading(double WithPoint, double WithComma)
{
    public static NumberReading None => new(double.NaN, double.NaN);

    public string? Currency { get; init; }

    /// <summary>Whether the cell or its header says thousands, millions or billions.</summary>
    public bool HasMultiplier { get; init; }

    public bool IsPercent { get; init; }

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>Whether it is one number with a decimal point and another with a decimal comma, as 1.000 is.</summary>
    public bool IsOpen => WithPoint < WithComma || WithPoint > WithComma;
}

/// <summary>Reads one number as people write it, without deciding what only the whole file can show.</summary>
internal static class NumberText
{
    private const int LongestText = 128;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private static readonly string[] CurrencyNames =
    [
        "US$", "AU$", "CA$", "NZ$", "HK$", "A$", "C$", "R$", "S$", "$", "€", "£", "¥", "₹", "₩", "₪", "₺", "₽", "₱", "฿",
        "USD", "EUR", "GBP", "AUD", "CAD", "NZD", "CHF", "JPY", "CNY", "HKD", "SGD", "INR", "ZAR", "BRL", "MXN", "SEK",
        "NOK", "DKK", "PLN", "CZK", "kr.", "kr", "Fr.", "zł", "Kč",
    ];

    private static readonly (string Name, int Exponent)[] Multipliers =
    [
        ("k", 3), ("thousand", 3), ("m", 6), ("mm", 6), ("mn", 6), ("mil", 6), ("mio", 6), ("million", 6),
        ("b", 9), ("bn", 9), ("billion", 9), ("%", -2),
    ];

    /// <summary>Reads a text both ways.</summary>
    /// <param name="text">The cell's text, trimmed.</param>
    /// <param name="exponent">The power of ten that the column's header states; a multiplier in the cell takes its place.</param>
    public static NumberReading Parse(ReadOnlySpan<char> text, int exponent = 0) =>
        exponent == 0 && TryParsePlain(text, out double value, out char mark)
            ? new(mark == ',' ? double.NaN : value, mark == '.' ? double.NaN : value)
            : ParseAny(text, exponent);

    public static bool IsCurrency(ReadOnlySpan<char> text) => TakeCurrency(ref text, atStart: true) is not null && text.IsEmpty;

    /// <summary>The fast path: digits with at most one mark, which cannot be a thousands separator. NUL is no mark.</summary>
    public static bool TryParsePlain(ReadOnlySpan<char> text, out double value, out char decimalMark)
    {
        (value, decimalMark) = (0, '\0');
        long digits = 0;
        int mark = -1;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = unchecked((10 * digits) + (text[i] - '0'));
            }
            else if (text[i] is '.' or ',' && mark < 0 && i > 0)
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        int decimals = mark < 0 ? 0 : text.Length - mark - 1;
        bool isLong = text.Length > 15;
        bool hasPoint = mark >= 0 && text[mark] == '.';
        if (text.Length is 0 or > LongestText || (mark >= 0 && (decimals == 0 || (decimals == 3 && mark <= 3)))
            || (isLong && !hasPoint))
        {
            return false;
        }

        // Up to 15 digits and their power of ten are both exact, so the quotient is correctly rounded (Clinger, 1990).
        value = isLong
            ? double.Parse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture)
            : digits / PowersOfTen[decimals];
        decimalMark = mark < 0 ? '\0' : text[mark];
        return true;
    }

    private static NumberReading ParseAny(ReadOnlySpan<char> original, int exponent)
    {
        if (original.Length > LongestText)
        {
            return NumberReading.None;
        }

        Span<char> plain = stackalloc char[original.Length];
        Characters.Fold(original, plain);
        ReadOnlySpan<char> text = ((ReadOnlySpan<char>)plain).Trim();

        int signs = TakeSign(ref text, out bool negative);
        string? currency = TakeCurrency(ref text, atStart: true) ?? TakeCurrency(ref text, atStart: false);
        if (currency is not null && (text is "-" ? signs == 0 : text.IsEmpty && negative && !plain.Contains('(')))
        {
            // Excel's accounting format writes zero as a currency sign and a dash.
            return new(0, 0) { Currency = currency };
        }

        signs += TakeSign(ref text, out bool negativeInside);
        int? multiplier = TakeMultiplier(ref text);
        if (signs > 1 || !TakeExponent(ref text, out int? written))
        {
            return NumberReading.None;
        }

        exponent = (multiplier ?? exponent) + (written ?? 0);
        double sign = negative || negativeInside ? -1 : 1;
        bool mayGroup = written is null && multiplier is not < 0;
        return new((sign * Value(text, '.', exponent, mayGroup)) + 0.0, (sign * Value(text, ',', exponent, mayGroup)) + 0.0)
        {
            Currency = currency,
            HasMultiplier = exponent > 0,
            IsPercent = multiplier < 0,
        };
    }

    private static int TakeSign(scoped ref ReadOnlySpan<char> text, out bool negative)
    {
        negative = text is ['-', ..] or [.., '-'] or ['(', .., ')'];
        int length = text.Length;
        text = text switch
        {
            ['(', .. var inside, ')'] => inside.Trim(),
            ['-' or '+', .. var rest] => rest.TrimStart(),
            [.. var rest, '-'] => rest.TrimEnd(),
            _ => text,
        };
        return text.Length < length ? 1 : 0;
    }

    private static string? TakeCurrency(scoped ref ReadOnlySpan<char> text, bool atStart)
    {
        if (text.IsEmpty || char.IsAsciiDigit(atStart ? text[0] : text[^1]))
        {
            return null;
        }

        foreach (string name in CurrencyNames)
        {
            const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
            if (atStart ? text.StartsWith(name, AnyCase) : text.EndsWith(name, AnyCase))
            {
                text = (atStart ? text[name.Length..] : text[..^name.Length]).Trim();
                return name;
            }
        }

        return null;
    }

    private static int? TakeMultiplier(scoped ref ReadOnlySpan<char> text)
    {
        int start = text.LastIndexOfAnyInRange('0', '9') + 1;
        foreach ((string name, int exponent) in start < text.Length ? Multipliers : [])
        {
            if (text[start..].TrimStart().Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                text = text[..start];
                return exponent;
            }
        }

        return null;
    }

    private static bool TakeExponent(scoped ref ReadOnlySpan<char> text, out int? exponent)
    {
        exponent = null;
        int at = text.IndexOfAny('e', 'E');
        if (at < 0)
        {
            return true;
        }

        bool valid =
            short.TryParse(text[(at + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out short power);
        valid &= char.IsAsciiDigit(text[^1]);
        exponent = power;
        text = text[..at];
        return valid;
    }

    /// <summary>The exponent goes into the text that is parsed, so that 1.1M is rounded once and is exactly 1,100,000.</summary>
    private static double Value(ReadOnlySpan<char> text, char mark, int exponent, bool mayGroup)
    {
        int at = text.IndexOf(mark);
        ReadOnlySpan<char> whole = at < 0 ? text : text[..at];
        ReadOnlySpan<char> fraction = at < 0 ? default : text[(at + 1)..];
        if (whole.Length + fraction.Length == 0 || !AreDigits(fraction) || !(AreDigits(whole) || (mayGroup && IsGrouped(whole))))
        {
            return double.NaN;
        }

        Span<char> digits = stackalloc char[text.Length + 8];
        int length = 0;
        foreach (char c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[length++] = c;
            }
        }

        digits[length++] = 'e';
        (exponent - fraction.Length).TryFormat(digits[length..], out int written, provider: CultureInfo.InvariantCulture);
        double value = double.Parse(digits[..(length + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }

    /// <summary>Groups of three with one separator throughout, or India's 12,34,567.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char separator = whole[first];
        return first is >= 1 and <= 3 && whole[0] != '0' && separator is '.' or ',' or ' ' or '\''
            && (AreGroups(whole[first..], separator, 3)
                || (separator == ',' && first <= 2 && AreGroups(whole[first..], separator, 2)));
    }

    private static bool AreGroups(ReadOnlySpan<char> groups, char separator, int size)
    {
        while (groups.Length > 4 && groups[0] == separator && AreDigits(groups.Slice(1, size)))
        {
            groups = groups[(size + 1)..];
        }

        return groups.Length == 4 && groups[0] == separator && AreDigits(groups[1..]);
    }

    private static bool AreDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');
}
