namespace IncreasedLimits.Tests.Severities;

/// <summary>A caller's class that writes the least that it must, and does not even list its kinks.</summary>
internal sealed class OwnSeverity(Func<double, double> survival, Func<double, double> density) : Severity
{
    public OwnSeverity(Severity like)
        : this(like.Survival, like.Density)
    {
    }

    protected override double SurvivalCore(double x) => survival(x);

    protected override double DensityCore(double x) => density(x);
}
