using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>
/// A limit, its factor, and the parts of its cost per expected ground-up claim. Two rows are equal if all of these are.
/// </summary>
public sealed record FactorRow
{
    private readonly CostParts parts;

    internal FactorRow(double limit, CostParts parts, double factor) => (Limit, this.parts, Factor) = (limit, parts, factor);

    /// <summary>The limit on each claim; infinity for unlimited.</summary>
    public double Limit { get; }

    /// <summary>The expected loss within the limit. With ALAE inside the limit, it is what ALAE leaves room for.</summary>
    public double LimitedExpectedValue => parts.Loss;

    /// <summary>Allocated loss adjustment expense.</summary>
    public double Alae => parts.Alae;

    /// <summary>Unallocated loss adjustment expense.</summary>
    public double Ulae => parts.Ulae;

    /// <summary>The charge for the chance variation of the policy's own claims.</summary>
    public double ProcessRiskLoad => parts.ProcessRiskLoad;

    /// <summary>The charge for the uncertainty that the policy shares with the book.</summary>
    public double ParameterRiskLoad => parts.ParameterRiskLoad;

    /// <summary>The two risk loads together.</summary>
    public double RiskLoad => parts.RiskLoad;

    /// <summary>The sum of the loss, the expenses and the risk loads.</summary>
    public double Cost => parts.Total;

    /// <summary>The cost over the cost at the basic limit.</summary>
    public double Factor { get; }

    /// <summary>The row as aligned text, under a header.</summary>
    public override string ToString() => Print([this]);

    /// <summary>Rows as aligned text, without the parts that are 0 in all of them.</summary>
    internal static string Print(IReadOnlyList<FactorRow> rows)
    {
        (string Header, Func<FactorRow, double> Value)[] loads =
        [
            ("ALAE", row => row.Alae),
            ("ULAE", row => row.Ulae),
            ("Process load", row => row.ProcessRiskLoad),
            ("Parameter load", row => row.ParameterRiskLoad),
        ];
        var columns = loads.Where(load => rows.Any(row => load.Value(row) > 0)).ToList();
        if (columns.Count > 0)
        {
            columns.Add(("Cost", row => row.Cost));
        }

        columns.Insert(0, ("Limited severity", row => row.LimitedExpectedValue));
        int decimals = Money.Decimals(rows.Select(row => row.Cost));
        string[] Cells(FactorRow row) =>
        [
            Text.Amount(row.Limit),
            .. columns.Select(column => Text.Fixed(column.Value(row), decimals)),
            Text.Fixed(row.Factor, 4),
        ];

        return Text.Table(["Limit", .. columns.Select(column => column.Header), "Factor"], rows.Select(Cells));
    }
}
