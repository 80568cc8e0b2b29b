namespace IncreasedLimits.RiskLoads;

/// <summary>The measure of risk that a load is in proportion to.</summary>
public enum RiskPrinciple
{
    /// <summary>The variance of the loss per expected claim (Miccolis, 1977).</summary>
    Variance,

    /// <summary>The square root of the variance of the loss per expected claim.</summary>
    StandardDeviation,
}
