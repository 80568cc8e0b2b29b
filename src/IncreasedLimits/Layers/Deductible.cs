using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>The terms of a deductible on each claim. <see cref="DeductibleCredit"/> prices them.</summary>
public sealed record Deductible
{
    private Deductible(DeductibleKind kind, double amount, double disappearsAt) =>
        (Kind, Amount, DisappearsAt) = (kind, Guard.FiniteAmount(amount), disappearsAt + 0.0);

    /// <summary>The kind of deductible.</summary>
    public DeductibleKind Kind { get; }

    /// <summary>The loss at or below which nothing is paid.</summary>
    public double Amount { get; }

    /// <summary>The loss above which all is paid: infinity for a straight deductible, and the amount for a franchise.</summary>
    public double DisappearsAt { get; }

    /// <summary>
    /// How much of the deductible is given back for each unit of loss above it. It is not defined for a franchise.
    /// </summary>
    internal double Recapture => Amount / (DisappearsAt - Amount);

    /// <summary>The deductible that is taken from every loss.</summary>
    /// <param name="amount">Finite, 0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is out of its range.</exception>
    public static Deductible Straight(double amount) => new(DeductibleKind.Straight, amount, double.PositiveInfinity);

    /// <summary>The deductible under which a loss above the amount is paid in full, and any other not at all.</summary>
    /// <param name="amount">Finite, 0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is out of its range.</exception>
    public static Deductible Franchise(double amount) => new(DeductibleKind.Franchise, amount, amount);

    /// <summary>The deductible that shrinks in a straight line as the loss grows, until the loss is paid in full.</summary>
    /// <param name="amount">The loss at or below which nothing is paid: finite, 0 or more.</param>
    /// <param name="disappearsAt">The loss from which all is paid: finite and above the amount.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public static Deductible Disappearing(double amount, double disappearsAt) =>
        Guard.FiniteAmount(amount) < Guard.Finite(disappearsAt)
            ? new(DeductibleKind.Disappearing, amount, disappearsAt)
            : throw Guard.OutOfRange(nameof(disappearsAt), disappearsAt, $"above the amount, {Text.Number(amount)}");

    /// <summary>What is paid on one ground-up loss, before any limit.</summary>
    /// <param name="loss">0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The loss is negative or NaN.</exception>
    public double Payment(double loss) =>
        Guard.Amount(loss) <= Amount ? 0 : loss >= DisappearsAt ? loss : (loss - Amount) * (1 + Recapture);

    /// <summary>The terms in words: "1,000 straight", "1,000 franchise" or "1,000 disappearing at 5,000".</summary>
    public override string ToString() => Text.Amount(Amount) + Kind switch
    {
        DeductibleKind.Straight => " straight",
        DeductibleKind.Franchise => " franchise",
        _ => $" disappearing at {Text.Amount(DisappearsAt)}",
    };
}
