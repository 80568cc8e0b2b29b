using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO;

/// <summary>A row that could not be used, with its first fault.</summary>
public sealed class BadRow
{
    internal BadRow(int line, string column, string value, string reason) =>
        (Line, Column, Value, Reason) = (line, column, value, reason);

    /// <summary>The line of the file on which the row starts, or its row number in the sheet. The first is 1.</summary>
    public int Line { get; }

    /// <summary>The column's header as the file has it, or its letter where it has none.</summary>
    public string Column { get; }

    /// <summary>What the cell holds, on one line and cut to 60 characters.</summary>
    public string Value { get; }

    /// <summary>What is wrong with the value, such as "is negative".</summary>
    public string Reason { get; }

    /// <summary>Such as: <c>line 7, column "Paid": "-250" is negative</c>.</summary>
    public override string ToString() =>
        $"line {Wording.Line(Line)}, column \"{Column}\": {(Value.Length == 0 ? "the cell" : $"\"{Value}\"")} {Reason}";
}
