using IncreasedLimits.IO.Tables;
using IncreasedLimits.Layers;

namespace IncreasedLimits.IO.Layouts;

/// <summary>A limit in each row, with the amount of business at it.</summary>
internal sealed class ProfileRows(CellReader cells, NamedHeader header) : IRowCollector<LimitsProfile>
{
    public static readonly Column Weight = new(
        "weight",
        "weights, premium, premiums, written premium, earned premium, subject premium, gross premium, GWP, expected loss, "
        + "expected losses, expected claims, exposure, share, percent, %, % of premium, premium %, distribution")
    {
        IsRequired = true,
        Fallbacks = Column.Keys("policies, policy count, number of policies, count, risks, number of risks, claims, claim count"),
        Hints = Column.Keys("premium, weight, exposure"),
    };

    public static readonly Column[] Columns = [CommonColumns.RequiredLimit, CommonColumns.Attachment, Weight];

    private readonly List<ProfileEntry> entries = [];

    public Field Summed => header[Weight]!;

    public void Add()
    {
        double limit = cells.Limit(header[CommonColumns.RequiredLimit]!);
        double attachment = cells.AmountOrZero(header[CommonColumns.Attachment]);
        double weight = cells.Weight(Summed);
        if (cells.IsGood)
        {
            entries.Add(new(limit, attachment, weight));
        }
    }

    public LimitsProfile Finish(List<string> notes) =>
        entries.Exists(entry => entry.Weight > 0)
            ? new(entries)
            : throw new InputFileException($"Every value under \"{Summed.Name}\" is 0.");
}
