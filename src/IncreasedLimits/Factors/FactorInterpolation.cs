namespace IncreasedLimits.Factors;

/// <summary>How a factor is found between two limits of a table. Each way passes through the table's own factors.</summary>
public enum FactorInterpolation
{
    /// <summary>A straight line. For a consistent table this is the lowest consistent factor.</summary>
    Linear,

    /// <summary>
    /// A straight line on log axes: a power curve. Its marginal rate can rise at a limit, even in a consistent table.
    /// </summary>
    LogLog,

    /// <summary>
    /// A quadratic spline that never falls and is concave. It needs a consistent table, and has a corner only where two straight
    /// stretches of the table meet.
    /// </summary>
    Smooth,
}
