namespace IncreasedLimits.IO.Tables;

/// <summary>Turns the rows of one pass into a value.</summary>
internal interface IRowCollector<out T>
{
    /// <summary>The column whose sum shows a totals row, if there is one.</summary>
    Field? Summed { get; }

    /// <summary>Reads the current row, and keeps it unless it has a fault.</summary>
    void Add();

    T Finish(List<string> notes);
}
