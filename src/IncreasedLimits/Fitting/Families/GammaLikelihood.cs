using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>The coordinates are the logs of the mean and of the shape, whose estimates are nearly independent.</summary>
internal sealed class GammaLikelihood(LogSample sample) : FamilyLikelihood(sample)
{
    public override (double Lower, double Upper)[] Box => [(-FarthestLocation, FarthestLocation), LogRange(1.001e-6, 0.999e6)];

    // With attachments the payments per claim are no guide to the mean, so the sizes give a second start.
    public override IEnumerable<double[]> Starts => Sample.Attachments.Length == 0
        ? [[Sample.LogMean, StartLogShape]]
        : [[Sample.LogMean, 0], [Math.Max(Sample.Center, Sample.LogMean), StartLogShape]];

    private double StartLogShape => -Math.Log(Math.Min(Sample.Spread * Sample.Spread, Sample.Spread));

    public override Severity Build(double[] point) => new GammaSeverity(Math.Exp(point[1]), Sample.Size(point[0] - point[1]));

    public override string? Edge(double[] point) =>
        point[1] < Math.Log(1e-5) ? "a shape of 0, with nearly all claims below the attachments" : null;

    protected override LogCurve Curve(double[] point)
    {
        Jet logMean = Jet.Coordinate(point, 0), logShape = Jet.Coordinate(point, 1), shape = logShape.Exp();
        (double value, double slope, double curvature) =
            Differentiate(t => t + Math.Log(GammaFunction.Peak(Math.Exp(t))), point[1]);
        Jet logPeak = logShape.Apply(value, slope, curvature);
        return new(LogDensity, LogSurvival);

        Jet LogDensity(double log)
        {
            Jet u = log - logMean;
            double rise = Elementary.ExpM1(u.Value);
            return logPeak + (shape * u.Apply(u.Value - rise, -rise, -rise - 1));
        }

        // Only the derivatives in the shape lack a closed form; the others follow from the hazard.
        Jet LogSurvival(double log)
        {
            double size = Math.Exp(log - point[0]);
            (double tail, double byShape, double twiceByShape) =
                Differentiate(t => IncompleteGamma.Logs(Math.Exp(t), size, Math.Exp(-t)).Upper, point[1]);
            Jet density = LogDensity(log);
            double hazard = Math.Exp(density.Value - tail);
            return Jet.Apply(
                logMean, logShape, tail, hazard, byShape, hazard * (density.D0 - hazard), hazard * (density.D1 - byShape),
                twiceByShape);
        }
    }

    /// <summary>Central differences of the fourth order, good to about 1e-12 and 1e-9.</summary>
    private static (double Value, double Slope, double Curvature) Differentiate(Func<double, double> function, double at)
    {
        const double Step = 2e-3;
        double value = function(at);
        double up = function(at + Step) - value, down = function(at - Step) - value;
        double farUp = function(at + (2 * Step)) - value, farDown = function(at - (2 * Step)) - value;
        double slope = ((8 * (up - down)) - (farUp - farDown)) / (12 * Step);
        return (value, slope, ((16 * (up + down)) - (farUp + farDown)) / (12 * Step * Step));
    }
}
