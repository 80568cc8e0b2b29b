using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>A rule for factors below a table's first limit, or above its last finite one.</summary>
/// <remarks>If the table has an unlimited factor, a rule levels off when it gets there.</remarks>
public sealed record Extrapolation
{
    private readonly string name;

    private Extrapolation(string name, double? exponent = null) => (this.name, Exponent) = (name, exponent);

    /// <summary>No rule: a limit outside the table is an error.</summary>
    public static Extrapolation None { get; } = new(nameof(None));

    /// <summary>Above the table only: the last factor, as if no claim were larger than the last limit.</summary>
    public static Extrapolation Flat { get; } = new(nameof(Flat));

    /// <summary>Below the table, a straight line from 0 at a limit of 0. Above it, the curve's last marginal rate.</summary>
    public static Extrapolation Linear { get; } = new(nameof(Linear));

    /// <summary>
    /// The power curve through the two nearest factors or, with smooth interpolation, the one with the slope of the spline's end.
    /// </summary>
    public static Extrapolation Power { get; } = new(nameof(Power));

    /// <summary>The power of the limit, if the rule fixes it.</summary>
    internal double? Exponent { get; }

    /// <summary>Riebesell's power curve: each doubling of the limit multiplies the factor by 1 plus a rate.</summary>
    /// <param name="doublingRate">Riebesell's z, such as 0.2: above 0 and below 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The rate is out of its range.</exception>
    /// <remarks>The rate is taken as given, even if the marginal rate then rises where the rule meets the table.</remarks>
    public static Extrapolation Riebesell(double doublingRate) =>
        doublingRate is > 0 and < 1
            ? new($"{nameof(Riebesell)}({Text.Number(doublingRate)})", Elementary.Log1P(doublingRate) / Math.Log(2))
            : throw Guard.OutOfRange(nameof(doublingRate), doublingRate, "above 0 and below 1");

    /// <summary>The rule's name, such as "Linear" or "Riebesell(0.2)".</summary>
    public override string ToString() => name;
}
