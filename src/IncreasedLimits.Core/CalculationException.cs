namespace IncreasedLimits;

/// <summary>
/// The arguments were valid, but the result does not exist or cannot be computed to the stated accuracy. The message says why.
/// </summary>
public sealed class CalculationException : ArithmeticException
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">Why there is no result.</param>
    public CalculationException(string message)
        : base(message)
    {
    }
}
