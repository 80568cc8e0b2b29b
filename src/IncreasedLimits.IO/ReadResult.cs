using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO;

/// <summary>What a file holds, with a record of all that was decided or left out in reading it.</summary>
/// <typeparam name="T">The content's type.</typeparam>
public sealed class ReadResult<T>
{
    private const int RowsInText = 20;

    internal ReadResult(T value, int rowCount, IEnumerable<string> notes, IEnumerable<BadRow> skippedRows, int skippedRowCount)
    {
        Value = value;
        RowCount = rowCount;
        Notes = [.. notes];
        SkippedRows = [.. skippedRows];
        SkippedRowCount = skippedRowCount;
    }

    /// <summary>The claims, the table or the profile.</summary>
    public T Value { get; }

    /// <summary>The number of good rows of data that were read.</summary>
    public int RowCount { get; }

    /// <summary>
    /// What was decided or left out, a sentence or two on one line each: headers matched by synonym, unused columns, formats,
    /// totals rows, the number of skipped rows. Show them to whoever answers for the numbers.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The first 1,000 rows that <see cref="ReadOptions.SkipBadRows"/> left out.</summary>
    public IReadOnlyList<BadRow> SkippedRows { get; }

    /// <summary>The number of skipped rows, listed or not.</summary>
    public int SkippedRowCount { get; }

    /// <summary>The number of rows, the notes and the first skipped rows, a line each.</summary>
    public override string ToString() => string.Join(
        '\n', [$"Read {Wording.Count(RowCount, "row")}.", .. Notes, .. Wording.Rows(SkippedRows, SkippedRowCount, RowsInText)]);

    internal ReadResult<TOther> With<TOther>(TOther value) => new(value, RowCount, Notes, SkippedRows, SkippedRowCount);
}
