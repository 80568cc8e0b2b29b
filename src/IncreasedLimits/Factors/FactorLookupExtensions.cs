namespace IncreasedLimits.Factors;

/// <summary>Makes a table ready for a rating engine.</summary>
public static class FactorLookupExtensions
{
    /// <summary>The lookup for a table. Make it once and share it.</summary>
    /// <param name="table">The limits and factors.</param>
    /// <param name="options">By default, straight lines between the limits, no value outside them and no rounding.</param>
    /// <exception cref="CalculationException">
    /// Smooth interpolation was asked of an inconsistent table, the end of the table cannot carry the chosen extrapolation, or a
    /// factor is too large for a decimal.
    /// </exception>
    public static FactorLookup ToLookup(this PublishedTable table, FactorLookupOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(table, options ?? new());
    }

    /// <inheritdoc cref="ToLookup(PublishedTable, FactorLookupOptions)"/>
    public static FactorLookup ToLookup(this FactorTable table, FactorLookupOptions? options = null) =>
        Published(table).ToLookup(options);

    internal static PublishedTable Published(FactorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return table.ToPublished();
    }
}
