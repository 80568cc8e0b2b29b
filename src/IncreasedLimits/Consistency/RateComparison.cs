namespace IncreasedLimits.Consistency;

/// <summary>The earlier marginal rate that a rate must not exceed.</summary>
public enum RateComparison
{
    /// <summary>The smallest at any lower limit. This gives the limits that Miccolis (1977) stars.</summary>
    SmallestEarlier,

    /// <summary>The one just before it.</summary>
    Neighbor,
}
