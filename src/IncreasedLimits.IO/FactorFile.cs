using System.Diagnostics.CodeAnalysis;
using IncreasedLimits.Factors;

namespace IncreasedLimits.IO;

/// <summary>The table in a file of factors: one-way or two-way, whichever the file holds.</summary>
public sealed class FactorFile
{
    internal FactorFile(PublishedTable table) => OneWay = table;

    internal FactorFile(TwoWayTable table) => TwoWay = table;

    /// <summary>Whether the file has an aggregate limit column or is a grid.</summary>
    [MemberNotNullWhen(true, nameof(TwoWay))]
    [MemberNotNullWhen(false, nameof(OneWay))]
    public bool IsTwoWay => TwoWay is not null;

    /// <summary>The table, if it is one-way; otherwise null.</summary>
    public PublishedTable? OneWay { get; }

    /// <summary>The table, if it is two-way; otherwise null.</summary>
    public TwoWayTable? TwoWay { get; }

    /// <summary>The table as aligned text.</summary>
    public override string ToString() => IsTwoWay ? TwoWay.ToString() : OneWay.ToString();
}
