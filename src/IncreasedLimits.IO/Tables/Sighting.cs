using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>A cell that a note or an error points to.</summary>
internal sealed record Sighting(string Text, int Line)
{
    public static Sighting Of(RowSource rows, int column) => new(rows[column].ToString(), rows.Line);

    public override string ToString() => $"{Wording.Quote(Text)} on line {Wording.Line(Line)}";
}
