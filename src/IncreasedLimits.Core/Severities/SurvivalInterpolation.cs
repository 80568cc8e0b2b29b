namespace IncreasedLimits;

/// <summary>How the survival of a <see cref="TabulatedSeverity"/> runs from one size to the next.</summary>
public enum SurvivalInterpolation
{
    /// <summary>It stays level and falls at each size: claims occur only at the sizes.</summary>
    Step,

    /// <summary>
    /// It falls in a straight line: claims are spread evenly between the sizes. A size given twice is a point mass.
    /// </summary>
    Linear,
}
