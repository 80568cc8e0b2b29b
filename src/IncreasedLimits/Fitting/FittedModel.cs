using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// What a fitting method hands to <see cref="SeverityFit"/>, which works out the rest. The free coordinates are any that have
/// no currency unit and in which a step of 1e-5 is small.
/// </summary>
internal sealed record FittedModel
{
    public required Severity Severity { get; init; }

    public required double LogLikelihood { get; init; }

    /// <summary>How many parameters the claims chose, for the information criteria.</summary>
    public required int ParameterCount { get; init; }

    public required FitStatus Status { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>Minus the second derivatives of the log-likelihood in the free coordinates; null if they mean nothing.</summary>
    public required Func<double[,]?> Information { get; init; }

    /// <summary>The severity with one free coordinate, given by its index, moved by a step.</summary>
    public required Func<int, double, Severity> Moved { get; init; }

    /// <summary>Builds a fitted severity, whose parameters are the claims' doing and not the caller's.</summary>
    public static Severity InRange(Func<Severity> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException error)
        {
            throw new CalculationException($"The fitted curve is beyond the range of its family: {Text.Reason(error)}");
        }
    }
}
