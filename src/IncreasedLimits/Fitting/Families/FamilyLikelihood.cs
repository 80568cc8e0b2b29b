namespace IncreasedLimits.Fitting;

/// <summary>
/// One member of a family, as functions of a <see cref="LogSample"/>'s log size: its log density and log survival.
/// </summary>
internal sealed record LogCurve(Func<double, Jet> LogDensity, Func<double, Jet> LogSurvival);

/// <summary>
/// A family's likelihood in coordinates that are free of the currency unit, and in which each way out of the family is nearly
/// a straight line to a side of the <see cref="Box"/>.
/// </summary>
internal abstract class FamilyLikelihood(LogSample sample)
{
    /// <summary>How far the log of a scale may lie from the claims: e^150 is 1e65.</summary>
    protected const double FarthestLocation = 150;

    public LogSample Sample => sample;

    /// <summary>The range of each coordinate. One with equal ends is no parameter of the family.</summary>
    public abstract (double Lower, double Upper)[] Box { get; }

    /// <summary>Where to start; more than one place if the likelihood can have more than one peak.</summary>
    public abstract IEnumerable<double[]> Starts { get; }

    /// <exception cref="ArgumentException">A parameter in money is beyond what a severity can hold.</exception>
    public abstract Severity Build(double[] point);

    /// <summary>In words, the limit of the family that a point is close to; null if it is close to none.</summary>
    public abstract string? Edge(double[] point);

    /// <summary>The log-likelihood of the log sizes per uncensored claim, and how much of it may be rounding.</summary>
    public Jet At(double[] point, out double rounding)
    {
        LogCurve curve = Curve(point);
        Jet exact = Sum(sample.Exact, curve.LogDensity), censored = Sum(sample.Censored, curve.LogSurvival);
        Jet attachments = Sum(sample.Attachments, curve.LogSurvival), bands = default;
        foreach ((double lower, double upper, double weight) in sample.Bands)
        {
            Jet entering = double.IsNegativeInfinity(lower) ? default : curve.LogSurvival(lower);
            bands += weight * (entering + (curve.LogSurvival(upper) - entering).Log1MinusExp());
        }

        double share = 1 / sample.UncensoredCount;
        rounding = 1e-14 * (1 + (share * (Math.Abs(exact.Value) - censored.Value - attachments.Value - bands.Value)));
        return share * (exact + censored + bands - attachments);
    }

    protected abstract LogCurve Curve(double[] point);

    protected static (double Lower, double Upper) LogRange(double lower, double upper) => (Math.Log(lower), Math.Log(upper));

    // A location is linear in its coordinate near the claims and exponential far from them, where it keeps pace with a
    // power of the other parameters.
    protected Jet Location(double[] point, double unit) => sample.Center + (unit * Jet.Coordinate(point, 0).Sinh());

    protected double Place(double location, double unit) => Math.Asinh((location - sample.Center) / unit);

    protected (double Lower, double Upper) LocationRange(double unit) =>
        (Place(-FarthestLocation, unit), Place(FarthestLocation, unit));

    private static Jet Sum((double Log, double Weight)[] sizes, Func<double, Jet> term)
    {
        Jet sum = default;
        foreach ((double log, double weight) in sizes)
        {
            sum += weight * term(log);
        }

        return sum;
    }
}
