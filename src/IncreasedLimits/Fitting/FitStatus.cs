namespace IncreasedLimits.Fitting;

/// <summary>What was verified at a fit's answer. Where no maximum exists and no curve is worth giving, the fit throws.</summary>
public enum FitStatus
{
    /// <summary>The likelihood is at a maximum: its slope is zero and it falls in every direction.</summary>
    Converged,

    /// <summary>
    /// The likelihood is highest at the edge of the family or of a parameter's range, as when a Pareto runs off to an
    /// exponential. The curve is the one at that edge, and the notes say which.
    /// </summary>
    Boundary,

    /// <summary>The curve is the best that was found, but it could not be shown to be a maximum. The notes say why.</summary>
    NotConverged,
}
