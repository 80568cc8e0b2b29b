using IncreasedLimits.Layers;
using IncreasedLimits.Support;

namespace IncreasedLimits.RiskLoads;

/// <summary>
/// The risk that the whole book is priced from wrong parameters: one uncertain scale multiplies every claim, and one uncertain
/// factor every claim count. It does not diversify, so a policy's share of it grows with the book.
/// </summary>
public sealed record ParameterRisk
{
    /// <summary>Creates the assumptions for a book, with nothing uncertain yet.</summary>
    /// <param name="book">The book, with the expected number of ground-up claims as each entry's weight.</param>
    public ParameterRisk(LimitsProfile book) => Book = book ?? throw new ArgumentNullException(nameof(book));

    /// <summary>The book, with the expected number of ground-up claims as each entry's weight.</summary>
    public LimitsProfile Book { get; }

    /// <summary>The factor on every claim's size. The default is <see cref="UncertainScale.None"/>.</summary>
    public UncertainScale Scale
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Scale));
    } = UncertainScale.None;

    /// <summary>The variance of the factor, with mean 1, on every claim count: finite, 0 or more. The default is 0.</summary>
    public double CountVariance
    {
        get;
        init => field = Guard.FiniteAmount(value, nameof(CountVariance));
    }

    /// <summary>The two variances and the size of the book.</summary>
    public override string ToString() =>
        $"scale variance {Text.Amount(Scale.Variance)}, count variance {Text.Amount(CountVariance)}, "
        + $"book of {Text.Amount(Book.TotalWeight)} expected claims";
}
