using IncreasedLimits.Claims;
using IncreasedLimits.Support;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Fitting;

/// <summary>
/// Simulated liability claims whose true severity is known, for examples and for testing a method. They are not real data.
/// </summary>
/// <remarks>
/// The claims are paid in 2021 to 2025 under limits of 100,000 to 10,000,000, and a quarter of the policies have a deductible.
/// Large claims settle late, sizes rise by 5% a year, and exposure grows by 20% a year. So the book holds too many early, small
/// claims, and a fit that ignores the lags understates the factors.
/// </remarks>
public sealed class SyntheticBook
{
    private const double Growth = 1.2;
    private const double TrendFactorPerYear = 1.05;
    private const int LongestLag = 40;

    private static readonly DateOnly Target = new(2027, 7, 1);
    private static readonly PaymentYears Years = new(2021, 2025);
    private static readonly LagRatios Ratios = new(0.9, 0.6, 0.55);
    private static readonly double[] Means = [3_000, 15_000, 75_000, 400_000, 2_000_000, 10_000_000];
    private static readonly double[] Limits = [100_000, 250_000, 500_000, 1_000_000, 2_000_000, 5_000_000, 10_000_000];
    private static readonly double[] LimitShares = [0.10, 0.10, 0.15, 0.30, 0.15, 0.12, 0.08];
    private static readonly double[] Deductibles = [0, 1_000, 5_000, 25_000];
    private static readonly double[] DeductibleShares = [0.75, 0.12, 0.08, 0.05];

    // For lags 1 to 4, and for 5 and later.
    private static readonly MixedExponentialSeverity[] SeverityByLag =
    [
        new([0.70, 0.26, 0.036, 0.0037, 0.00027, 0.00003], Means),
        new([0.50, 0.38, 0.100, 0.0180, 0.00180, 0.00020], Means),
        new([0.35, 0.42, 0.180, 0.0440, 0.00530, 0.00070], Means),
        new([0.25, 0.42, 0.240, 0.0780, 0.01050, 0.00150], Means),
        new([0.18, 0.38, 0.300, 0.1150, 0.02150, 0.00350], Means),
    ];

    private SyntheticBook(int claimCount, int seed)
    {
        var random = new SeededRandom(seed);

        // A payment year's claims of a long lag come from an earlier, smaller accident year.
        double[] paid = [.. Ratios.Weights(LongestLag).Select((weight, i) => weight * Math.Pow(Growth, -i))];
        double[] lagShares = Shares(paid);
        double[] yearShares = Shares([.. Enumerable.Range(0, Years.Last - Years.First + 1).Select(i => Math.Pow(Growth, i))]);
        var claims = new Claim[claimCount];
        for (int count = 0; count < claimCount;)
        {
            claims[count] = Draw(
                1 + MixingWeights.Choose(lagShares, random), Years.First + MixingWeights.Choose(yearShares, random), random);
            count += claims[count].Payment > 0 ? 1 : 0;
        }

        (Claims, Seed) = (claims.AsReadOnly(), seed);
        IReadOnlyList<double> lagWeights = Ratios.Weights(SeverityByLag.Length);
        TrueSeverity = new(
            Means.Select((_, j) => SeverityByLag.Zip(lagWeights, (lag, weight) => weight * lag.Weights[j]).Sum()), Means);
    }

    /// <summary>The claims. Those that stayed below their deductible are not among them.</summary>
    public IReadOnlyList<Claim> Claims { get; }

    /// <summary>The seed that gave these claims.</summary>
    public int Seed { get; }

    /// <summary>The ground-up severity of all lags together, at the target date.</summary>
    public MixedExponentialSeverity TrueSeverity { get; }

    /// <summary>The ratios from which the lags were drawn.</summary>
    public LagRatios TrueLagRatios { get; } = Ratios;

    /// <summary>The true trend and the target date, 1 July 2027, as options for the ISO procedure.</summary>
    public IsoOptions Options { get; } = new() { AnnualTrendFactor = TrendFactorPerYear, TargetDate = Target };

    /// <summary>The book of the examples: 50,000 claims from seed 1.</summary>
    public static SyntheticBook Example() => new(50_000, 1);

    /// <summary>Simulates a book.</summary>
    /// <param name="claimCount">From 1 to 100,000,000.</param>
    /// <param name="seed">The same seed gives the same claims.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is out of its range.</exception>
    public static SyntheticBook Generate(int claimCount, int seed) => new(Guard.InRange(claimCount, 1, 100_000_000), seed);

    /// <summary>A label that says what the claims are.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Synthetic data, not real claims: {Text.Amount(Claims.Count)} simulated from seed {Seed}");

    /// <summary>The true severity at another date, or by default at the book's own target date.</summary>
    internal MixedExponentialSeverity TrueSeverityAt(DateOnly? date) =>
        TrueSeverity.Scaled(TrendFactor.Between(TrendFactorPerYear, Target, date ?? Target));

    private static double[] Shares(double[] amounts)
    {
        double total = amounts.Sum();
        return Array.ConvertAll(amounts, amount => amount / total);
    }

    private static Claim Draw(int lag, int paymentYear, Random random)
    {
        DateOnly accident = DayFrom(new(paymentYear - lag + 1, 1, 1), random);
        DateOnly payment = DayFrom(lag == 1 ? accident : new(paymentYear, 1, 1), random);
        double size = SeverityByLag[Math.Min(lag, SeverityByLag.Length) - 1].Sample(random)
            / TrendFactor.Between(TrendFactorPerYear, accident, Target);
        double limit = Limits[MixingWeights.Choose(LimitShares, random)];
        double deductible = Deductibles[MixingWeights.Choose(DeductibleShares, random)];
        return new(Math.Clamp(Math.Round(size - deductible, 2), 0, limit), limit, deductible)
        {
            AccidentDate = accident,
            PaymentDate = payment,
        };
    }

    /// <summary>A day from the given one to the end of its year.</summary>
    private static DateOnly DayFrom(DateOnly first, Random random) =>
        first.AddDays(random.Next(new DateOnly(first.Year, 12, 31).DayNumber - first.DayNumber + 1));
}
