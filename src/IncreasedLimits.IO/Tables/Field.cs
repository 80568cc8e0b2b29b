using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>A column of the file that is read.</summary>
internal sealed class Field(int index, HeaderText header)
{
    public int Index => index;

    /// <summary>The header as the file has it, or the column's letter.</summary>
    public string Name { get; } = header.Original.Length > 0 ? Wording.Excerpt(header.Original) : Wording.ColumnLetter(index);

    public HeaderText Header => header;

    /// <summary>The power of ten that the header states for its amounts.</summary>
    public int Exponent { get; init; }

    /// <inheritdoc cref="Column.BlankHasMeaning"/>
    public bool BlankHasMeaning { get; init; }
}
