namespace IncreasedLimits.IO.Sources;

/// <summary>One pass over the rows of a text file or a sheet.</summary>
internal abstract class RowSource
{
    /// <summary>The line on which the current row starts, from 1.</summary>
    public int Line { get; protected set; }

    /// <summary>The number of cells in the current row, blank ones too.</summary>
    public int Count { get; protected set; }

    /// <summary>Whether a stray separator can shift the cells of a row.</summary>
    public virtual bool IsText => false;

    /// <summary>Whether commas part the cells, which those who write decimal commas avoid.</summary>
    public virtual bool IsCommaSeparated => false;

    /// <summary>Whether serial dates count from 1904.</summary>
    public virtual bool Uses1904Dates => false;

    /// <summary>What there is to say about the rows read so far.</summary>
    public abstract IEnumerable<string> Notes { get; }

    /// <summary>A cell of the current row; blank past its end.</summary>
    public abstract Cell this[int column] { get; }

    /// <summary>What a cell shows to someone who looks for the header: a merged cell shows its text in every row.</summary>
    public virtual string Caption(int column) => this[column].ToString();

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool MoveNext()
    {
        while (ReadRow())
        {
            if (NextFilled(0) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first column from <paramref name="start"/> on that is not blank, or -1.</summary>
    public int NextFilled(int start)
    {
        for (int column = start; column < Count; column++)
        {
            if (!this[column].IsBlank)
            {
                return column;
            }
        }

        return -1;
    }

    protected abstract bool ReadRow();
}
