using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>The factor for a pair of limits, such as 1,000,000 each occurrence and 2,000,000 in the aggregate.</summary>
/// <remarks>The default value is not a valid cell, and a <see cref="TwoWayTable"/> refuses it.</remarks>
public readonly record struct TwoWayCell
{
    /// <summary>Creates the cell.</summary>
    /// <param name="eachLimit">The limit on each occurrence or person: above 0, infinity for unlimited.</param>
    /// <param name="totalLimit">The aggregate or accident limit: above 0, infinity for unlimited.</param>
    /// <param name="factor">Finite and above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public TwoWayCell(double eachLimit, double totalLimit, double factor) =>
        (EachLimit, TotalLimit, Factor) =
            (TableColumns.Limit(eachLimit), TableColumns.Limit(totalLimit), TableColumns.Factor(factor));

    /// <summary>The limit on each occurrence or person.</summary>
    public double EachLimit { get; }

    /// <summary>The aggregate or accident limit.</summary>
    public double TotalLimit { get; }

    /// <summary>The factor.</summary>
    public double Factor { get; }

    /// <summary>The cell as "1,000,000/2,000,000: 1.52".</summary>
    public override string ToString() => $"{Text.Amount(EachLimit)}/{Text.Amount(TotalLimit)}: {Text.Number(Factor)}";
}
