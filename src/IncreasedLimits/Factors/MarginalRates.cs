using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>
/// The marginal rates of a table, and which of them break Miccolis's (1977) test. Rate i is that of the step up to limit i.
/// </summary>
/// <remarks>
/// Typed numbers are compared exactly, as decimals. Computed ones are each allowed a relative error of <see cref="Noise"/>.
/// </remarks>
internal sealed class MarginalRates
{
    /// <summary>Covers a factor that was computed, or saved to 14 digits or more.</summary>
    public const double Noise = 5e-14;

    private readonly double[] limits;
    private readonly double[] factors;
    private readonly double[]? roundings;
    private readonly double[] rates;
    private readonly bool exact;

    /// <summary>Takes checked columns and, for a rounded table, the most by which rounding has moved each factor.</summary>
    public MarginalRates(double[] limits, double[] factors, double[]? roundings = null)
    {
        (this.limits, this.factors, this.roundings) = (limits, factors, roundings);
        exact = roundings is null && PrintedNumber.All(factors) && PrintedNumber.All(limits);
        rates = new double[limits.Length];
        for (int i = 1; i < rates.Length; i++)
        {
            rates[i] = (Rise(i) / Width(i)) + 0.0; // A fall to an unlimited limit would give -0.
        }
    }

    public double this[int step] => rates[step];

    public double Width(int step) => PrintedNumber.Difference(limits[step], limits[step - 1]);

    /// <summary>
    /// Each step whose rate exceeds an earlier one, with that earlier step, and each whose factor falls, with null.
    /// </summary>
    public IEnumerable<(int Step, int? Exceeded)> Breaches(bool neighborsOnly = false)
    {
        for (int step = 1, smallest = 1; step < rates.Length; step++)
        {
            if (Falls(step))
            {
                yield return (step, null);
            }

            if (step > 1 && Exceeds(step, smallest))
            {
                yield return (step, smallest);
            }

            if (neighborsOnly
                || (exact ? Exceeds(smallest, step) : rates[step] + Doubt(step) < rates[smallest] + Doubt(smallest)))
            {
                smallest = step;
            }
        }
    }

    /// <summary>Throws unless the table passes the default test. The subject starts the message.</summary>
    public void RequireConsistent(string subject)
    {
        foreach ((int step, int? exceeded) in Breaches())
        {
            throw new CalculationException(
                $"{subject} needs a consistent table, but the {(exceeded is null ? "factor falls" : "marginal rate rises")} at "
                + $"{Text.Amount(limits[step])}. NearestConsistent repairs a table.");
        }
    }

    private double Rise(int step) => PrintedNumber.Difference(factors[step], factors[step - 1]);

    private double Rounding(int step) => roundings is null ? 0 : roundings[step] + roundings[step - 1];

    private double FactorNoise(int step) => Noise * (Math.Abs(factors[step]) + Math.Abs(factors[step - 1]));

    // Rounding keeps the order of two factors, so it never explains a fall of a whole unit.
    private bool Falls(int step) =>
        -Rise(step) > (exact ? 0 : Math.Max(Rounding(step) - FactorNoise(step), FactorNoise(step)));

    /// <summary>How far the true rate may be from the computed one.</summary>
    private double Doubt(int step) =>
        double.IsPositiveInfinity(limits[step])
            ? 0
            : (Rounding(step) + FactorNoise(step) + (1e-15 * Math.Abs(rates[step]) * limits[step]))
                / (limits[step] - limits[step - 1]);

    private bool Exceeds(int step, int other)
    {
        if (!exact || double.IsPositiveInfinity(limits[Math.Max(step, other)]))
        {
            return exact ? rates[step] > rates[other] : rates[step] - Doubt(step) > rates[other] + Doubt(other);
        }

        static decimal Change(double[] values, int i) => (decimal)values[i] - (decimal)values[i - 1];
        return Change(factors, step) * Change(limits, other) > Change(factors, other) * Change(limits, step);
    }
}
