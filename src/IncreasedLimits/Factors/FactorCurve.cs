using System.Runtime.CompilerServices;
using IncreasedLimits.Layers;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>
/// A published table with rules for the limits that it does not print. <see cref="PublishedTable.ToCurve"/> makes one.
/// </summary>
/// <remarks>
/// A factor is a limited expected value over that at the basic limit (Miccolis 1977, equation 4), so the curve can be trended,
/// scaled and exposure rated like any other. That reading holds for factors without expenses or a risk load.
/// The curve is immutable and safe for many threads, and finding a factor allocates nothing.
/// </remarks>
public sealed class FactorCurve : ILimitedExpectedValue, IRelativeCurve
{
    private readonly CurvePiece[] pieces;
    private readonly double[] starts;
    private readonly double lowest;
    private readonly double highest;
    private readonly double unit;
    private readonly double? unlimitedFactor;

    internal FactorCurve(PublishedTable table, FactorCurveOptions options)
    {
        (Table, Options, unit) = (table, options, options.BasicLimitSeverity ?? 1);
        if (options.BasicLimitSeverity > table.BasicLimit)
        {
            throw Guard.OutOfRange(
                nameof(options.BasicLimitSeverity), unit, $"at most the basic limit, {Text.Amount(table.BasicLimit)}");
        }

        pieces = CurveLayout.Of(table, options);
        starts = [.. pieces.Select(piece => piece.Start)];
        CurvePiece end = pieces[^1];
        (lowest, highest) = (Math.Max(starts[0], double.Epsilon), Math.Min(end.End, double.MaxValue));
        unlimitedFactor = double.IsPositiveInfinity(table.Limits[^1]) ? table.Factors[^1]
            : double.IsPositiveInfinity(end.End) ? end.FactorAt(end.Start) + end.Rise(end.Start, end.End)
            : null;
    }

    /// <summary>The table that the curve passes through.</summary>
    public PublishedTable Table { get; }

    /// <summary>The rules between and beyond the table's limits.</summary>
    public FactorCurveOptions Options { get; }

    bool IRelativeCurve.IsRelative => Options.BasicLimitSeverity is null;

    /// <summary>The factor at a limit. At one of the table's own limits it is the table's factor, exactly.</summary>
    /// <param name="limit">0 or more; infinity for unlimited. A limit of 0 has the factor 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The limit is negative, NaN, or outside the table on a side with no rule.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FactorAt(double limit) =>
        limit >= lowest && limit <= highest ? pieces[PieceAt(limit)].FactorAt(limit) : FactorOutside(limit, nameof(limit));

    /// <summary>
    /// The rise in the factor for each unit of limit just above a limit, or just below the last if there is no rule above it.
    /// Times the basic limit severity, it is the share of claims that exceed the limit (Miccolis 1977, equation 6).
    /// </summary>
    /// <param name="limit">Finite and above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The limit is out of range, or outside the table on a side with no rule.
    /// </exception>
    /// <exception cref="CalculationException">The table has one finite limit and no rule above it.</exception>
    public double MarginalRateAt(double limit) =>
        Guard.Positive(limit) < lowest || limit > highest ? throw Outside(limit, nameof(limit))
        : limit == highest && limit == Table.Limits[0] ? throw new CalculationException("One limit alone has no marginal rate.")
        : pieces[PieceAt(limit)].RateAt(limit);

    /// <summary>
    /// The factor times <see cref="FactorCurveOptions.BasicLimitSeverity"/>, or the factor alone if that is not set.
    /// </summary>
    /// <inheritdoc cref="FactorAt"/>
    public double LimitedExpectedValue(double limit) => unit * FactorAt(limit);

    /// <inheritdoc/>
    public void LimitedExpectedValue(ReadOnlySpan<double> limits, Span<double> destination)
    {
        Spans.CheckLimits(limits, destination);
        foreach (double limit in limits)
        {
            if (limit < lowest || limit > highest)
            {
                FactorOutside(limit, nameof(limits));
            }
        }

        for (int i = 0; i < limits.Length; i++)
        {
            destination[i] = LimitedExpectedValue(limits[i]);
        }
    }

    /// <summary>The expected loss in a layer, in the unit of <see cref="LimitedExpectedValue(double)"/>.</summary>
    /// <param name="layer">The layer.</param>
    /// <exception cref="ArgumentOutOfRangeException">An end of the layer is outside the table on a side with no rule.</exception>
    /// <remarks>It is summed from the marginal rates, so a thin or high layer keeps its digits.</remarks>
    public double LayerExpectedValue(Layer layer)
    {
        (double attachment, double width) = (layer.Attachment, layer.Width);
        bool unlimited = double.IsPositiveInfinity(width);
        if (width == 0)
        {
            return 0;
        }

        if (attachment > 0 && (attachment < lowest || attachment > highest))
        {
            throw Outside(attachment, nameof(layer));
        }

        // An attachment plus a width may pass the last limit by a rounding.
        if (layer.Top < lowest || (unlimited ? unlimitedFactor is null : layer.Top > pieces[^1].End * (1 + 1e-15)))
        {
            throw Outside(layer.Top, nameof(layer));
        }

        if (attachment == 0)
        {
            return LimitedExpectedValue(unlimited ? width : Math.Min(width, highest));
        }

        CompensatedSum rise = default;
        double used = 0;
        for (int i = PieceAt(attachment); i < pieces.Length && used < width; i++)
        {
            double from = Math.Max(starts[i], attachment);
            rise.Add(pieces[i].Rise(from, Math.Min(pieces[i].End - from, width - used)));
            used = pieces[i].End - attachment;
        }

        if (unlimited && double.IsPositiveInfinity(Table.Limits[^1]))
        {
            rise.Add(PrintedNumber.Difference(Table.Factors[^1], pieces[^1].FactorAt(starts[^1])));
        }

        return unit * rise.Value;
    }

    /// <summary>The curve's factors at other limits, on any basic limit.</summary>
    /// <param name="basicLimit">One of <paramref name="limits"/>.</param>
    /// <param name="limits">Above 0, in increasing order. The last may be infinity, if the curve is finite there.</param>
    /// <exception cref="ArgumentException">
    /// The limits are unsorted or repeated, one is outside the table on a side with no rule, or the basic limit is missing.
    /// </exception>
    /// <exception cref="CalculationException">A factor is infinite.</exception>
    public PublishedTable ToPublished(double basicLimit, IEnumerable<double> limits)
    {
        double[] sorted = TableColumns.Limits(limits);
        double[] factors = Blame.On(nameof(limits), () => sorted.Select(FactorAt).ToArray());
        return double.IsFinite(factors[^1])
            ? PublishedTable.Relative(basicLimit, sorted, factors)
            : throw new CalculationException(
                $"The rule {Options.Above} gives an infinite factor at the limit {Text.Amount(sorted[^1])}.");
    }

    /// <summary>
    /// The severity whose survival is the basic limit severity times the marginal rate (Miccolis 1977, equation 7), and whose
    /// limited expected values are therefore this curve's. It can be saved as a model file.
    /// </summary>
    /// <exception cref="CalculationException">
    /// The options lack <see cref="FactorCurveOptions.BasicLimitSeverity"/> or a rule <see cref="FactorCurveOptions.Below"/>,
    /// or no distribution has this curve: it falls, its marginal rate rises, or it needs a survival above 1.
    /// </exception>
    /// <remarks>
    /// With no rule above the table, the severity reaches only to the last finite limit. A power curve below the table exceeds
    /// the limit itself near 0, as no severity can; the severity follows it from the point where it no longer does.
    /// </remarks>
    public Severity ImpliedSeverity() => ImpliedDistribution.Of(this, pieces);

    /// <summary>The rules, and then the table as aligned text.</summary>
    public override string ToString() =>
        $"{Options.Interpolation} interpolation; below: {Options.Below}; above: {Options.Above}\n{Table}";

    /// <summary>The last piece that starts at or below a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PieceAt(double limit)
    {
        // Limits come in no order that a processor can predict, so the comparison is used as a mask and not as a branch.
        double[] sorted = starts;
        int first = 0;
        for (int count = sorted.Length; count > 1; count -= count >> 1)
        {
            int half = count >> 1;
            first += half & -(sorted[first + half] <= limit ? 1 : 0);
        }

        return first;
    }

    private double FactorOutside(double limit, string name) =>
        Guard.Amount(limit, name) == 0 ? 0
        : double.IsPositiveInfinity(limit) && unlimitedFactor is double factor ? factor
        : throw Outside(limit, name);

    private ArgumentOutOfRangeException Outside(double limit, string name) => new(
        name,
        $"The limit {Text.Amount(limit)} is " + (limit < lowest
            ? $"below the table's first, {Text.Amount(lowest)}. Name a rule in the option Below."
            : $"above the table's last finite one, {Text.Amount(highest)}. Name a rule in the option Above."));
}
