using IncreasedLimits.IO.Tables;

namespace IncreasedLimits.IO.Layouts;

/// <summary>The top row of a two-way grid: a corner, which may be blank, and then limits.</summary>
internal sealed class GridHeader(SampleRow row, SampleRow? above, int corner) : Header(row)
{
    private static readonly HashSet<string> EachWords = Column.Keys("occurrence, occ, person, claim, claimant");
    private static readonly HashSet<string> TotalWords = Column.Keys("aggregate, agg, accident");

    public override int Score => 0;

    public Field RowLimits => Fields[0];

    public IEnumerable<Field> Factors => Fields.Skip(1);

    /// <summary>What the corner says of the rows, or else the row above says of the columns.</summary>
    public bool? RowsAreEachLimits =>
        IsEach(Row, ..(corner + 1)) ?? (above?.Cells.Length > corner ? !IsEach(above, (corner + 1)..) : null);

    /// <summary>Whether the corner says just "Limit", as it does when the other limit is the aggregate.</summary>
    public bool CornerSaysLimit => CommonColumns.RequiredLimit.Rank(RowLimits.Header) is not null;

    public static GridHeader? Find(IReadOnlyList<SampleRow> sample, ColumnMap map)
    {
        bool namesColumns = map[FactorRows.Factor] is not null
            || (map[CommonColumns.RequiredLimit] is not null && GridRows.StatedOrientation(map) is null);
        for (int i = 0; !namesColumns && i + 1 < sample.Count; i++)
        {
            SampleRow row = sample[i];
            int first = Enumerable.Range(0, row.Cells.Length).FirstOrDefault(row.HasLimitAt);
            int[] filled = [.. Enumerable.Range(first, row.Cells.Length - first).Where(column => row.Cells[column].Length > 0)];

            // The next row's first number is its limit. Further right, it would be a factor under a limit that is missing.
            if (first > 0 && filled.Length > 1 && filled.All(row.HasLimitAt)
                && Enumerable.Range(0, first).FirstOrDefault(sample[i + 1].HasLimitAt, -1) == first - 1)
            {
                return new(row, i > 0 ? sample[i - 1] : null, first - 1);
            }
        }

        return null;
    }

    public override void Resolve()
    {
        Fields.Add(new(corner, Row.Headers[corner]) { Exponent = Row.Headers[corner].Exponent });
        Fields.AddRange(Enumerable.Range(0, Width)
            .Where(column => column > corner && Row.Cells[column].Length > 0)
            .Select(column => new Field(column, Row.Headers[column])));
        NoteUnit(RowLimits);
    }

    private static bool? IsEach(SampleRow row, Range cells) =>
        row.Headers[cells].SelectMany(header => header.Words)
            .FirstOrDefault(word => EachWords.Contains(word) || TotalWords.Contains(word))
            is { } word ? EachWords.Contains(word) : null;
}
