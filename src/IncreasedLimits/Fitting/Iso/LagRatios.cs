using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>How claims are spread over payment lags: the three ratios of Palmer (2006, section 8).</summary>
public sealed record LagRatios
{
    /// <summary>Creates the ratios.</summary>
    /// <param name="r1">Claims paid in lag 2 over those paid in lag 1: from 0 to 1e100.</param>
    /// <param name="r2">Claims paid in lag 3 over those paid in lag 2: from 0 to 1e100.</param>
    /// <param name="r3">Claims paid in each later lag over those paid in the lag before: 0 or more, and below 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">A ratio is out of its range.</exception>
    public LagRatios(double r1, double r2, double r3)
    {
        (R1, R2) = (Guard.InRange(r1, 0, 1e100), Guard.InRange(r2, 0, 1e100));
        R3 = r3 is >= 0 and < 1 ? r3 : throw Guard.OutOfRange(nameof(r3), r3, "0 or more and below 1");
    }

    /// <summary>Claims paid in lag 2 over those paid in lag 1.</summary>
    public double R1 { get; }

    /// <summary>Claims paid in lag 3 over those paid in lag 2.</summary>
    public double R2 { get; }

    /// <summary>Claims paid in each later lag over those paid in the lag before.</summary>
    public double R3 { get; }

    /// <summary>The share of ground-up claims paid in each lag from 1 on. The shares add up to 1.</summary>
    /// <param name="pooledLag">The last lag of the list, which stands for all later ones too: from 1 to 100.</param>
    /// <exception cref="ArgumentOutOfRangeException">The lag is out of its range.</exception>
    public IReadOnlyList<double> Weights(int pooledLag) =>
        [.. Enumerable.Range(1, Guard.InRange(pooledLag, 1, 100)).Select(lag => lag < pooledLag ? ShareAt(lag) : ShareFrom(lag))];

    /// <summary>The ratios, such as "R1 0.2551, R2 0.1798, R3 0.4107".</summary>
    public override string ToString() => $"R1 {Text.Fixed(R1, 4)}, R2 {Text.Fixed(R2, 4)}, R3 {Text.Fixed(R3, 4)}";

    /// <summary>The share of claims paid in a lag or later.</summary>
    internal double ShareFrom(int lag) => RelativeFrom(lag) / RelativeFrom(1);

    private double ShareAt(int lag) => RelativeAt(lag) / RelativeFrom(1);

    private double RelativeAt(int lag) => lag == 1 ? 1 : lag == 2 ? R1 : R1 * R2 * Math.Pow(R3, lag - 3);

    private double RelativeFrom(int lag) => lag < 3 ? RelativeAt(lag) + RelativeFrom(lag + 1) : RelativeAt(lag) / (1 - R3);
}
