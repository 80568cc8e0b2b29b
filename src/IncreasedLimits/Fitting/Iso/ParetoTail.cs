using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>A Pareto that replaces an empirical survival curve above a truncation point (Palmer, 2006, section 8).</summary>
/// <remarks>
/// Above the point t the survival is S(t) ((t + scale) / (x + scale))^shape, which passes through the curve at two larger sizes.
/// Where no Pareto does, the nearest one passes through the larger size alone, and the notes say so.
/// </remarks>
public sealed class ParetoTail
{
    /// <summary>A Pareto whose scale is this many times the sizes in question is an exponential for any practical end.</summary>
    private const double LargestScale = 1e4;

    private readonly TabulatedSeverity curve;

    private ParetoTail(TabulatedSeverity curve, double point, double nearSize, double farSize)
    {
        (this.curve, TruncationPoint, NearSize, FarSize) = (curve, point, nearSize, farSize);
        double nearFall = Math.Log(curve.Survival(point) / curve.Survival(nearSize));
        double farFall = Math.Log(curve.Survival(point) / curve.Survival(farSize));
        if (farFall is not (> 0 and < double.PositiveInfinity))
        {
            throw new CalculationException(
                $"No Pareto matches: from {Text.Amount(point)} to {Text.Amount(farSize)} the survival must fall, but not to 0.");
        }

        // The ratio of the two falls rises with the scale, from a single-parameter Pareto's to an exponential's.
        bool IsEnough(double scale) => Distance(farSize, scale) * nearFall >= Distance(nearSize, scale) * farFall;
        double largest = LargestScale * farSize;
        Scale = IsEnough(0) ? 0 : IsEnough(largest) ? MonotoneSearch.First(IsEnough, 0, largest) : largest;
        Shape = farFall / Distance(farSize, Scale);
        Notes = Math.Abs((Shape * Distance(nearSize, Scale)) - nearFall) <= 1e-9 * farFall
            ? []
            : [$"The tail is {(Scale == 0 ? "a single-parameter Pareto" : "close to an exponential")} through the survival at "
                + $"{Text.Fixed(farSize, 2)}: no Pareto passes through that at {Text.Fixed(nearSize, 2)} as well."];
    }

    /// <summary>The curve is kept up to this size, t.</summary>
    public double TruncationPoint { get; }

    /// <summary>The smaller of the two sizes that are matched.</summary>
    public double NearSize { get; }

    /// <summary>The larger of the two sizes that are matched.</summary>
    public double FarSize { get; }

    /// <summary>The power at which the tail falls: Palmer's q.</summary>
    public double Shape { get; }

    /// <summary>Palmer's b: 0 or more.</summary>
    public double Scale { get; }

    /// <summary>What a reader of the tail should know, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Finds the tail by matching two percentiles.</summary>
    /// <param name="curve">The empirical curve.</param>
    /// <param name="truncationPoint">From 1e-100 to 1e100.</param>
    /// <param name="nearSize">Above the truncation point.</param>
    /// <param name="farSize">Above the near size, within the curve's reach, and at most 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of its range.</exception>
    /// <exception cref="CalculationException">
    /// The survival at the far size is 0, or the same as at the truncation point.
    /// </exception>
    public static ParetoTail Match(TabulatedSeverity curve, double truncationPoint, double nearSize, double farSize)
    {
        ArgumentNullException.ThrowIfNull(curve);
        Guard.Scale(truncationPoint);
        Guard.InRange(nearSize, Math.BitIncrement(truncationPoint), 1e100);
        Guard.InRange(farSize, Math.BitIncrement(nearSize), Math.Min(curve.Reach, 1e100));
        return new(curve, truncationPoint, nearSize, farSize);
    }

    /// <summary>The survival: the curve's up to the truncation point, and the Pareto's above it.</summary>
    /// <param name="x">0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative or NaN.</exception>
    public double Survival(double x) =>
        Guard.Amount(x) <= TruncationPoint
            ? curve.Survival(x)
            : curve.Survival(TruncationPoint) * Math.Exp(-Shape * Distance(x, Scale));

    /// <summary>
    /// The curve with this tail, which is tabulated at 12 sizes a decade for as long as its survival is 1e-10 or more.
    /// </summary>
    /// <param name="largestSize">The table ends here at the latest: above the truncation point, and at most 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is out of its range.</exception>
    public TabulatedSeverity Smoothed(double largestSize)
    {
        Guard.InRange(largestSize, Math.BitIncrement(TruncationPoint), 1e100);
        double[] sizes =
        [
            .. curve.Breakpoints.Where(size => size < TruncationPoint),
            .. GeometricGrid.PerDecade(TruncationPoint, largestSize, 12).TakeWhile(
                (size, i) => i == 0 || Survival(size) >= 1e-10),
        ];
        return new(sizes, sizes.Select(Survival), SurvivalInterpolation.Linear);
    }

    /// <summary>The parameters and the sizes matched, then the notes.</summary>
    public override string ToString() => string.Join('\n', (string[])[Description, .. Notes]);

    internal string Description =>
        $"Pareto above {Text.Fixed(TruncationPoint, 2)} with shape {Text.Fixed(Shape, 4)} and scale {Text.Fixed(Scale, 2)}, "
        + $"matched at {Text.Fixed(NearSize, 2)} and {Text.Fixed(FarSize, 2)}";

    private double Distance(double size, double scale) => Elementary.Log1PRatio(size - TruncationPoint, TruncationPoint + scale);
}
