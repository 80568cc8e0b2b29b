using CsCheck;
using IncreasedLimits.Aggregates;
using MathNet.Numerics.Distributions;

namespace IncreasedLimits.Tests.Aggregates;

/// <summary>Over seeded cases, the exact answer lies within each stated error, and the error within the tolerance.</summary>
public class ErrorEstimateTests
{
    private static readonly Gen<double> Tolerances = Gen.OneOfConst(1e-3, 1e-6, 1e-8);

    private static readonly Gen<double> Probabilities =
        Gen.OneOf(Seeded.LogUniform(1e-3, 0.9), Seeded.LogUniform(1e-7, 0.1).Select(tail => 1 - tail));

    // Multiples of a limit, amounts just beside them, and amounts with no relation to it.
    private static readonly Gen<double> Multiples = Gen.OneOf(
        Gen.Int[1, 3].Select(k => (double)k),
        Gen.Select(Gen.Int[1, 3], Gen.Bool, Seeded.LogUniform(1e-7, 1e-2), (k, up, gap) => k * (up ? 1 + gap : 1 - gap)),
        Seeded.LogUniform(0.05, 3.5));

    [Fact]
    public void Exponential_claims_under_a_limit_that_is_not_round() =>
        Gen.Select(Seeded.LogUniform(0.3, 12), CountsUpTo(5), Multiples, Tolerances, Probabilities).ForAll(
            c =>
            {
                (double limit, ClaimCount count, double multiple, double tolerance, double probability) = c;
                var sum = new AggregateDistribution(
                    new ExponentialSeverity(1), count, new Layer(0, limit), new() { Tolerance = tolerance });
                var exact = ExactSum.CappedExponential(limit, count, 5);
                CheckLosses(sum, exact, multiple * limit);
                CheckProbabilities(sum, exact, multiple * limit, probability);
            },
            count: 60);

    [Fact]
    public void Unlimited_gamma_claims_from_a_thousandth_of_a_claim_to_hundreds() =>
        Gen.Select(Seeded.LogUniform(1e-3, 300), Gen.OneOfConst(0, 0.1, 2), Seeded.LogUniform(0.7, 30), Gen.Double[-4, 8],
            Probabilities).ForAll(
            c =>
            {
                (double mean, double contagion, double shape, double deviations, double probability) = c;
                var count = ClaimCount.NegativeBinomial(mean, contagion / Math.Max(mean, 1));
                var sum =
                    new AggregateDistribution(new GammaSeverity(shape, 1234), count, Layer.Above(0), new() { Tolerance = 1e-5 });
                double x = Math.Max(sum.Mean + (deviations * Math.Max(sum.StandardDeviation, 1234 * shape)), 500);
                var exact = ExactSum.Gamma(shape, 1234, count);
                CheckLosses(sum, exact, x);
                CheckProbabilities(sum, exact, x, probability);
            },
            count: 8);

    [Theory]
    [InlineData(-5)]
    [InlineData(5)]
    public void A_hundred_thousand_claims(double deviations)
    {
        var sum = new AggregateDistribution(new GammaSeverity(2, 500), ClaimCount.Poisson(1e5));
        var exact = ExactSum.Gamma(2, 500, sum.ClaimCount);
        double x = sum.Mean + (deviations * sum.StandardDeviation);
        sum.LimitedExpectedValue(x).ShouldHold(exact.Limited(x));
        sum.StopLoss(x).ShouldHold(exact.StopLoss(x), truthError: 1e-9);
    }

    // Given the count, the sum of so many claims is normal but for terms far below the tolerance.
    [Fact]
    public void Many_claims_with_contagion_leave_room_for_only_a_few_steps_in_the_limit()
    {
        var severity = new LognormalSeverity(9, 1.8);
        var options = new AggregateOptions { Tolerance = 1e-4, MaximumGridSize = 1 << 17 };
        var sum = new AggregateDistribution(severity, ClaimCount.NegativeBinomial(1e4, 0.1), new Layer(0, 25_000), options);
        double mean = severity.LimitedExpectedValue(25_000), variance = severity.LimitedMoment(25_000, 2) - (mean * mean);
        double stopLoss = Enumerable.Range(5_000, 60_000).Sum(k =>
        {
            double deviation = Math.Sqrt(k * variance), z = ((k * mean) - sum.Mean) / deviation;
            return sum.ClaimCount.Probability(k) * deviation * (Normal.PDF(0, 1, z) + (z * Normal.CDF(0, 1, z)));
        });
        sum.LimitedExpectedValue(sum.Mean).ShouldHold(sum.Mean - stopLoss, 1e-4, truthError: 1e-8);
    }

    [Fact]
    public void A_few_sizes_with_or_without_a_common_step() =>
        Gen.Select(Sizes(3), CountsUpTo(10), Multiples, Gen.Bool, Probabilities).ForAll(
            c =>
            {
                (double[] sizes, ClaimCount count, double multiple, bool capped, double probability) = c;
                (AggregateDistribution sum, ExactSum exact) = Discrete(sizes, [0.5, 0.3, 0.2], capped, count, 10, new());
                CheckLosses(sum, exact, multiple * Math.Round(sizes[^1]));
                CheckProbabilities(sum, exact, multiple * Math.Round(sizes[^1]), probability);
            },
            count: 60);

    // So small a grid leaves no room to list the sums, which puts point masses between its nodes.
    [Fact]
    public void Point_masses_off_the_grid() =>
        Gen.Select(Sizes(4), Seeded.LogUniform(0.1, 0.5), Multiples, Gen.Bool, Seeded.LogUniform(1e-3, 3e-2)).ForAll(
            c =>
            {
                (double[] sizes, double chance, double multiple, bool capped, double tolerance) = c;
                var options = new AggregateOptions { Tolerance = tolerance, MaximumGridSize = 1 << 15 };
                (AggregateDistribution sum, ExactSum exact) =
                    Discrete(sizes, [0.4, 0.3, 0.2, 0.1], capped, ClaimCount.Binomial(14, chance), 14, options);
                CheckLosses(sum, exact, multiple * Math.Round(sizes[^1]));
            },
            count: 60);

    [Fact]
    public void A_point_mass_among_continuous_claims() =>
        Gen.Select(Seeded.LogUniform(0.3, 5), Seeded.LogUniform(0.01, 0.9), CountsUpTo(6), Multiples).ForAll(
            c =>
            {
                (double size, double chance, ClaimCount count, double multiple) = c;
                var severity =
                    new MixtureSeverity([chance, 1 - chance], [TabulatedSeverity.FromLosses([size]), new ExponentialSeverity(1)]);
                var sum = new AggregateDistribution(severity, count, Layer.Above(0), new() { Tolerance = 1e-3 });
                var exact = ExactSum.ExponentialOrSize(size, chance, count, 6);
                CheckLosses(sum, exact, multiple * size);
                sum.Survival(2.5 * size).ShouldHold(exact.Survival(2.5 * size), 1e-3);
            },
            count: 30);

    [Fact]
    public void The_error_of_a_product_or_a_ratio_reaches_its_farthest_corner()
    {
        new Estimate(2, 0.1).Times(new Estimate(3, 0.2)).Error.ShouldBeNear((2.1 * 3.2) - 6, 1e-14);
        new Estimate(6, 0.3).Over(new Estimate(2, 0.5)).Error.ShouldBeNear((6.3 / 1.5) - 3, 1e-14);
    }

    [Fact]
    public void Zero_and_infinity_are_exact_and_a_rounded_sum_is_not()
    {
        default(Estimate).RelativeError.Should().Be(0);
        Estimate.Rounded(double.PositiveInfinity).Plus(1).Error.Should().Be(0);
        new Estimate(1, 0).Plus(1e-16).Error.Should().BeInRange(1e-16, 1e-15);
    }

    // Cell i runs from i to i + 1, and the average of x cubed over it is ((i + 1)^4 - i^4) / 4.
    [Theory]
    [InlineData(0)]
    [InlineData(1.25)]
    [InlineData(4)]
    public void A_cubic_is_recovered_from_its_averages_over_four_cells(double x) =>
        new CellCubic([0.25, 3.75, 16.25, 43.75]).At(x).Should().BeApproximately(x * x * x, 1e-13);

    // The sum of two claims is one integral, which the combined single limit takes by quadrature and without a grid.
    [Fact]
    public void Two_claims_with_infinite_means_kinks_or_scales_far_apart() =>
        Gen.Select(
            Gen.OneOf<Severity>(
                Seeded.LogUniform(0.3, 3).Select(Severity (shape) => new ParetoSeverity(shape, 0.37)),
                Seeded.LogUniform(0.3, 1).Select(Severity (shape) => new ShiftedParetoSeverity(shape, 1)),
                Seeded.LogUniform(0.2, 3).Select(Severity (sigma) => new LognormalSeverity(0, sigma)),
                Seeded.LogUniform(1e-6, 0.1).Select(Severity (mean) => new MixedExponentialSeverity([0.9, 0.1], [mean, 5]))),
            Seeded.LogUniform(0.5, 30)).ForAll(
            c =>
            {
                (Severity severity, double x) = c;
                var sum = new AggregateDistribution(severity, ClaimCount.Fixed(2));
                var pair = new CombinedSingleLimit(severity, severity, 0, 0, 1);
                sum.LimitedExpectedValue(x).ShouldHold(pair.LimitedExpectedValue(x).Value);
                sum.LayerExpectedValue(new Layer(x, x))
                    .ShouldHold(pair.LayerExpectedValue(new Layer(x, x)).Value, truthError: 1e-10);
            },
            count: 40);

    private static Gen<ClaimCount> CountsUpTo(int most) =>
        Gen.OneOf(
            Gen.Int[1, most].Select(ClaimCount.Fixed),
            Seeded.LogUniform(2e-4, 0.9).Select(chance => ClaimCount.Binomial(most, chance)),
            Seeded.LogUniform(1e-3, 0.9).Select(chance => ClaimCount.Binomial(most, chance).ZeroTruncated()),
            Gen.Const(ClaimCount.FromProbabilities([0, 0.7, 0.2, 0.07, 0.03])));

    // Whole numbers; sizes a hair off them, whose sums fall beside the nodes of every coarse grid; and any sizes.
    private static Gen<double[]> Sizes(int length) =>
        Gen.Select(Gen.Int[0, 2], Gen.Double.Unit.Array[length], (kind, draws) => draws.Select((draw, i) => kind switch
        {
            0 => (7 * (i + 1)) + Math.Floor(6 * draw),
            1 => i + 1 + (Math.Pow(-1, i) * 1e-5 * Math.Pow(1e3, draw)),
            _ => Math.Pow(2.5, i + (0.9 * draw)),
        }).ToArray());

    private static (AggregateDistribution, ExactSum) Discrete(
        double[] sizes, double[] chances, bool capped, ClaimCount count, int mostClaims, AggregateOptions options)
    {
        double limit = capped ? Math.Floor(sizes[^1]) - (1 / Math.E) : double.PositiveInfinity;
        return (
            new(TabulatedSeverity.FromProbabilities(sizes, chances), count, new Layer(0, limit), options),
            ExactSum.Discrete([.. sizes.Select(size => Math.Min(size, limit))], chances, count, mostClaims));
    }

    private static void CheckLosses(AggregateDistribution sum, ExactSum exact, double x)
    {
        double tolerance = sum.Options.Tolerance;
        sum.LimitedExpectedValue(x).ShouldHold(exact.Limited(x), tolerance);

        // A hair below the largest sum, the exact stop-loss value is a difference of terms of the size of x P(S > x).
        double stopLoss = exact.StopLoss(x), rounding = 1e-11 + (stopLoss > 0 ? 2e-15 * x * exact.Survival(x) / stopLoss : 0);
        sum.StopLoss(x).ShouldHold(stopLoss, tolerance, rounding);
        sum.LayerExpectedValue(new Layer(x, x / 2)).ShouldHold(stopLoss - exact.StopLoss(1.5 * x), tolerance, rounding);
    }

    private static void CheckProbabilities(AggregateDistribution sum, ExactSum exact, double x, double probability)
    {
        double tolerance = sum.Options.Tolerance, quantile = exact.Quantile(probability);
        sum.Survival(x).ShouldHold(exact.Survival(x), tolerance);
        sum.Cdf(x).ShouldHold(exact.Cdf(x), tolerance);
        (Estimate atRisk, Estimate tail) = (sum.Quantile(probability), sum.TailValueAtRisk(probability));
        atRisk.ShouldHold(quantile, tolerance);

        // An exact stop-loss value may be an alternating sum, whose rounding the division magnifies.
        tail.ShouldHold(
            quantile + (exact.StopLoss(quantile) / (1 - probability)), tolerance, 1e-11 + (1e-15 / (1 - probability)));
        tail.Value.Should().BeGreaterThanOrEqualTo(atRisk.Value);
    }
}
