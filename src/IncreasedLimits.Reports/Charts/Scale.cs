using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace IncreasedLimits.Reports.Charts;

/// <summary>
/// An axis that covers all of its data and has round ticks, with a labeled place for what has none on the scale.
/// </summary>
internal sealed class Scale : LinearAxis
{
    private const int MostTicks = 10;
    private const int LabelGap = 6;

    /// <summary>What the labels of the vertical axis leave of the width.</summary>
    private const double AxisLength = 0.85 * Plot.Width;

    private readonly Func<double, double> place;
    private readonly Dictionary<double, string> ticks;

    private Scale(string title, Func<double, double> place, Dictionary<double, string> ticks, double minimum, double maximum)
    {
        (this.place, this.ticks) = (place, ticks);
        (Title, Minimum, Maximum) = (title, minimum, maximum);
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, Palette.Grid);
        (TicklineColor, MajorTickSize, AxisTitleDistance) = (Palette.Gray, 4, 10);
        LabelFormatter = position => ticks[position];
    }

    /// <summary>Equal steps between round numbers on either side of the values, which are finite.</summary>
    public static Scale Linear(string title, IEnumerable<double> values, bool percent)
    {
        (double low, double high) = (values.Min(), values.Max());
        if (high - low <= 1e-6 * Math.Abs(high))
        {
            double margin = high == 0 ? 0.01 : Math.Abs(high) / 10;
            (low, high) = (low - margin, high + margin);
        }

        // Positions count steps, so that OxyPlot never meets a huge or a tiny number.
        double rough = (high / 7) - (low / 7), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * Array.Find([1, 2, 5, 10], multiple => multiple * power >= rough);
        int first = (int)Math.Floor((low / step) + 1e-9), last = (int)Math.Ceiling((high / step) - 1e-9);
        int decimals = (int)Math.Max(-Math.Floor(Math.Log10(step) + 1e-9), 0);
        NumberFormat format = decimals > 8 ? NumberFormat.Scientific(2)
            : percent ? NumberFormat.Percent(Math.Max(decimals - 2, 0)) : NumberFormat.Fixed(decimals);
        var ticks = Enumerable.Range(first, last - first + 1).ToDictionary(i => (double)i, i => format.Format(i * step));
        return new(title, value => value / step, ticks, first, last);
    }

    /// <summary>Equal ratios. Infinity has a place beyond the upper end, and 0 or less one beyond the lower end.</summary>
    public static Scale Logarithmic(string title, double[] values) => Logarithmic(title, values, ownTicks: false);

    /// <summary>A horizontal log scale that is labeled with a table's own limits, if they have room.</summary>
    public static Scale Limits(string title, double[] limits) => Logarithmic(title, limits, ownTicks: true);

    /// <summary>A place for each label at 0, 1, 2 and so on. The last is shown, and from it every so many.</summary>
    public static Scale Categories(string title, string[] labels, int stride)
    {
        var ticks = Enumerable.Range(0, labels.Length)
            .Where(i => (labels.Length - 1 - i) % stride == 0)
            .ToDictionary(i => (double)i, i => labels[i]);
        return new(title, index => index, ticks, -0.6, labels.Length - 0.4) { MajorGridlineStyle = LineStyle.None };
    }

    /// <summary>Whether two labels fit side by side on a horizontal axis, this share of its length apart.</summary>
    public static bool HaveRoom(string left, string right, double share) =>
        share * AxisLength >= (SvgCanvas.TextWidth(left + right, Plot.FontSize) / 2) + LabelGap;

    /// <summary>A short label: 250k, 1.5M, 0.001 or 1E-7.</summary>
    public static string Compact(double value) => double.IsPositiveInfinity(value) ? "unlimited" : value.ToString(
        value switch
        {
            >= 1e12 or < 0.99e-6 => "0.###E+0",
            >= 1e9 => "0,,,.###B",
            >= 1e6 => "0,,.###M",
            >= 1e3 => "0,.###k",
            >= 1 => "0.###",
            _ => "0.########",
        },
        CultureInfo.InvariantCulture);

    /// <summary>Where a value lies on the axis.</summary>
    public double Place(double value) => place(value);

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) = ([.. ticks.Keys], [.. ticks.Keys], []);

    private static Scale Logarithmic(string title, double[] values, bool ownTicks)
    {
        double[] sizes = [.. values.Where(value => value is > 0 and < double.PositiveInfinity).Distinct().Order()];
        (double low, double high) = sizes.Length == 0 ? (0, 0) : (Math.Log10(sizes[0]), Math.Log10(sizes[^1]));
        double span = high - low < 1e-3 ? 1 : high - low, below = low - (0.16 * span), above = high + (0.16 * span);
        bool Apart(double left, double right) =>
            HaveRoom(Compact(left), Compact(right), Math.Log10(right / left) / (1.24 * span));
        double[] labeled = sizes.Length == 0 || (ownTicks && sizes.Zip(sizes.Skip(1), Apart).All(apart => apart))
            ? sizes
            : RoundNumbers(low - (0.035 * span), high + (0.035 * span), sizes[0]);
        var ticks = labeled.ToDictionary(Math.Log10, Compact);
        if (values.Any(value => value <= 0))
        {
            (ticks[below], low) = (values.Any(value => value < 0) ? "0 or less" : "0", below);
        }

        if (values.Any(double.IsPositiveInfinity))
        {
            (ticks[above], high) = ("unlimited", above);
        }

        double Place(double value) => value <= 0 ? below : double.IsPositiveInfinity(value) ? above : Math.Log10(value);
        return new($"{title} (log scale)", Place, ticks, low - (0.04 * span), high + (0.04 * span));
    }

    /// <summary>
    /// The finest round numbers between two logarithms whose labels have room, or else one number that lies there.
    /// </summary>
    private static double[] RoundNumbers(double low, double high, double fallback)
    {
        double[] Between(double[] multiples, int stride) =>
        [
            .. from exponent in Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2)
               where exponent % stride == 0
               from multiple in multiples
               let value = double.Parse(FormattableString.Invariant($"{multiple}e{exponent}"), CultureInfo.InvariantCulture)
               where Math.Log10(value) >= low && Math.Log10(value) <= high
               select value,
        ];

        double[] found = (high - low) switch
        {
            < 0.5 => Between([1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9], 1),
            < 1.3 => Between([1, 1.5, 2, 3, 5, 7], 1),
            < 3.4 => Between([1, 2, 5], 1),
            double decades => Between([1], (int)Math.Ceiling(decades / MostTicks)),
        };
        return found.Length > 0 ? found : [fallback];
    }
}
