using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>One limit of a table under the consistency test.</summary>
public sealed class ConsistencyRow
{
    internal ConsistencyRow(double limit, double factor, double? marginalRate, bool isConsistent) =>
        (Limit, Factor, MarginalRate, IsConsistent) = (limit, factor, marginalRate, isConsistent);

    /// <summary>The limit.</summary>
    public double Limit { get; }

    /// <summary>Its factor.</summary>
    public double Factor { get; }

    /// <summary>
    /// The rise in the factor from the limit before, for each unit of limit: null at the first limit, and 0 at an unlimited one.
    /// </summary>
    public double? MarginalRate { get; }

    /// <summary>Whether the table has no breach at this limit.</summary>
    public bool IsConsistent { get; }

    /// <summary>The limit and its factor, starred if there is a breach.</summary>
    public override string ToString() => $"{Text.Amount(Limit)}: {Text.Number(Factor)}{(IsConsistent ? "" : " *")}";

    internal static string PerThousand(double? rate) => (1000 * rate) switch
    {
        null => "",
        double value =>
            value.ToString(value == 0 || Math.Abs(value) >= 1e-7 ? "0.0000######" : "0.###e0", CultureInfo.InvariantCulture),
    };
}
