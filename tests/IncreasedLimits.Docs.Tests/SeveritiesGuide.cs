namespace IncreasedLimits.Docs.Tests;

public class SeveritiesGuide
{
    [Fact]
    public void Basics()
    {
        #region severity-basics
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);

        double limited = severity.LimitedExpectedValue(25_000);
        double layer = severity.LayerExpectedValue(new Layer(attachment: 1_000_000, width: 4_000_000));
        double oneInThousand = severity.InverseSurvival(0.001);

        double[] limits = [100_000, 500_000, 1_000_000];
        double[] values = new double[limits.Length];
        severity.LimitedExpectedValue(limits, values);   // on vectors, with no allocation
        #endregion

        // Miccolis (1977), exhibit III.
        (values[2] / limited).Should().BeApproximately(2.996, 0.001);
        layer.ShouldBeNear(severity.LimitedExpectedValue(5e6) - values[2], 1e-12);
        oneInThousand.ShouldBeNear(Math.Exp(8.9146 + (1.7826 * 3.0902323061678)), 1e-12);
    }

    [Fact]
    public void Splice()
    {
        #region severity-splice
        var pareto = new ShiftedParetoSeverity(shape: 1.20848, scale: 5171.797);
        var split = new SplicedSeverity(pareto, pareto, splicePoint: 4000, tailProbability: 0.5913 * pareto.Survival(4000));

        string modelFile = SeverityJson.Serialize(split);
        Severity again = SeverityJson.Parse(modelFile);
        #endregion

        again.Survival(50_000).ShouldBeNear(0.5913 * Math.Pow(1 + (50_000 / 5171.797), -1.20848), 1e-13);
    }

    [Fact]
    public void Own() => new LogLogisticSeverity(shape: 2, scale: 1000).Mean.ShouldBeNear(500 * Math.PI, 1e-12);

#pragma warning disable IDE0040 // The manual shows the class as it would stand in a file of its own.
    #region severity-own
    sealed class LogLogisticSeverity(double shape, double scale) : Severity
    {
        protected override double SurvivalCore(double x) => 1 / (1 + Math.Pow(x / scale, shape));

        protected override double DensityCore(double x) =>
            shape / scale * Math.Pow(x / scale, shape - 1) * Math.Pow(SurvivalCore(x), 2);
    }
    #endregion
#pragma warning restore IDE0040
}
