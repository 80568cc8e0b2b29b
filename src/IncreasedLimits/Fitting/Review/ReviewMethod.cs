namespace IncreasedLimits.Fitting;

/// <summary>How a review went from claims to a curve.</summary>
public enum ReviewMethod
{
    /// <summary>The ISO procedure, which weights the claims by payment lag.</summary>
    IsoProcedure,

    /// <summary>A mixed exponential fitted to the individual claims, with no allowance for payment lag.</summary>
    IndividualClaims,
}
