using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>
/// A table made ready for a rating engine, which gives each factor as a <see cref="decimal"/>.
/// <see cref="FactorLookupExtensions.ToLookup(PublishedTable, FactorLookupOptions)"/> makes one.
/// </summary>
/// <remarks>It is immutable and safe for many threads, and finding a factor allocates nothing.</remarks>
public sealed class FactorLookup
{
    private const double Largest = 1e28;

    private readonly FactorCurve curve;
    private readonly MidpointRounding rounding;
    private readonly byte decimals;

    // Ten to the power of the decimals; infinite if there is no rounding, which sends every factor the general way.
    private readonly double scale;

    // The cast to decimal keeps 15 digits, and a computed factor has up to 17. Keyed by the bits of the limit.
    private readonly Dictionary<long, decimal> ownFactors;

    internal FactorLookup(PublishedTable table, FactorLookupOptions options)
    {
        (curve, Options, rounding, decimals) =
            (table.ToCurve(options.Curve), options, options.Rounding, (byte)(options.Decimals ?? 0));
        scale = options.Decimals is null ? double.PositiveInfinity : Math.Pow(10, decimals);
        ownFactors = table.Limits.ToDictionary(BitConverter.DoubleToInt64Bits, limit => table.FactorAt(limit) < Largest
            ? decimal.Parse(Text.Number(table.FactorAt(limit)), NumberStyles.Float, CultureInfo.InvariantCulture)
            : throw TooLarge(limit, table.FactorAt(limit)));
    }

    /// <summary>The table's own limits and factors, before any rounding.</summary>
    public PublishedTable Table => curve.Table;

    /// <summary>The rules for finding and rounding a factor.</summary>
    public FactorLookupOptions Options { get; }

    /// <summary>The factor at a limit, rounded once. It carries the chosen number of decimals, so 1.5 prints as 1.500.</summary>
    /// <param name="limit">
    /// Above 0; infinity for unlimited. A limit of 0 is refused, for it often stands for a missing value.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The limit is out of range, or outside the table on a side with no rule.
    /// </exception>
    /// <exception cref="CalculationException">The factor is infinite, or too large for a decimal.</exception>
    public decimal FactorAt(double limit)
    {
        double factor = curve.FactorAt(Guard.PositiveOrUnlimited(limit));
        double units = factor * scale;
        if (units < DecimalRounding.MostUnits)
        {
            return DecimalOf((long)DecimalRounding.Whole(units, rounding), decimals);
        }

        return General(limit, factor);
    }

    /// <summary>The rules, and then the table as aligned text.</summary>
    public override string ToString() =>
        (Options.Decimals is null ? "Not rounded; " : $"Rounded {rounding} to {Text.Number(decimals)} decimals; ") + curve;

    private static CalculationException TooLarge(double limit, double factor) =>
        new($"The factor at the limit {Text.Amount(limit)} is {Text.Number(factor)}, which a decimal cannot hold.");

    private static decimal DecimalOf(long units, byte decimals) =>
        new((int)units, (int)(units >> 32), 0, isNegative: false, decimals);

    /// <summary>The cast to decimal, but several times faster for the usual factors.</summary>
    private static decimal FifteenDigits(double factor)
    {
        if (factor is < 1 or >= 10)
        {
            return (decimal)factor;
        }

        (long units, byte decimals) = ((long)Math.Round(factor * 1e14), 14);
        for (; decimals > 0 && units % 10 == 0; decimals--)
        {
            units /= 10;
        }

        return DecimalOf(units, decimals);
    }

    private decimal General(double limit, double factor)
    {
        decimal value = ownFactors.TryGetValue(BitConverter.DoubleToInt64Bits(limit), out decimal own) ? own
            : factor < Largest ? FifteenDigits(factor)
            : throw TooLarge(limit, factor);
        return Options.Decimals is null ? value : decimal.Round(value, decimals, rounding);
    }
}
