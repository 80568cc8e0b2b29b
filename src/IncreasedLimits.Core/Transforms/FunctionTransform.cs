using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Transforms;

/// <summary>A caller's function as a transform. It is asked only within the range of a severity's claims.</summary>
/// <remarks>
/// No finite test proves a function increasing. This one is tried at a few thousand sizes, the knots, which then bracket each
/// inversion; any later value that is out of order with its bracket is an error too.
/// </remarks>
internal sealed class FunctionTransform : SizeTransform
{
    private const double Rounding = 1e-14;
    private const double Rare = 1e-15;
    private const double Smallest = 1e-300;
    private const double Largest = 1e300;
    private const int KnotsPerGrid = 2000;

    private readonly Func<double, double> transform;
    private readonly double[] kinks;
    private readonly double[] sizes;
    private readonly double[] values;

    /// <exception cref="ArgumentException">The function is negative, NaN or not increasing where there are claims.</exception>
    public FunctionTransform(Severity severity, Func<double, double> transform, IEnumerable<double> breakpoints)
    {
        this.transform = transform;
        double bottom = severity.Quantile(0);
        double top = Math.Min(SizeWithSurvival(severity, 0), Math.Max(bottom, Largest));
        double bodyTop = Math.Min(SizeWithSurvival(severity, Rare), top);
        double bodyBottom = Math.Min(SizeWithSurvival(severity, 1 - Rare), bodyTop);
        kinks = [.. breakpoints.Where(size => size > bottom && size < top).Append(bottom).Append(top).Distinct().Order()];

        List<double> knots = [], results = [];
        foreach (double size in Grid(bottom, top).Concat(Grid(bodyBottom, bodyTop)).Concat(kinks).Distinct().Order())
        {
            // A formula such as x * x^-0.02 is NaN at 0 alone.
            double value = transform(size) is double result && size == 0 && double.IsNaN(result) ? 0 : result + 0.0;
            if (double.IsNaN(value) && size > Math.Max(bodyTop, Remote))
            {
                // Infinity over infinity, as in x^2 / (1 + x^2), ends the range that can be computed.
                break;
            }

            bool inBody = size >= bodyBottom && size <= bodyTop;
            if (!(value >= 0) || (double.IsPositiveInfinity(value) && size <= bodyTop))
            {
                throw new ArgumentException(
                    $"transform must give a finite size, 0 or more, but gives {Text.Number(value)} at {Text.Number(size)}.",
                    nameof(transform));
            }

            if (knots.Count > 0 && (value < results[^1] * (1 - Rounding)
                || (inBody && IsFlat(knots[^1], results[^1], size, value))))
            {
                throw new ArgumentException(NotIncreasing(knots[^1], results[^1], size, value), nameof(transform));
            }

            results.Add(knots.Count > 0 ? Math.Max(value, results[^1]) : value);
            knots.Add(size);
            if (double.IsPositiveInfinity(value))
            {
                break;
            }
        }

        (sizes, values) = ([.. knots], [.. results]);
    }

    public override double LargestSize => sizes[^1];

    // A jump has an image on each side, and the function may take either one at the size itself.
    public override IEnumerable<double> Breakpoints => kinks
        .Where(size => size < Largest)
        .SelectMany(size => new[] { Math.Max(Math.BitDecrement(size), 0), size, Math.BitIncrement(size) });

    // A function that still rises over the last knots has no bound that we know of.
    private bool IsStillRising => values is [.., double before, double last] && last > before;

    public override double Apply(double size) =>
        size <= sizes[0] ? values[0]
        : size < sizes[^1] ? Within(Sorted.CountUpTo(sizes, size) - 1, size)
        : size <= Math.BitIncrement(sizes[^1]) || sizes[^1] < Remote || !IsStillRising ? values[^1]
        : double.IsPositiveInfinity(Math.Max(size, values[^1])) ? double.PositiveInfinity
        : throw new CalculationException($"The transform cannot be computed at {Text.Number(size)}: the size is too large.");

    public override double Invert(double value)
    {
        int knot = Sorted.CountUpTo(values, value) - 1;
        if (knot < 0 || values[knot] == value || knot == values.Length - 1)
        {
            return knot < 0 ? 0 : values[knot] == value ? sizes[knot] : double.PositiveInfinity;
        }

        double guess = double.Lerp(sizes[knot], sizes[knot + 1], (value - values[knot]) / (values[knot + 1] - values[knot]));
        return IncreasingRoot.Solve(
            static (bracket, x) => bracket.Owner.Within(bracket.knot, x),
            (Owner: this, knot),
            value,
            low: sizes[knot],
            high: sizes[knot + 1],
            guess);
    }

    /// <remarks>Ridders's (1982) extrapolation of differences, on one side only where a kink or an end is near.</remarks>
    public override double LogSlope(double size)
    {
        int next = Math.Clamp(Sorted.CountUpTo(kinks, size), 0, kinks.Length - 1);
        double left = Math.Min(size - kinks[Math.Max(next - 1, 0)], size / 2) / 2;
        double right = Math.Min(kinks[next] - size, size / 2) / 2;
        double both = Math.Min(left, right);

        // Where the result is far larger than the size, as in x + 100 near 0, only a long step rises above its rounding.
        double far = Math.Min(kinks[next] - size, Apply(size) / 2) / 2;
        ReadOnlySpan<(double, double)> steps = [(both, both), (0, right), (left, 0), (0, far)];
        (double slope, double error) = (double.NaN, double.PositiveInfinity);
        foreach ((double below, double above) in steps)
        {
            if (!(error <= 1e-12 * slope) && below + above > 0)
            {
                (double estimate, double doubt) = Extrapolate(size, below, above);
                (slope, error) = doubt < error ? (estimate, doubt) : (slope, error);
            }
        }

        return slope > 0 && error <= 1e-10 * slope
            ? Math.Log(slope)
            : throw new CalculationException(
                $"There is no density, because the transform's slope at {Text.Number(size)} cannot be found to 1e-10. "
                + "If it has a kink near that size, list the kink as a breakpoint.");
    }

    // The top of a table's reach stands in for a size that the table cannot give.
    private static double SizeWithSurvival(Severity severity, double survival)
    {
        try
        {
            return severity.InverseSurvival(survival);
        }
        catch (CalculationException)
        {
            return severity.Breakpoints is [.., double last] ? last : Largest;
        }
    }

    private static IEnumerable<double> Grid(double from, double to)
    {
        (double logFrom, double logTo) = (Math.Log(Math.Max(from, Smallest)), Math.Log(Math.Max(to, Smallest)));
        return Enumerable.Range(1, KnotsPerGrid - 1)
            .Select(i => Math.Clamp(Math.Exp(double.Lerp(logFrom, logTo, (double)i / KnotsPerGrid)), from, to));
    }

    // Equal results are a fault only if the sizes differ by more than the results' rounding can hide.
    private static bool IsFlat(double size, double value, double nextSize, double nextValue) =>
        nextValue <= value && nextSize - size > 1e-6 * Math.Max(nextSize, value) && nextSize > 1e-30;

    private static string NotIncreasing(double size, double value, double nextSize, double nextValue) =>
        $"transform is not increasing: it gives {Text.Number(value)} at {Text.Number(size)} "
        + $"and {Text.Number(nextValue)} at {Text.Number(nextSize)}.";

    private double Within(int knot, double size)
    {
        double value = transform(size);
        return !(value >= values[knot] * (1 - (2 * Rounding)))
            ? throw new CalculationException($"The {NotIncreasing(sizes[knot], values[knot], size, value)}")
            : value > values[knot + 1] * (1 + (2 * Rounding))
            ? throw new CalculationException($"The {NotIncreasing(size, value, sizes[knot + 1], values[knot + 1])}")
            : Math.Clamp(value, values[knot], values[knot + 1]);
    }

    private (double Slope, double Error) Extrapolate(double size, double below, double above)
    {
        const int Rows = 16;
        const double Shrink = 1.6;

        // A central difference's error has only even powers of the step.
        double gain = below == above ? Shrink * Shrink : Shrink;
        Span<double> row = stackalloc double[Rows];
        (double slope, double error) = (double.NaN, double.PositiveInfinity);
        for (int i = 0; i < Rows; i++, below /= Shrink, above /= Shrink)
        {
            (double from, double to) = (size - below, size + above);
            double top = Apply(to);
            double estimate = (top - Apply(from)) / (to - from);
            double noise = 4e-16 * top / (to - from), weight = gain;
            for (int j = 0; j < i; j++, weight *= gain)
            {
                double earlier = row[j];
                row[j] = estimate;
                estimate += (estimate - earlier) / (weight - 1);
                double doubt = Math.Max(Math.Abs(estimate - earlier), noise);
                (slope, error) = doubt < error ? (estimate, doubt) : (slope, error);
            }

            row[i] = estimate;
        }

        return (slope, error);
    }
}
