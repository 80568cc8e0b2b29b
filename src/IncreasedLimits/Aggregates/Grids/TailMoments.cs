namespace IncreasedLimits.Aggregates;

/// <summary>
/// The tail of a sum S on one side of an amount x: its probability, and the first two moments of the distance from x within it.
/// The upper tail is S &gt; x, and the lower is S &lt;= x.
/// </summary>
internal readonly record struct TailMoments(Estimate Probability, Estimate First, Estimate Second)
{
    public static TailMoments Unknown { get; } =
        Bounded(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Values that are known only to lie between 0 and these.</summary>
    public static TailMoments Bounded(double probability, double first, double second) =>
        new(new(0, probability), new(0, first), new(0, second));

    /// <summary>Richardson's extrapolation from four grids, each with half the step of the one before.</summary>
    public static TailMoments Extrapolate(TailMoments[] grids) =>
        new(
            Extrapolate(grids, tail => tail.Probability),
            Extrapolate(grids, tail => tail.First),
            Extrapolate(grids, tail => tail.Second));

    /// <summary>
    /// The last of three values, each at twice the resolution of the one before. Three times the last change covers what is left
    /// even if that falls only as the square root of the step, and the change before it guards against a chance agreement.
    /// </summary>
    public static Estimate Converged(double coarse, double middle, double fine) =>
        new(fine, 3 * Math.Max(Math.Abs(fine - middle), Math.Abs(middle - coarse) / 4));

    // The error of a grid goes as the square of its step.
    private static Estimate Extrapolate(TailMoments[] grids, Func<TailMoments, Estimate> part)
    {
        double From(int i) => part(grids[i]).Value + ((part(grids[i]).Value - part(grids[i - 1]).Value) / 3);

        bool known = grids.All(tail => double.IsFinite(part(tail).Error));
        return known
            ? new(From(3), Converged(From(1), From(2), From(3)).Error + (2 * part(grids[3]).Error))
            : new(part(grids[3]).Value, double.PositiveInfinity);
    }
}
