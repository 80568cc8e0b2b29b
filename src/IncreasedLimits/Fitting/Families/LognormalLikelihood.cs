using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>The coordinates are the location of mu and the log of sigma.</summary>
internal sealed class LognormalLikelihood(LogSample sample) : FamilyLikelihood(sample)
{
    public override (double Lower, double Upper)[] Box => [LocationRange(Sample.Spread), LogRange(1.001e-6, 99)];

    public override IEnumerable<double[]> Starts => [[0, Math.Log(Sample.Spread)]];

    public override Severity Build(double[] point) =>
        new LognormalSeverity(Location(point, Sample.Spread).Value + Math.Log(Sample.Unit), Math.Exp(point[1]));

    public override string? Edge(double[] point) =>
        Location(point, Sample.Spread).Value < Sample.Smallest - (3 * Math.Exp(point[1]))
            ? "a Pareto, as mu falls and sigma grows"
            : null;

    protected override LogCurve Curve(double[] point)
    {
        Jet mu = Location(point, Sample.Spread), logSigma = Jet.Coordinate(point, 1), precision = (-logSigma).Exp();
        return new(LogDensity, LogSurvival);

        Jet LogDensity(double log)
        {
            Jet z = precision * (log - mu);
            return z.Apply(StandardNormal.LogDensity(z.Value), -z.Value, -1) - logSigma;
        }

        Jet LogSurvival(double log)
        {
            Jet z = precision * (log - mu);
            double value = StandardNormal.LogSurvival(z.Value);
            double hazard = z.Value > 0
                ? 1 / StandardNormal.MillsRatio(z.Value)
                : Math.Exp(StandardNormal.LogDensity(z.Value) - value);
            return z.Apply(value, -hazard, hazard * (z.Value - hazard));
        }
    }
}
