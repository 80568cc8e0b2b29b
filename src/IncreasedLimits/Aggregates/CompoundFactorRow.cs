using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// A pair of limits, its factor and the parts of its cost. Amounts are per expected claim under aggregate limits, and per
/// accident under split limits.
/// </summary>
public sealed record CompoundFactorRow
{
    private readonly CompoundCost cost;

    internal CompoundFactorRow(double eachLimit, double totalLimit, CompoundCost cost, Estimate factor) =>
        (EachLimit, TotalLimit, this.cost, Factor, FactorError) = (eachLimit, totalLimit, cost, factor.Value, factor.Error);

    /// <summary>The limit on each occurrence or person; infinity for unlimited.</summary>
    public double EachLimit { get; }

    /// <summary>The aggregate or accident limit; infinity for unlimited.</summary>
    public double TotalLimit { get; }

    /// <summary>The expected loss within both limits.</summary>
    public double LimitedExpectedValue => cost.Parts.Loss;

    /// <summary>How far the true expected loss may lie on either side of <see cref="LimitedExpectedValue"/>.</summary>
    public double LimitedExpectedValueError => cost.LossError;

    /// <summary>Allocated loss adjustment expense.</summary>
    public double Alae => cost.Parts.Alae;

    /// <summary>Unallocated loss adjustment expense.</summary>
    public double Ulae => cost.Parts.Ulae;

    /// <summary>The charge for the variance of the loss within both limits.</summary>
    public double RiskLoad => cost.Parts.RiskLoad;

    /// <summary>The sum of the loss, the expenses and the risk load.</summary>
    public double Cost => cost.Parts.Total;

    /// <summary>The cost over the cost at the basic limits.</summary>
    public double Factor { get; }

    /// <summary>How far the true factor may lie on either side of <see cref="Factor"/>.</summary>
    public double FactorError { get; }

    /// <summary>The row as aligned text, under a header.</summary>
    public override string ToString() => Print([this]);

    /// <summary>Rows as aligned text, without the parts that are 0 in all of them.</summary>
    internal static string Print(IReadOnlyList<CompoundFactorRow> rows)
    {
        (string Header, Func<CompoundFactorRow, double> Value)[] loads =
            [("ALAE", row => row.Alae), ("ULAE", row => row.Ulae), ("Risk load", row => row.RiskLoad)];
        loads = [.. loads.Where(load => rows.Any(row => load.Value(row) > 0))];
        (string Header, Func<CompoundFactorRow, double> Value)[] columns =
            [
                ("Limited loss", row => row.LimitedExpectedValue),
                .. loads.Length > 0 ? [.. loads, ("Cost", row => row.Cost)] : loads,
            ];
        int decimals = Money.Decimals(rows.Select(row => row.Cost));
        return Text.Table(
            ["Each limit", "Total limit", .. columns.Select(column => column.Header), "Factor"],
            rows.Select(IReadOnlyList<string> (row) =>
            [
                Text.Amount(row.EachLimit),
                Text.Amount(row.TotalLimit),
                .. columns.Select(column => Text.Fixed(column.Value(row), decimals)),
                Text.Fixed(row.Factor, 4),
            ]));
    }
}

/// <summary>The parts of a cost, with the errors of its loss and of its total.</summary>
internal readonly record struct CompoundCost(CostParts Parts, double LossError, double TotalError)
{
    public Estimate Total => new(Parts.Total, TotalError);
}
