namespace IncreasedLimits;

/// <summary>
/// How an annual trend factor depends on the size x of a claim (Rosenberg and Halpert, 1981). In each formula a is the level,
/// b the slope and c the shift. A slope above 0 makes large claims trend faster.
/// </summary>
public enum TrendForm
{
    /// <summary>a x^b.</summary>
    Power,

    /// <summary>a (x + c)^b, which levels off for small claims.</summary>
    ShiftedPower,

    /// <summary>a (ln x)^b, for sizes above 1.</summary>
    Logarithmic,

    /// <summary>a - b / x, which levels off for large claims.</summary>
    Reciprocal,
}
