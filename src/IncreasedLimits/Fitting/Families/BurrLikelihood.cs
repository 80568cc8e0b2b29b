using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The transformed Pareto, and the shifted Pareto, which holds the power at 1. The coordinates are the location of
/// scale / (1 + shape)^(1 / power), which stays put as the shape runs off either way, and the logs of the shape and the power.
/// </summary>
internal sealed class BurrLikelihood(LogSample sample, bool shifted) : FamilyLikelihood(sample)
{
    // With a shape or a scale this far out, a claim's likelihood is within about 1e-9 of that of the limiting curve.
    private const double Far = 1e9;

    public override (double Lower, double Upper)[] Box => shifted
        ? [(Place(Sample.Smallest - Math.Log(Far), Unit), LocationRange(Unit).Upper), LogRange(1.001e-6, Far), (0, 0)]
        : [LocationRange(Unit), LogRange(1.001e-6, Far), LogRange(0.0501, 9990)];

    // Heavy, moderate and light tails. The logs of a log-logistic and a Weibull have deviations of 1.81 and 1.28 over the power.
    public override IEnumerable<double[]> Starts => shifted
        ? [[Place(Sample.Smallest, Unit), -1.5, 0], [-0.5, 0.5, 0], [Place(Sample.LogMean, Unit), 4, 0]]
        : [
            [Place(Sample.Smallest, Unit), -3, Math.Log(20 / Unit)],
            [-0.4, 0, Math.Log(1.81 / Unit)],
            [0.45, 3, Math.Log(1.28 / Unit)],
        ];

    private double Unit => shifted ? 1 : Sample.Spread;

    public override Severity Build(double[] point)
    {
        double shape = Math.Exp(point[1]), scale = Sample.Size(LogScale(point));
        return shifted
            ? new ShiftedParetoSeverity(shape, scale)
            : new TransformedParetoSeverity(shape, Math.Exp(point[2]), scale);
    }

    public override string? Edge(double[] point) =>
        point[1] > Math.Log(1e4) ? $"{(shifted ? "an exponential" : "a Weibull")}, as the shape and the scale grow"
        : Math.Exp(point[2]) * (Sample.Smallest - LogScale(point)) > 9 ? "a single-parameter Pareto, as the scale falls"
        : Math.Exp(point[2]) * Sample.Spread > 100 ? "a single-parameter Pareto, as the power grows and the shape falls"
        : null;

    protected override LogCurve Curve(double[] point)
    {
        Jet location = Location(point, Unit), logShape = Jet.Coordinate(point, 1), logPower = Jet.Coordinate(point, 2);
        Jet power = logPower.Exp(), minusShape = -logShape.Exp(), offset = logShape.Log1PExp(), logProduct = logShape + logPower;

        // A small power with a large shape can take the scale beyond any severity's.
        return LogScale(point) > FarthestLocation + Math.Log(Far)
            ? new(_ => double.NaN, _ => double.NaN)
            : new(LogDensity, log => minusShape * Standardize(log).Log1PExp());

        Jet Standardize(double log) => (power * (log - location)) - offset;

        Jet LogDensity(double log)
        {
            Jet z = Standardize(log);
            return logProduct - (-z).Log1PExp() + (minusShape * z.Log1PExp());
        }
    }

    private double LogScale(double[] point) => Location(point, Unit).Value + (Elementary.Log1PExp(point[1]) / Math.Exp(point[2]));
}
