namespace IncreasedLimits.Reports;

/// <summary>What people see in a cell and, if it is a number, that number and its format.</summary>
internal readonly record struct ExhibitCell(string Shown, double? Number, NumberFormat? Format)
{
    public static ExhibitCell Of(string? text) => new(Formats.PlainText.Clean(text ?? ""), null, null);

    public static ExhibitCell Of(double? number, NumberFormat format) =>
        number is double known ? new(format.Format(known), known, format) : Of(null);
}
