using IncreasedLimits.Factors;
using IncreasedLimits.IO.Sources;
using IncreasedLimits.IO.Tables;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Layouts;

/// <summary>A factor in each row, with its limit, and with an aggregate limit if the table is two-way.</summary>
internal sealed class FactorRows(CellReader cells, NamedHeader header, ReadOptions options) : IRowCollector<FactorFile>
{
    public static readonly Column Factor = new(
        "factor",
        "factors, ILF, ILFs, increased limit factor, increased limits factor, increased limit factors, increased limits factors, "
        + "limit factor, ILF factor, relativity")
    {
        IsRequired = true,
        Hints = Column.Keys("factor, ILF"),
    };

    public static readonly Column AggregateLimit = new(
        "aggregate_limit",
        "aggregate, agg, agg limit, annual aggregate, annual aggregate limit, general aggregate, policy aggregate, total limit, "
        + "accident limit, per accident, per accident limit, each accident")
    {
        BlankHasMeaning = true,
    };

    public static readonly Column[] Columns = [CommonColumns.RequiredLimit, AggregateLimit, Factor];

    private readonly Dictionary<(double Limit, double Aggregate), (int Line, double Factor)> rows = [];

    public Field? Summed => null;

    public void Add()
    {
        Field limitField = header[CommonColumns.RequiredLimit]!;
        (double, double) limits = (cells.Limit(limitField), cells.LimitOrUnlimited(header[AggregateLimit]));
        double factor = cells.Factor(header[Factor]!);
        if (cells.IsGood && !rows.TryAdd(limits, (cells.Line, factor)))
        {
            cells.Fail(limitField, $"already has a factor, on line {Wording.Line(rows[limits].Line)}");
        }
    }

    public FactorFile Finish(List<string> notes)
    {
        if (header[AggregateLimit] is not null)
        {
            return new(new TwoWayTable(rows.Select(row => new TwoWayCell(row.Key.Limit, row.Key.Aggregate, row.Value.Factor))));
        }

        double[] limits = LimitsInOrder(notes);
        double[] factors = [.. limits.Select(limit => rows[(limit, double.PositiveInfinity)].Factor)];
        int basic = options.BasicLimit is { } given ? Array.IndexOf(limits, given) : Math.Max(Array.IndexOf(factors, 1.0), 0);
        if (basic < 0)
        {
            throw new InputFileException(
                $"The table has no factor for the basic limit, {Text.Amount(options.BasicLimit!.Value)}.",
                ReadOption.BasicLimit,
                $"to name one of its limits: {Wording.List(limits.Select(Text.Amount))}");
        }

        if (factors[basic] != 1)
        {
            notes.Add(
                (options.BasicLimit is null ? "No factor is 1, so the lowest limit was taken as the basic limit. " : "")
                + $"All factors were divided by {Text.Number(factors[basic])}, the one at {Text.Amount(limits[basic])}.");
        }

        try
        {
            return new(PublishedTable.FromCosts(limits[basic], limits, factors));
        }
        catch (ArgumentException error)
        {
            throw new InputFileException($"The table cannot be put on its basic limit: {Text.Reason(error)}", error);
        }
    }

    /// <summary>
    /// A table may run up or down. One limit out of line is more likely a lost zero than a choice, so it is refused.
    /// </summary>
    private double[] LimitsInOrder(List<string> notes)
    {
        (double Limit, int Line)[] given = [.. rows.Select(row => (row.Key.Limit, row.Value.Line)).OrderBy(row => row.Line)];
        int stray = Enumerable.Range(1, given.Length - 1).FirstOrDefault(i => given[i].Limit < given[i - 1].Limit);
        if (stray > 0 && given.Zip(given.Skip(1)).Any(pair => pair.Second.Limit > pair.First.Limit))
        {
            throw new InputFileException(
                $"The limits are not sorted in order: {Text.Amount(given[stray].Limit)} "
                + $"on line {Wording.Line(given[stray].Line)} comes after {Text.Amount(given[stray - 1].Limit)}.");
        }

        notes.AddRange(stray > 0 ? ["The rows were sorted by limit."] : []);
        return [.. given.Select(row => row.Limit).Order()];
    }
}
