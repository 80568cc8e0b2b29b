using IncreasedLimits.Claims;
using IncreasedLimits.IO.Tables;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Layouts;

/// <summary>A band of payments in each row, with its count of claims.</summary>
internal sealed class GroupRows(CellReader cells, NamedHeader header) : IRowCollector<IReadOnlyList<ClaimGroup>>
{
    public static readonly Column Lower = new(
        "lower", "lower bound, lower limit, low, from, min, minimum, size from, loss from, band from, above, over")
    {
        IsRequired = true,
    };

    public static readonly Column Upper = new(
        "upper", "upper bound, upper limit, high, to, up to, max, maximum, size to, loss to, band to")
    {
        IsRequired = true,
        BlankHasMeaning = true,
    };

    public static readonly Column Count = new(
        "count",
        "counts, claims, claim count, number, number of claims, no of claims, # of claims, # claims, n, occurrences, "
        + "occurrence count, number of occurrences, number of losses, frequency")
    {
        IsRequired = true,
    };

    public static readonly Column Total = new(
        "total", "loss, losses, total loss, total losses, paid, total paid, paid losses, amount, total amount, loss amount, sum")
    {
        BlankHasMeaning = true,
    };

    public static readonly Column[] Columns = [Lower, Upper, Count, Total, CommonColumns.PolicyLimit, CommonColumns.Attachment];

    // Below this, bands such as 0 to 1 and 2 to 3 are in thousands or millions, and the gap between them is real.
    private const double LeastPrintedBound = 99;

    private readonly List<ClaimGroup> groups = [];

    public Field? Summed => header[Count];

    public void Add()
    {
        (Field upperField, Field? totalField, Field? limitField) =
            (header[Upper]!, header[Total], header[CommonColumns.PolicyLimit]);
        double lower = cells.Amount(header[Lower]!);
        double upper = cells.IsMissing(upperField) ? cells.LimitOrUnlimited(upperField) : cells.Bound(upperField);
        double count = cells.Amount(header[Count]!);
        double? total = totalField is null || cells.IsMissing(totalField) ? null : cells.Amount(totalField);
        double limit = cells.LimitOrUnlimited(limitField);
        double attachment = cells.AmountOrZero(header[CommonColumns.Attachment]);
        if (upper < lower)
        {
            cells.Fail(upperField, "is below the band's lower bound");
        }

        if (limit < lower && count > 0)
        {
            cells.Fail(limitField!, "is below the band's lower bound");
        }

        if (!cells.IsGood)
        {
            return;
        }

        try
        {
            groups.Add(new(lower, upper, count) { Limit = limit, Attachment = attachment, Total = total });
        }
        catch (ArgumentOutOfRangeException) when (total is not null)
        {
            cells.Fail(totalField!, $"cannot be the total of {Text.Amount(count)} payments in this band");
        }
    }

    /// <summary>A band printed as 100,001 to 250,000 starts where the one below ends, at 100,000.</summary>
    public IReadOnlyList<ClaimGroup> Finish(List<string> notes)
    {
        HashSet<double> uppers = [.. groups.Where(group => group.Upper > group.Lower).Select(group => group.Upper)];
        double Joined(ClaimGroup group) =>
            group.Upper == group.Lower || uppers.Contains(group.Lower)
                ? group.Lower
                : new[] { group.Lower - 1, Math.Round(group.Lower - 0.01, 2) }
                    .FirstOrDefault(bound => bound >= LeastPrintedBound && uppers.Contains(bound), group.Lower);

        if (groups.Find(group => Joined(group) != group.Lower) is not { } example)
        {
            return groups.AsReadOnly();
        }

        notes.Add(
            $"Bands were joined to those below: {Text.Amount(example.Lower)} was read as above {Text.Amount(Joined(example))}.");
        bool IsFirst(ClaimGroup group) => group is { Lower: 1 or 0.01, Upper: > 1 } && !uppers.Contains(group.Lower);
        return [.. groups.Select(group =>
            new ClaimGroup(IsFirst(group) ? 0 : Joined(group), group.Upper, group.Count)
            {
                Limit = group.Limit,
                Attachment = group.Attachment,
                Total = group.Total,
            })];
    }
}
