using System.Numerics;
using System.Runtime.InteropServices;
using FftFlat;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// The tilt and the window for the transform of a sum of claims, in steps. A transform is accurate only relative to its largest
/// values, so the probability at node j is weighted by e^(tilt j) until the point of interest is in the bulk (the Esscher
/// transform). The window holds all of the tilted distribution that Chernoff's bound cannot rule out, so nothing that matters
/// wraps around.
/// </summary>
internal sealed class GridPlan
{
    /// <summary>The tilted probability outside a window is at most e to the minus this on each side.</summary>
    public const double WindowExponent = 32;

    /// <summary>How many nodes on each side of the point of interest a window always holds.</summary>
    public const int Margin = 8;

    // Weights that span e^1200 fit in a double if the largest is e^600.
    private const double LargestExponent = 600;

    private readonly ClaimCount count;
    private readonly int firstNode;
    private readonly double mean;
    private readonly double variance;

    private GridPlan(ClaimGrid grid, ClaimCount count)
    {
        (Grid, this.count) = (grid, count);
        firstNode = grid.Masses.AsSpan().IndexOfAnyExcept(0.0);
        double claimMean = grid.Claim.Mean(grid.Cap) / grid.Step, claimVariance = 0;
        double[] masses = grid.Masses;
        for (int i = firstNode; i < masses.Length; i++)
        {
            claimVariance += masses[i] * (i - claimMean) * (i - claimMean);
        }

        mean = count.Mean * claimMean;
        variance = (count.Mean * claimVariance) + (count.Variance * claimMean * claimMean);
        TiltedCount = count;
    }

    /// <summary>The most tilted probability that wraps around, with some to spare.</summary>
    public static double WrapAround => 3 * Math.Exp(-WindowExponent);

    public ClaimGrid Grid { get; }

    public double Tilt { get; private set; }

    public ClaimCount TiltedCount { get; private set; }

    /// <summary>The point of interest.</summary>
    public double Center { get; private set; }

    /// <summary>ln E[e^(tilt (S - center))]: the log of Chernoff's bound on the tail beyond the center.</summary>
    public double LogBound { get; private set; }

    /// <summary>The first node of the window.</summary>
    public double Start { get; private set; }

    /// <summary>The number of nodes in the window.</summary>
    public double Length { get; private set; }

    /// <summary>The length of the transform: a power of two, which may be too large to run.</summary>
    public double Size => Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(Length, 16))));

    /// <summary>The distance over which the tail changes by about its own size.</summary>
    public double Scale => Math.Max(Math.Min(Math.Sqrt(variance), 1 / Math.Abs(Tilt)), 1);

    /// <summary>What wrap-around and rounding may add to a tilted probability.</summary>
    public double Noise
    {
        get
        {
            // The masses have absolute errors, which count for more when a tilt down leaves only the rarest small claims.
            double lowest = Math.Floor(Grid.Claim.Smallest / Grid.Step);
            double rarity = Tilt < 0 ? Math.Exp((Tilt * lowest) - ClaimCumulant(Tilt)) : 1;
            return WrapAround + (2e-15 * TiltedCount.Mean * rarity) + (1e-15 * Math.Abs(Tilt * Center));
        }
    }

    /// <summary>The plan for the whole distribution, without a tilt.</summary>
    public static GridPlan Whole(ClaimGrid grid, ClaimCount count, double windowExponent)
    {
        var plan = new GridPlan(grid, count);
        plan.ChooseWindow(windowExponent, plan.mean, plan.mean);
        if (plan.Start + plan.Length <= plan.Size)
        {
            (plan.Start, plan.Length) = (0, plan.Start + plan.Length);
        }

        return plan;
    }

    /// <summary>The plan for the tail above or below an amount.</summary>
    public static GridPlan Around(ClaimGrid grid, ClaimCount count, double amount, bool upper)
    {
        // Beyond the range of the sum there is no best tilt.
        var plan = new GridPlan(grid, count);
        plan.Center =
            Math.Clamp(amount / grid.Step, count.Minimum * plan.firstNode, Math.Min(count.Maximum * grid.LastNode, 1e100));
        plan.ChooseTilt(upper ? 1 : -1);
        plan.ChooseWindow(WindowExponent, plan.Center - Margin, plan.Center + Margin);
        return plan;
    }

    /// <summary>Whether contagion gives the sum a long upper tail, while leaving a fair chance that it is above 0.</summary>
    public static bool HasLongTail(CappedClaim claim, ClaimCount count) =>
        count.Contagion is >= 0.05 and <= 20 && double.IsPositiveInfinity(count.Maximum)
        && count.Dispersion * (1 - claim.ZeroProbability) >= 1;

    /// <summary>The tilted probabilities of the sum from <see cref="Start"/> on, in an array with room to spare.</summary>
    public double[] Probabilities()
    {
        RealFourierTransform transform = Transforms.OfLength((int)Size);
        double[] values = Spectrum(transform, Grid.Masses);
        TiltedCount.Generate(MemoryMarshal.Cast<double, Complex>(values.AsSpan()));
        return Invert(transform, values);
    }

    /// <summary>The probabilities, and the rate at which they grow as the claim's masses move in a direction.</summary>
    public (double[] Probabilities, double[] Slopes) ProbabilitiesAndSlopes(double[] direction)
    {
        RealFourierTransform transform = Transforms.OfLength((int)Size);
        double[] values = Spectrum(transform, Grid.Masses), slopes = Spectrum(transform, direction);

        // The slopes serve an error estimate, so a difference quotient that is good to a percent will do.
        double nudge =
            slopes[0] > 1e-200 ? 0.01 / slopes[0] / (1 + TiltedCount.Mean + (TiltedCount.Variance / TiltedCount.Mean)) : 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = values[i] + (nudge * slopes[i]);
        }

        TiltedCount.Generate(MemoryMarshal.Cast<double, Complex>(values.AsSpan()));
        TiltedCount.Generate(MemoryMarshal.Cast<double, Complex>(slopes.AsSpan()));
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = nudge > 0 ? (slopes[i] - values[i]) / nudge : 0;
        }

        return (Invert(transform, values), Invert(transform, slopes));
    }

    /// <summary>
    /// Walks by factors of two to the least value of a function that falls and then rises, and then by smaller ones.
    /// </summary>
    private static (double At, double Value) Minimize(Func<double, double> function, double start, int refinements)
    {
        (double at, double value) = (start, function(start));
        while (!(value < double.PositiveInfinity) && at > 1e-200)
        {
            value = function(at /= 2);
        }

        double factor = 2;
        for (int round = 0; round <= refinements; round++, factor = Math.Sqrt(factor))
        {
            double from = at;
            foreach (double move in (ReadOnlySpan<double>)[1 / factor, factor])
            {
                for (int i = 0; i < (round == 0 ? 100 : 1) && function(at * move) is double next && next < value; i++)
                {
                    (at, value) = (at * move, next);
                }

                if (at != from)
                {
                    break;
                }
            }
        }

        return (at, value);
    }

    private void ChooseTilt(int sign)
    {
        // A weaker tilt needs a shorter window, and is worth the loss of a digit.
        const double Slack = 2;

        // The rest of the range of a double is left for the tilts that find the window.
        double strongest = Math.Min(20, sign > 0 ? 1.5 * LargestExponent / Grid.LastNode : 20);
        double Exponent(double size) =>
            size > strongest ? double.PositiveInfinity : Cumulant(sign * size) - (sign * size * Center);

        // A normal distribution would need the first of these.
        double guess = Math.Min(sign * (Center - mean) / variance, strongest);
        (double size, double least) = guess > 0 ? Minimize(Exponent, guess, refinements: 6) : (0, 0);
        if (sign < 0 && HasLongTail(Grid.Claim, count))
        {
            // Here it is a stronger tilt that shortens the window, by cutting off the long tail on the other side.
            size = Math.Max(size, Math.Min(1 / Center, strongest));
            while (Exponent(1.1 * size) < least + Slack + 1)
            {
                size *= 1.1;
            }
        }
        else if (least < -Slack)
        {
            while (Exponent(0.9 * size) < least + Slack)
            {
                size *= 0.9;
            }
        }
        else
        {
            return;
        }

        (Tilt, LogBound) = (sign * size, Exponent(size));
        TiltedCount = count.Tilted(ClaimCumulant(Tilt));
    }

    private void ChooseWindow(double exponent, double lowest, double highest)
    {
        double cumulant = Tilt == 0 ? 0 : Cumulant(Tilt);
        double guess = Math.Min(Math.Sqrt(2 * exponent / variance), 10.0 / Grid.LastNode);
        double Reach(int sign) =>
            sign * Minimize(size => (Cumulant(Tilt + (sign * size)) - cumulant + exponent) / size, guess, refinements: 2).Value;

        // With few claims the window starts so near 0 that a search would gain nothing.
        Start = Math.Max(Math.Floor(Math.Min(TiltedCount.Mean > exponent ? Reach(-1) : 0, lowest)), 0);
        Length = Math.Ceiling(Math.Max(Math.Min(Reach(1), (count.Maximum * Grid.LastNode) + Margin), highest)) - Start + 1;
    }

    /// <summary>ln E[e^(tilt S)]; infinity where it diverges or is out of reach.</summary>
    private double Cumulant(double tilt) =>
        ClaimCumulant(tilt) is double claim && double.IsFinite(claim) ? count.Cumulant(claim) : double.PositiveInfinity;

    private double ClaimCumulant(double tilt)
    {
        double range = tilt * (Grid.LastNode - firstNode), shift = Math.Max(range - LargestExponent, 0);
        return range > 2 * LargestExponent
            ? double.PositiveInfinity
            : Math.Log(Tilting.Sum(Grid.Masses.AsSpan(firstNode), -shift, tilt)) + shift + (tilt * firstNode);
    }

    /// <summary>The transform of masses under the claim's tilt. Nodes beyond its length fold back, as the sum's do.</summary>
    private double[] Spectrum(RealFourierTransform transform, double[] masses)
    {
        int size = transform.Length;
        double[] values = new double[Math.Max(size + 2, masses.Length)];
        masses.AsSpan(firstNode).CopyTo(values.AsSpan(firstNode));
        if (Tilt != 0)
        {
            Tilting.Apply(values.AsSpan(firstNode..masses.Length), (Tilt * firstNode) - ClaimCumulant(Tilt), Tilt);
        }

        for (int i = size; i < masses.Length; i++)
        {
            values[i & (size - 1)] += values[i];
        }

        Array.Resize(ref values, size + 2);
        transform.Forward(values);
        return values;
    }

    private double[] Invert(RealFourierTransform transform, double[] spectrum)
    {
        Span<double> values = transform.Inverse(MemoryMarshal.Cast<double, Complex>(spectrum.AsSpan()))[..transform.Length];
        if ((int)(Start % transform.Length) is > 0 and int first)
        {
            values[..first].Reverse();
            values[first..].Reverse();
            values.Reverse();
        }

        return spectrum;
    }
}
