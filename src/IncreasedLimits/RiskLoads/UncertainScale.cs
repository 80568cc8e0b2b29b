using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.RiskLoads;

/// <summary>
/// An unknown factor with mean 1 that multiplies every claim of a book, such as inflation above or below the forecast.
/// Two are equal if their factors and probabilities are.
/// </summary>
public sealed class UncertainScale : IEquatable<UncertainScale>
{
    private const double MeanTolerance = 1e-6;

    /// <summary>Creates a scale that takes each of a list of factors with its probability.</summary>
    /// <param name="factors">Each from 1e-6 to 1e6. Their mean must be 1, within 1e-6.</param>
    /// <param name="probabilities">Each 0 or more. A sum within 0.001 of 1 is accepted and they are divided by it.</param>
    /// <exception cref="ArgumentException">
    /// A list is empty, the lengths differ, or a value or the mean is out of range.
    /// </exception>
    public UncertainScale(IEnumerable<double> factors, IEnumerable<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(factors);
        Factors = factors.Select(factor => Guard.InRange(factor, 1e-6, 1e6, nameof(factors))).ToArray().AsReadOnly();
        Probabilities = MixingWeights.Normalize(probabilities).AsReadOnly();
        Guard.SameLength(Probabilities.Count, nameof(probabilities), Factors.Count, nameof(factors));
        double mean = Expect(i => Factors[i]);
        if (Math.Abs(mean - 1) > MeanTolerance)
        {
            throw new ArgumentException(
                $"factors must have a mean of 1 within {Text.Number(MeanTolerance)}, but have {Text.Number(mean)}.",
                nameof(factors));
        }

        Variance = Expect(i => (Factors[i] - mean) * (Factors[i] - mean));
    }

    /// <summary>The scale that is 1 for certain.</summary>
    public static UncertainScale None { get; } = new([1], [1]);

    /// <summary>The values that the scale can take.</summary>
    public IReadOnlyList<double> Factors { get; }

    /// <summary>The probability of each value.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The variance of the scale.</summary>
    public double Variance { get; }

    /// <summary>
    /// The scale that is 1 with probability 2/3 and sqrt(3 variance) above or below it with 1/6 each. Its first five moments
    /// are those of a normal distribution.
    /// </summary>
    /// <param name="variance">From 0 to 0.33, which keeps the lowest factor above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The variance is out of its range.</exception>
    public static UncertainScale ThreePoint(double variance)
    {
        double step = Math.Sqrt(3 * Guard.InRange(variance, 0, 0.33));
        return step == 0 ? None : new([1 - step, 1, 1 + step], [1.0 / 6, 2.0 / 3, 1.0 / 6]);
    }

    /// <inheritdoc/>
    public bool Equals(UncertainScale? other) =>
        other is not null && Factors.SequenceEqual(other.Factors) && Probabilities.SequenceEqual(other.Probabilities);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as UncertainScale);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Factors.Count, Variance);

    /// <summary>The factors and their probabilities as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Factor", "Probability"],
        Factors.Select((factor, i) => new[] { Text.Fixed(factor, 4), Text.Fixed(Probabilities[i], 4) }));

    /// <summary>
    /// The expected value of a quantity given by the index of the factor. A factor that cannot occur is not asked.
    /// </summary>
    internal double Expect(Func<int, double> value)
    {
        CompensatedSum sum = default;
        for (int i = 0; i < Factors.Count; i++)
        {
            sum.Add(Probabilities[i] > 0 ? Probabilities[i] * value(i) : 0);
        }

        return sum.Value;
    }
}
