using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>The result of Miccolis's (1977) consistency test: each limit's marginal rate, and every breach.</summary>
public sealed class ConsistencyReport
{
    /// <summary>
    /// Tests checked columns. A rounding scale says how far a row's value moves when its printed factor moves by 1.
    /// </summary>
    internal ConsistencyReport(double[] limits, double[] factors, ConsistencyOptions? options, double[]? roundingScales = null)
    {
        Options = options ?? new();
        double[]? roundings = Options.RoundedToDecimals is int decimals
            ? [.. limits.Select((_, i) => (roundingScales?[i] ?? 1) * 0.5 / Math.Pow(10, decimals))]
            : null;
        var rates = new MarginalRates(limits, factors, roundings);
        (int Step, int? Exceeded)[] found = [.. rates.Breaches(Options.Comparison == RateComparison.Neighbor)];
        HashSet<int> failed = [.. found.Select(breach => breach.Step)];
        Rows = [.. limits.Select((limit, i) =>
            new ConsistencyRow(limit, factors[i], i == 0 ? null : rates[i], !failed.Contains(i)))];
        Breaches = [.. found.Select(breach =>
            new ConsistencyBreach(Rows[breach.Step], breach.Exceeded is int i ? Rows[i] : null))];
        InconsistentLimits = [.. Rows.Where(row => !row.IsConsistent).Select(row => row.Limit)];
    }

    /// <summary>Whether the table has no breach.</summary>
    public bool IsConsistent => Breaches.Count == 0;

    /// <summary>The limits that have a breach, each once, in increasing order.</summary>
    public IReadOnlyList<double> InconsistentLimits { get; }

    /// <summary>Every breach, by limit. A limit has two if its factor falls, but less steeply than an earlier one.</summary>
    public IReadOnlyList<ConsistencyBreach> Breaches { get; }

    /// <summary>Every limit, with its factor and its marginal rate.</summary>
    public IReadOnlyList<ConsistencyRow> Rows { get; }

    /// <summary>The rule that was applied.</summary>
    public ConsistencyOptions Options { get; }

    /// <summary>The table as aligned text, with rates for each 1,000 of limit, and then the verdict.</summary>
    public override string ToString()
    {
        Func<double, string> format = PrintedNumber.Format(Rows.Select(row => row.Factor));
        ILookup<double, string> findings = Breaches.ToLookup(breach => breach.Limit, breach => breach.Finding());
        string table = Text.Table(
            ["Limit", "Factor", "Rate per 1,000", "Breach"],
            Rows.Select(row => new[]
            {
                Text.Amount(row.Limit), format(row.Factor), ConsistencyRow.PerThousand(row.MarginalRate),
                string.Join("; ", findings[row.Limit]),
            }));
        return IsConsistent
            ? $"{table}\nConsistent."
            : $"{table}\nInconsistent at {string.Join("; ", InconsistentLimits.Select(Text.Amount))}.";
    }
}
