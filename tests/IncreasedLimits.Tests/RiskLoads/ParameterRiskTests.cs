using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.RiskLoads;

public sealed class ParameterRiskTests
{
    private static readonly Loadings Unit = new() { RiskLoad = RiskLoad.Variance(1), ExpectedClaimCount = 3, Contagion = 0.1 };
    private static readonly UncertainScale Skewed = new([0.8, 1.8], [0.8, 0.2]);

    [Fact]
    public void The_loads_match_the_formulas_at_high_precision()
    {
        FactorRow row = FactorTable.From(Miccolis, 25_000, [1e6], Unit with { ParameterRisk = SharedRisk }).Rows[0];

        // From mpmath at 50 digits.
        row.ProcessRiskLoad.ShouldBeNear(9940346558.8920526, 1e-12);
        row.ParameterRiskLoad.ShouldBeNear(8429333615.7698848, 1e-12);
        row.LimitedExpectedValue.ShouldBeNear(33346.5037959089, 1e-12);
    }

    [Fact]
    public void The_parameter_load_is_twice_the_simulated_covariance_of_a_policy_and_its_book()
    {
        // Each year draws the scale and the count factor, and then the claims of the book and of a policy that expects two.
        var random = new Random(7);
        double Total(double mean, double scale, Layer cover)
        {
            double total = 0;
            for (double time = Exponential(random); time < mean; time += Exponential(random))
            {
                total += cover.Payment(scale * 100 * Exponential(random));
            }

            return total;
        }

        double[] books = new double[200_000], policies = new double[books.Length];
        for (int year = 0; year < books.Length; year++)
        {
            double scale = random.NextDouble() < 0.8 ? 0.8 : 1.8, count = random.NextDouble() < 0.5 ? 0.7 : 1.3;
            books[year] = Total(4 * count, scale, new(0, 50)) + Total(3 * count, scale, new(40, 300));
            policies[year] = Total(2 * count, scale, new(0, 200)) / 2;
        }

        var risk = new ParameterRisk(new([new(50, 4), new(300, 40, 3)])) { Scale = Skewed, CountVariance = 0.09 };
        FactorRow row = FactorTable.From(new ExponentialSeverity(100), 200, [200], Unit with { ParameterRisk = risk }).BasicRow;

        double bookMean = books.Average(), policyMean = policies.Average();
        ShouldBeTheMeanOf(
            row.ParameterRiskLoad, [.. books.Zip(policies, (book, policy) => 2 * (book - bookMean) * (policy - policyMean))]);
    }

    [Fact]
    public void The_process_load_is_the_simulated_variance_given_the_parameters()
    {
        // Two policies under one scale differ only by chance, so half their squared difference has that variance as its mean.
        var random = new Random(11);
        double Trial(double scale) => random.NextDouble() < 0.7 ? Math.Min(scale * 100 * Exponential(random), 200) : 0;
        double[] variances =
        [
            .. Enumerable.Range(0, 200_000).Select(_ => random.NextDouble() < 0.8 ? 0.8 : 1.8)
                .Select(scale => Math.Pow(Trial(scale) + Trial(scale) - Trial(scale) - Trial(scale), 2) / 2),
        ];

        Loadings loadings = Unit.WithClaimCount(ClaimCount.Binomial(2, 0.7)) with
        {
            ParameterRisk = new(SharedRisk.Book) { Scale = Skewed },
        };
        FactorRow row = FactorTable.From(new ExponentialSeverity(100), 200, [200], loadings).BasicRow;

        ShouldBeTheMeanOf(1.4 * row.ProcessRiskLoad, variances);
    }

    [Fact]
    public void With_nothing_uncertain_only_the_process_load_is_left()
    {
        FactorRow row = FactorTable.From(Miccolis, 25_000, [1e6], Unit with { ParameterRisk = new(SharedRisk.Book) }).Rows[0];

        row.ParameterRiskLoad.Should().Be(0);
        row.Factor.ShouldBeNear(FactorTable.From(Miccolis, 25_000, [1e6], Unit).FactorAt(1e6), 1e-13);
    }

    [Fact]
    public void A_tiny_uncertainty_is_not_lost_to_rounding()
    {
        var risk = new ParameterRisk(new([new(Unlimited, 500), new(1, 1e9, 0)])) { Scale = UncertainScale.ThreePoint(1e-12) };

        FactorTable.From(new ExponentialSeverity(10), 1, [Unlimited], Unit with { ParameterRisk = risk }).Rows[0]
            .ParameterRiskLoad
            .ShouldBeNear(2 * 500 * 100 * 1e-12, 1e-8);
    }

    [Fact]
    public void A_factor_that_cannot_occur_asks_nothing_beyond_the_data()
    {
        var censored = new TabulatedSeverity([100], [0.5], SurvivalInterpolation.Linear);
        var risk = new ParameterRisk(new([new(100, 2)])) { Scale = new([0.5, 1], [0, 1]), CountVariance = 0.1 };

        FactorTable.From(censored, 100, [100], Unit with { ParameterRisk = risk }).BasicRow.ParameterRiskLoad
            .ShouldBeNear(2 * 2 * 0.1 * 75 * 75, 1e-14);
    }

    [Fact]
    public void Three_points_have_the_variance_and_the_kurtosis_of_a_normal()
    {
        var scale = UncertainScale.ThreePoint(0.04);

        scale.Variance.ShouldBeNear(0.04, 1e-14);
        scale.Factors.Zip(scale.Probabilities, (factor, chance) => chance * Math.Pow(factor - 1, 4)).Sum()
            .ShouldBeNear(0.0048, 1e-14);
        scale.Should().Be(UncertainScale.ThreePoint(0.04)).And.NotBe(UncertainScale.None);
        scale.GetHashCode().Should().Be(UncertainScale.ThreePoint(0.04).GetHashCode());
        scale.ToString().Should().MatchRegex(@"1.3464 +0.1667$");
        UncertainScale.ThreePoint(0).Should().Be(UncertainScale.None);
    }

    [Fact]
    public void Scales_are_equal_only_if_both_their_factors_and_their_probabilities_are() =>
        new UncertainScale([0.5, 1, 1.5], [0.25, 0.5, 0.25]).Should()
            .NotBe(new UncertainScale([0.5, 1, 1.5], [0.1, 0.8, 0.1]))
            .And.NotBe(new UncertainScale([0.9, 1, 1.1], [0.25, 0.5, 0.25]));

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("book", () => new ParameterRisk(null!));
        Refuses("Scale", () => SharedRisk with { Scale = null! });
        Refuses("CountVariance", () => SharedRisk with { CountVariance = -1 });
        Refuses("variance", () => UncertainScale.ThreePoint(0.34));
        Refuses("factors", () => new UncertainScale(null!, [1]));
        Refuses("factors", () => new UncertainScale([0, 2], [0.5, 0.5]));
        Refuses("factors", () => new UncertainScale([1, 2], [0.5, 0.5]), "*mean of 1*1.5*");
        Refuses("probabilities", () => new UncertainScale([1], [0.5, 0.5]));
        Refuses("loadings", () => FactorTable.From(Palmer, 1, [1], new() { ParameterRisk = SharedRisk }), "*variance*not set*");
        Refuses(
            "loadings",
            () =>
                FactorTable.From(Palmer, 1, [1], new() { ParameterRisk = SharedRisk, RiskLoad = RiskLoad.StandardDeviation(1) }),
            "*on the variance*standard deviation*");
        HasNoResult(
            () =>
                FactorTable.From(InfiniteMean, 1, [1], Unit with { ParameterRisk = new(new LimitsProfile([new(Unlimited, 1)])) }),
            "*infinite mean*");
    }

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    private static void ShouldBeTheMeanOf(double actual, double[] draws)
    {
        double standardError = Math.Sqrt(VarianceOf(draws) / draws.Length);
        standardError.Should().BeLessThan(0.015 * actual);
        actual.Should().BeApproximately(draws.Average(), 3 * standardError);
    }
}
