namespace IncreasedLimits.Support;

/// <summary>
/// An inner call refuses an amount beyond a curve's reach, or a derived value out of range, by a name that the caller has never
/// seen. These give the refusal a name that the caller passed, and keep its message.
/// </summary>
internal static class Blame
{
    /// <summary>Does work whose own arguments have been checked, and names one of them in any refusal.</summary>
    public static T On<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error) when (error is not ArgumentNullException && error.ParamName != name)
        {
            throw Renamed(name, error);
        }
    }

    /// <summary>Does work in which no argument is at fault, so that a refusal means that there is no result.</summary>
    public static T OnNothing<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error)
        {
            throw NoResult(error);
        }
    }

    public static ArgumentException Renamed(string name, ArgumentException error) => error is ArgumentOutOfRangeException
        ? new ArgumentOutOfRangeException(name, Text.Reason(error))
        : new ArgumentException(Text.Reason(error), name);

    public static CalculationException NoResult(ArgumentException error) => new(Text.Reason(error));
}
