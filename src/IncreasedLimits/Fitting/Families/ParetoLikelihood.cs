namespace IncreasedLimits.Fitting;

/// <summary>
/// The single-parameter Pareto with its threshold between two sizes that no claim's bound lies between, so that the likelihood
/// has no kink. The coordinates are the logs of the threshold and of the shape.
/// </summary>
internal sealed class ParetoLikelihood(LogSample sample, double lowest, double highest) : FamilyLikelihood(sample)
{
    private readonly double top = sample.Log(highest);

    public override (double Lower, double Upper)[] Box =>
        [(lowest == 0 ? top - FarthestLocation : Sample.Log(lowest), top), LogRange(1.001e-6, 1e9)];

    public override IEnumerable<double[]> Starts =>
        [[Math.Max((Box[0].Lower + top) / 2, top - 1), -Math.Log(Math.Max(Sample.Center - top, Sample.Spread))]];

    // The way through logs and back must not lift the threshold over the smallest claim.
    public override Severity Build(double[] point) => new ParetoSeverity(Math.Exp(point[1]), highest * Math.Exp(point[0] - top));

    public override string? Edge(double[] point) => null;

    protected override LogCurve Curve(double[] point)
    {
        Jet logThreshold = Jet.Coordinate(point, 0), logShape = Jet.Coordinate(point, 1), shape = logShape.Exp();
        return new(log => logShape + (shape * (logThreshold - log)), log => log < top ? default : shape * (logThreshold - log));
    }
}
