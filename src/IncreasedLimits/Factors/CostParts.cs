namespace IncreasedLimits.Factors;

/// <summary>The cost of a cover per expected ground-up claim, by component.</summary>
internal readonly record struct CostParts(double Loss, double Alae, double Ulae, double ProcessRiskLoad, double ParameterRiskLoad)
{
    public double RiskLoad => ProcessRiskLoad + ParameterRiskLoad;

    public double Total => Loss + Alae + Ulae + RiskLoad;
}
