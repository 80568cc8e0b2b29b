using IncreasedLimits.IO.Tables;

namespace IncreasedLimits.IO.Layouts;

/// <summary>The columns that more than one kind of table has.</summary>
internal static class CommonColumns
{
    private const string LimitSynonyms =
        "limits, policy limit, policy limits, pol limit, occurrence limit, occ limit, per occurrence limit, "
        + "each occurrence limit, each occurrence, per occurrence, limit of liability, liability limit, limit of indemnity, "
        + "coverage limit, limit amount, per claim limit, per person limit, each limit, increased limit";

    private static readonly HashSet<string> LimitHints = Column.Keys("limit, limits, lmt");

    public static Column PolicyLimit { get; } = new("limit", LimitSynonyms) { BlankHasMeaning = true, Hints = LimitHints };

    public static Column RequiredLimit { get; } = new("limit", LimitSynonyms)
    {
        IsRequired = true,
        Fallbacks = Column.Keys("occurrence, per person, person"),
        Hints = LimitHints,
    };

    public static Column Attachment { get; } = new(
        "attachment",
        "attachment point, deductible, ded, deductible amount, policy deductible, retention, self insured retention, SIR, "
        + "excess, policy excess, excess point")
    {
        BlankHasMeaning = true,
        Hints = Column.Keys("attachment, deductible"),
    };
}
