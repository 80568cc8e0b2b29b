namespace IncreasedLimits.Fitting;

/// <summary>A family that can be fitted to claims. Its name in a model file is the same with a small first letter.</summary>
public enum SeverityFamily
{
    /// <summary><see cref="ExponentialSeverity"/>.</summary>
    Exponential,

    /// <summary><see cref="MixedExponentialSeverity"/>, with as many terms as the claims call for.</summary>
    MixedExponential,

    /// <summary><see cref="LognormalSeverity"/>.</summary>
    Lognormal,

    /// <summary><see cref="WeibullSeverity"/>.</summary>
    Weibull,

    /// <summary><see cref="GammaSeverity"/>.</summary>
    Gamma,

    /// <summary><see cref="ParetoSeverity"/>, the single-parameter Pareto above a threshold.</summary>
    Pareto,

    /// <summary><see cref="ShiftedParetoSeverity"/>, also called Lomax.</summary>
    ShiftedPareto,

    /// <summary><see cref="TransformedParetoSeverity"/>, also called Burr.</summary>
    TransformedPareto,

    /// <summary><see cref="TruncatedParetoSeverity"/>, as Palmer (2006, section 7) fits it.</summary>
    TruncatedPareto,
}
