namespace IncreasedLimits.Aggregates;

/// <summary>The cubic that has four given averages over four cells in a row. Position 0 is the start of the first cell.</summary>
internal readonly struct CellCubic(ReadOnlySpan<double> averages)
{
    private readonly double start = averages[0];
    private readonly double first = averages[1] - averages[0];
    private readonly double second = averages[2] - (2 * averages[1]) + averages[0];
    private readonly double third = averages[3] - averages[0] - (3 * (averages[2] - averages[1]));

    /// <summary>The size of the last term, which is large where the averages are not those of a smooth curve.</summary>
    public double Roughness => Math.Abs(third);

    /// <summary>Newton's formula through the midpoints, less the 24th of its second derivative that averaging adds.</summary>
    public double At(double position)
    {
        double s = position - 0.5;
        return start + (s * (first + ((s - 1) * ((second / 2) + ((s - 2) * third / 6))))) - ((second + ((s - 1) * third)) / 24);
    }
}
