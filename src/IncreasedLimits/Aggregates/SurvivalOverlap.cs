using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// What one limit a on the sum of two independent claims saves against the same limit on each:
/// E[min(X, a)] + E[min(Y, a)] - E[min(X + Y, a)], which is the integral of P(X &gt; y) P(Y &gt; a - y) from 0 to a.
/// </summary>
internal static class SurvivalOverlap
{
    private const double Tolerance = 1e-11;
    private const int MostSplits = 20_000;

    /// <summary>The overlap at a finite limit.</summary>
    public static Estimate Of(Severity first, Severity second, double limit) =>
        limit == 0 ? default : Half(first, second, limit).Plus(Half(second, first, limit));

    /// <summary>
    /// Each half is taken from its own end, where one survival changes on a scale that may be far below the limit.
    /// </summary>
    private static Estimate Half(Severity near, Severity far, double limit)
    {
        List<double> cuts = [0, .. near.Breakpoints, .. far.Breakpoints.Select(size => limit - size)];
        double finest = Math.Max(near.LimitedExpectedValue(limit), 1e-300) / 100;
        for (double y = limit / 8; y > finest; y /= 4)
        {
            cuts.Add(y);
        }

        double[] edges = [.. cuts.Where(y => y >= 0 && y < limit / 2).Append(limit / 2).Distinct().Order()];
        PriorityQueue<(double Low, double High, Estimate Area), double> panels = new();
        CompensatedSum value = default, error = default;
        void Add(double low, double high)
        {
            Estimate area = Panel(near, far, limit, low, high);
            panels.Enqueue((low, high, area), -area.Error);
            value.Add(area.Value);
            error.Add(area.Error);
        }

        for (int i = 1; i < edges.Length; i++)
        {
            Add(edges[i - 1], edges[i]);
        }

        for (int splits = 0; error.Value > (Tolerance * value.Value) + 1e-290; splits++)
        {
            (double low, double high, Estimate area) = splits < MostSplits
                ? panels.Dequeue()
                : throw new CalculationException($"The integral for the combined limit {Text.Amount(limit)} does not converge.");
            value.Add(-area.Value);
            error.Add(-area.Error);
            Add(low, (low + high) / 2);
            Add((low + high) / 2, high);
        }

        return Estimate.Rounded(value.Value).Plus(new Estimate(0, Math.Abs(error.Value)));
    }

    private static Estimate Panel(Severity near, Severity far, double limit, double low, double high)
    {
        // A survival may jump at an end, so each is read a rounding inside the panel.
        static double Inside(double size, double from, double to, double slack) =>
            to - from > 2 * slack ? Math.Clamp(size, from + slack, to - slack) : (from + to) / 2;

        Span<double> values = stackalloc double[ClenshawCurtis.Count];
        for (int i = 0; i < values.Length; i++)
        {
            double y = double.Lerp(low, high, ClenshawCurtis.Node(i));
            values[i] = near.Survival(Inside(y, low, high, CappedClaim.Nearby * high))
                * far.Survival(Inside(limit - y, limit - high, limit - low, CappedClaim.Nearby * limit));
        }

        return new Estimate(ClenshawCurtis.Integrate(values, out double error), error).Times(high - low);
    }
}
