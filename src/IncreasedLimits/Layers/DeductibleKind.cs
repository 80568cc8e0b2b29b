namespace IncreasedLimits.Layers;

/// <summary>How much of a loss above a deductible the insured keeps. A loss at or below it is never paid.</summary>
public enum DeductibleKind
{
    /// <summary>The deductible, on every loss.</summary>
    Straight,

    /// <summary>Nothing: a loss above the deductible is paid in full.</summary>
    Franchise,

    /// <summary>An amount that falls in a straight line from the deductible to nothing as the loss grows.</summary>
    Disappearing,
}
