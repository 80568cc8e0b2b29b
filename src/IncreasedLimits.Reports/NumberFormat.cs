using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.Reports;

/// <summary>
/// How an exhibit shows a number to people. It is the same in every culture, and never changes the number itself.
/// </summary>
/// <remarks>
/// Halves round away from zero, as in Excel. Sizes of 1e15 and more are in scientific notation. Infinity is "unlimited" under
/// <see cref="Limit"/> and "infinite" under the others.
/// </remarks>
public sealed record NumberFormat
{
    private const int MostDecimals = 15;
    private const int MostChosenDecimals = 9;

    private readonly Style style;
    private readonly int digits;

    private NumberFormat(Style style, int digits) => (this.style, this.digits) = (style, digits);

    private enum Style
    {
        Limit,
        Fixed,
        Percent,
        Scientific,
        Significant,
    }

    /// <summary>
    /// A limit or an attachment, with the decimals that it needs, up to four: 1,000,000 or 2,500.5 or unlimited.
    /// </summary>
    public static NumberFormat Limit { get; } = new(Style.Limit, 4);

    /// <summary>Thousands separators and a fixed number of decimals: 12,345.60.</summary>
    /// <param name="decimals">From 0 to 15.</param>
    /// <exception cref="ArgumentOutOfRangeException">The argument is out of its range.</exception>
    public static NumberFormat Fixed(int decimals) => new(Style.Fixed, Guard.InRange(decimals, 0, MostDecimals));

    /// <summary>A rate or a ratio as a percentage: 0.085 is 8.5%.</summary>
    /// <inheritdoc cref="Fixed"/>
    public static NumberFormat Percent(int decimals) => new(Style.Percent, Guard.InRange(decimals, 0, MostDecimals));

    /// <summary>Scientific notation: 2.56E-06.</summary>
    /// <inheritdoc cref="Fixed"/>
    public static NumberFormat Scientific(int decimals) => new(Style.Scientific, Guard.InRange(decimals, 0, MostDecimals));

    /// <summary>As many decimals as each number needs to show some digits: 1,234,568 and 1.235 and 0.001235 for four.</summary>
    /// <param name="digits">From 1 to 15.</param>
    /// <exception cref="ArgumentOutOfRangeException">The argument is out of its range.</exception>
    public static NumberFormat Significant(int digits) => new(Style.Significant, Guard.InRange(digits, 1, MostDecimals));

    /// <summary>A number as an exhibit shows it.</summary>
    /// <param name="value">Any number but NaN.</param>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN.</exception>
    public string Format(double value)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? throw Guard.OutOfRange(nameof(value), value, "a number")
                : value < 0 ? "-infinite"
                : style == Style.Limit ? "unlimited" : "infinite";
        }

        string text = value.ToString(Pattern(value), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>The call that gives this format, such as Fixed(2).</summary>
    public override string ToString() => style == Style.Limit ? nameof(Limit) : $"{style}({Text.Number(digits)})";

    /// <summary>
    /// One number of decimals for a whole column, so that its points align and its smallest value shows some digits.
    /// </summary>
    internal static NumberFormat Showing(int digits, IEnumerable<double?> values)
    {
        double smallest = values.Select(value => Math.Abs(value ?? 0)).Where(size => size > 0).DefaultIfEmpty(1).Min();
        int decimals = DecimalsFor(digits, smallest);
        return decimals > MostChosenDecimals ? Scientific(digits - 1) : Fixed(decimals);
    }

    /// <summary>Whole units from 1,000 up, and otherwise cents or finer.</summary>
    internal static NumberFormat Money(IEnumerable<double> values)
    {
        NumberFormat format = Showing(4, [.. values]);
        return format == Fixed(1) ? Fixed(2) : format;
    }

    /// <summary>Counts are whole unless the claims have weights.</summary>
    internal static NumberFormat Counts(IEnumerable<double> values) =>
        values.All(double.IsInteger) ? Fixed(0) : Showing(3, [1, .. values]);

    /// <summary>The decimals that factors were typed with, from 2 to 6, or 4 if they were computed.</summary>
    internal static NumberFormat Factors(IEnumerable<double> values) => AsTyped(values, most: 6, otherwise: 4);

    /// <summary>The decimals that probabilities were typed with, so that 0.99999 is not shown as 1.</summary>
    internal static NumberFormat Probabilities(IEnumerable<double> values) => AsTyped(values, MostDecimals, MostDecimals);

    /// <summary>A pattern that .NET and Excel both read, and by which both round the first 15 digits.</summary>
    internal string Pattern(double value)
    {
        double size = Math.Abs(value);
        return style switch
        {
            Style.Scientific => ScientificPattern(digits),
            _ when size >= 1e15 => ScientificPattern(5),
            Style.Fixed => FixedPattern(digits),
            Style.Percent => FixedPattern(digits) + "%",
            Style.Limit when size is 0 or >= 1 => FixedPattern(DecimalsNeeded(size, digits)),
            Style.Limit => size < 1e-4 ? ScientificPattern(5) : FixedPattern(DecimalsNeeded(size, DecimalsFor(6, size))),
            _ when size == 0 => FixedPattern(0),
            _ => size < 1e-6 ? ScientificPattern(digits - 1) : FixedPattern(DecimalsFor(digits, size)),
        };
    }

    private static NumberFormat AsTyped(IEnumerable<double> values, int most, int otherwise) => Fixed(
        Enumerable.Range(2, most - 1)
            .FirstOrDefault(decimals => values.All(value => Math.Round(value, decimals) == value), otherwise));

    private static int DecimalsFor(int digits, double size) => (int)Math.Max(digits - 1 - Math.Floor(Math.Log10(size)), 0);

    private static int DecimalsNeeded(double size, int most) =>
        Enumerable.Range(0, most).FirstOrDefault(decimals => Math.Round(size, decimals) == Math.Round(size, most), most);

    private static string FixedPattern(int decimals) => "#,##0" + Fraction(decimals);

    private static string ScientificPattern(int decimals) => $"0{Fraction(decimals)}E+00";

    private static string Fraction(int decimals) => decimals == 0 ? "" : "." + new string('0', decimals);
}
