using System.Runtime.CompilerServices;

namespace IncreasedLimits.IO.Sources;

/// <summary>One pass over the rows of a text file or a sheet.</summary>
internal abstract class RowSource
{
    private Slot[] slots = new Slot[16];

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
    public Cell this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (column >= Count)
            {
                return default;
            }

            ref Slot slot = ref slots[column];
            return new(slot.Kind, new(Buffer, slot.Start, slot.Length), slot.Number);
        }
    }

    /// <summary>Holds the text of the current row's cells.</summary>
    protected char[] Buffer { get; set; } = new char[1 << 15];

    protected Span<Slot> Slots => slots.AsSpan(0, Count);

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
            if (slots[column].Kind != CellKind.Blank)
            {
                return column;
            }
        }

        return -1;
    }

    protected abstract bool ReadRow();

    /// <summary>Adds the text that lies in the buffer from <paramref name="start"/> up to <paramref name="stop"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddText(int start, int stop, CellKind kind = CellKind.Text)
    {
        char[] chars = Buffer;
        while (start < stop && char.IsWhiteSpace(chars[start]))
        {
            start++;
        }

        while (start < stop && char.IsWhiteSpace(chars[stop - 1]))
        {
            stop--;
        }

        Add(new(start < stop ? kind : CellKind.Blank, start, stop - start, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Add(Slot slot)
    {
        if (Count == slots.Length)
        {
            Widen();
        }

        slots[Count++] = slot;
    }

    private void Widen()
    {
        if (Count >= InputLimits.Columns)
        {
            throw new InputFileException(
                $"Line {Wording.Line(Line)} has more than {Wording.Count(InputLimits.Columns, "column")}, which is the limit.");
        }

        Array.Resize(ref slots, 2 * Count);
    }

    protected record struct Slot(CellKind Kind, int Start, int Length, double Number);
}
