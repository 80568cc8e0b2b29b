namespace IncreasedLimits.IO.Tables;

/// <summary>One kind of table, as one caller wants it read.</summary>
internal sealed class Layout(IReadOnlyList<Column> columns, ReadOptions options)
{
    public ColumnMap Map { get; } = new(columns, options);

    public ReadOptions Options => options;

    /// <summary>Finds a header of another shape, where no row names the columns.</summary>
    public Func<IReadOnlyList<SampleRow>, ColumnMap, Header?>? OtherHeader { get; init; }

    public Header? FindHeader(IReadOnlyList<SampleRow> sample) =>
        NamedHeader.Find(sample, Map) ?? OtherHeader?.Invoke(sample, Map);
}
