namespace IncreasedLimits.Consistency;

/// <summary>The way in which a table is inconsistent at a limit.</summary>
public enum BreachKind
{
    /// <summary>A unit of cover costs more than one lower down.</summary>
    RisingMarginalRate,

    /// <summary>More cover costs less. In a coinsurance table this is a premium reversal.</summary>
    FallingFactor,
}
