namespace IncreasedLimits.Numerics;

/// <summary>The probability of an interval, without the cancellation of two close survival values.</summary>
internal static class IntervalProbability
{
    public static double Of(Severity severity, double lower, double upper)
    {
        double above = severity.Survival(lower);
        double larger = above < 0.5 ? above : severity.Cdf(upper);
        double difference = Math.Max(larger - (above < 0.5 ? severity.Survival(upper) : severity.Cdf(lower)), 0);
        if (difference >= larger / 100 || double.IsPositiveInfinity(upper))
        {
            return difference;
        }

        Span<double> densities = stackalloc double[ClenshawCurtis.Count];
        for (int i = 0; i < densities.Length; i++)
        {
            // The ends stay inside the interval, where the density may differ from that just outside.
            double x = lower + (ClenshawCurtis.Node(i) * (upper - lower));
            densities[i] = severity.Density(Math.Max(Math.Min(x, Math.BitDecrement(upper)), Math.BitIncrement(lower)));
        }

        // The integral misses a point mass and is poor across a kink, so it stands only if the difference bears it out.
        double mean = ClenshawCurtis.Integrate(densities, out double error);
        double integral = mean * (upper - lower);
        double rounding = 1e-14 * larger * (1 - Math.Log(larger));
        return error <= 1e-12 * mean && Math.Abs(integral - difference) <= rounding ? integral : difference;
    }
}
