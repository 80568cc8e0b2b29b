using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>One way in which a table fails the consistency test at one limit. Rates are for each unit of limit.</summary>
public sealed class ConsistencyBreach
{
    internal ConsistencyBreach(ConsistencyRow row, ConsistencyRow? exceeded) =>
        (Limit, MarginalRate, ExceededLimit, ExceededRate) =
            (row.Limit, row.MarginalRate ?? 0, exceeded?.Limit, exceeded?.MarginalRate);

    /// <summary>The limit at the top of the step that fails.</summary>
    public double Limit { get; }

    /// <summary>Whether the marginal rate rises or the factor falls.</summary>
    public BreachKind Kind => ExceededLimit is null ? BreachKind.FallingFactor : BreachKind.RisingMarginalRate;

    /// <summary>The marginal rate of the step.</summary>
    public double MarginalRate { get; }

    /// <summary>The earlier rate that it exceeds; null for a falling factor.</summary>
    public double? ExceededRate { get; }

    /// <summary>The limit at the top of that earlier step; null for a falling factor.</summary>
    public double? ExceededLimit { get; }

    /// <summary>The breach as a sentence, with rates for each 1,000 of limit.</summary>
    public override string ToString() => $"At {Text.Amount(Limit)} the factor " + (ExceededLimit is null
        ? "falls."
        : $"rises too fast: {ConsistencyRow.PerThousand(MarginalRate)} per 1,000 {Comparison()}.");

    internal string Finding() => ExceededLimit is null ? "falls" : Comparison();

    private string Comparison() => $"exceeds {ConsistencyRow.PerThousand(ExceededRate)} at {Text.Amount(ExceededLimit ?? 0)}";
}
