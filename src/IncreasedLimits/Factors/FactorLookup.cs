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

    // The cast to decimal keeps 15 digits, and a computed factor has up to 17.
    private readonly decimal[] ownFactors;

    internal FactorLookup(PublishedTable table, FactorLookupOptions options)
    {
        (curve, Options, rounding, decimals) = (table.ToCurve(options.Curve), options, options.Rounding, (byte)(options.Decimals ?? 0));
        scale = options.Decimals is null ? double.PositiveInfinity : Math.Pow(10, decimals);
        ownFactors = [.. table.Factors.Select((factor, i) => factor < Largest
            ? decimal.Parse(Text.Number(factor), NumberStyles.Float, CultureInfo.InvariantCulture)
            : throw TooLarge(table.Limits[i], factor))];
    }

    /// <summary>The table's own limits and factors, before any rounding.</summary>
    public PublishedTable Table => curve.Table;

    /// <summary>The rules for finding and rounding a factor.</summary>
    public FactorLookupOptions Options { get; }

    /// <summary>The factor at a limit, rounded once. It carries the chosen number of decimals, so 1.5 prints as 1.500.</summary>
    /// <param name="limit">Above 0; infinity for unlimited. A limit of 0 is refused, for it often stands for a missing value.</param>
    /// <exception cref="ArgumentOutOfRangeException">The limit is out of range, or outside the table on a side with no rule.</exception>
    /// <exception cref="CalculationException">The factor is infinite, or too large for a decimal.</exception>
    public decimal FactorAt(double limit)
    {
        double factor = curve.FactorAt(Guard.PositiveOrUnlimited(limit));
        double units = factor * scale;
        if (units < DecimalRounding.MostUnits)
        {
            long whole = (long)DecimalRounding.Whole(units, rounding);
            return new decimal((int)whole, (int)(whole >> 32), 0, isNegative: false, decimals);
        }

        return General(limit, factor);
    }

    /// <summary>The rules, and then the table as aligned text.</summary>
    public override string ToString() =>
        (Options.Decimals is null ? "Not rounded; " : $"Rounded {rounding} to {Text.Number(decimals)} decimals; ") + curve;

    private static CalculationException TooLarge(double limit, double factor) =>
        new($"The factor at the limit {Text.Amount(limit)} is {Text.Number(factor)}, which a decimal cannot hold.");

    private decimal General(double limit, double factor)
    {
        int own = Table.LimitArray.AsSpan().BinarySearch(limit);
        decimal value = own >= 0 ? ownFactors[own] : factor < Largest ? (decimal)factor : throw TooLarge(limit, factor);
        return Options.Decimals is null ? value : decimal.Round(value, decimals, rounding);
    }
}
