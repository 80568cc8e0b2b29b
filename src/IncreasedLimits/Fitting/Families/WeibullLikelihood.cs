namespace IncreasedLimits.Fitting;

/// <summary>The coordinates are the location of the scale and the log of the shape, which the exponential holds at 1.</summary>
internal sealed class WeibullLikelihood(LogSample sample, bool exponential) : FamilyLikelihood(sample)
{
    public override (double Lower, double Upper)[] Box => [LocationRange(Unit), exponential ? (0, 0) : LogRange(0.0101, 9990)];

    // The log of a Weibull has a standard deviation of 1.28 / shape. An outlier must not make the start overflow.
    public override IEnumerable<double[]> Starts => exponential
        ? [[Place(Sample.LogMean, Unit), 0]]
        : [[0.45, -Math.Log(Math.Max(Sample.Spread / 1.28, (Sample.Largest - Sample.Center) / 10))]];

    private double Unit => exponential ? 1 : Sample.Spread;

    public override Severity Build(double[] point)
    {
        double scale = Sample.Size(Location(point, Unit).Value);
        return exponential ? new ExponentialSeverity(scale) : new WeibullSeverity(Math.Exp(point[1]), scale);
    }

    public override string? Edge(double[] point) =>
        Location(point, Unit).Value > Sample.Smallest - 20 ? null
        : exponential ? "claims of size 0, as the mean falls"
        : "a Pareto, as the shape and the scale fall";

    protected override LogCurve Curve(double[] point)
    {
        Jet logScale = Location(point, Unit), logShape = Jet.Coordinate(point, 1), shape = logShape.Exp();
        return new(LogDensity, log => -(shape * (log - logScale)).Exp());

        Jet LogDensity(double log)
        {
            Jet z = shape * (log - logScale);
            return logShape + z - z.Exp();
        }
    }
}
