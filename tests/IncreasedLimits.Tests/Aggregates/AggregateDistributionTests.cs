using IncreasedLimits.Aggregates;

namespace IncreasedLimits.Tests.Aggregates;

public class AggregateDistributionTests
{
    internal const double Unlimited = double.PositiveInfinity;

    internal static readonly Severity Lognormal = new LognormalSeverity(9, 1.8);
    internal static readonly Severity OneOrTwo = TabulatedSeverity.FromLosses([1, 2]);
    internal static readonly AggregateDistribution Book = new(Lognormal, ClaimCount.Poisson(50), new Layer(0, 1e6));

    [Fact]
    public void The_reference_values_are_matched()
    {
        IReadOnlyList<CsvRow> rows = CsvRow.Read(Repository.File("tests/reference/compound.csv"));
        rows.Should().HaveCount(15);
        foreach (CsvRow row in rows)
        {
            ClaimCount count = row.Text("case") switch
            {
                "negative_binomial" => ClaimCount.NegativeBinomial(1.2, 0.1),
                "poisson_1000" => ClaimCount.Poisson(1000),
                _ => ClaimCount.FromProbabilities([0, 0.7, 0.2, 0.07, 0.03]),
            };
            var sum =
                new AggregateDistribution(new LognormalSeverity(row["mu"], row["sigma"]), count, new Layer(0, row["each_limit"]));
            sum.LimitedExpectedValue(row["total_limit"]).Value.ShouldBeNear(row["expected_loss"], 1e-6, row.ToString());
        }
    }

    // The sum is 0, or with the chance n / (1 + n) exponential with the mean 1 + n.
    [Theory]
    [InlineData(0.001, 0.5)]
    [InlineData(0.001, 25)]
    [InlineData(3, 0.01)]
    [InlineData(3, 15)]
    [InlineData(30, 2)]
    public void A_geometric_count_of_exponentials_has_its_closed_form(double n, double means)
    {
        var sum = new AggregateDistribution(new ExponentialSeverity(1), ClaimCount.NegativeBinomial(n, 1));
        double chance = n / (1 + n), mean = 1 + n, x = means * mean, tail = chance * Math.Exp(-means), limited =
            n - (mean * tail);
        sum.Survival(0).ShouldHold(chance);
        sum.Cdf(0).ShouldHold(1 - chance);
        sum.Survival(x).ShouldHold(tail);
        sum.StopLoss(x).ShouldHold(mean * tail);
        sum.LimitedExpectedValue(x).ShouldHold(limited);
        sum.LimitedVariance(x).ShouldHold((2 * mean * (limited - (x * tail))) - (limited * limited));
        sum.LayerExpectedValue(new Layer(x, 1e-9 * mean)).ShouldHold(mean * tail * 1e-9, truthError: 1e-9);
        sum.LayerExpectedValue(new Layer(x, 0.1 * mean)).ShouldHold(mean * tail * (1 - Math.Exp(-0.1)));
        sum.TailValueAtRisk(0.9999).ShouldHold(mean * (1 + Math.Log(chance / 1e-4)));

        double second = 2 * n * mean, third = 6 * n * mean * mean;
        sum.Mean.ShouldBeNear(n, 1e-14);
        sum.Variance.ShouldBeNear(second - (n * n), 1e-13);
        sum.Skewness.ShouldBeNear((third - (3 * n * second) + (2 * n * n * n)) / Math.Pow(second - (n * n), 1.5), 1e-12);
    }

    // The numbers of claims of 1 and of 2 are independent Poisson counts.
    [Theory]
    [InlineData(400)]
    [InlineData(750)]
    public void Hundreds_of_claims_of_one_or_two_are_exact(double n)
    {
        double[] chances = [.. Enumerable.Range(0, 700).Select(k => MathNet.Numerics.Distributions.Poisson.PMF(n / 2, k))];
        var exact = ExactSum.Of([.. Enumerable.Range(0, 2000).Select(total => ((double)total,
            Enumerable.Range(0, 700).Where(twos => total - (2 * twos) is >= 0 and < 700)
                .Sum(twos => chances[twos] * chances[total - (2 * twos)])))]);
        var sum = new AggregateDistribution(OneOrTwo, ClaimCount.Poisson(n));
        foreach (double x in new[] { n, 1.5 * n, (1.5 * n) + 0.5, 1.9 * n })
        {
            sum.Cdf(x).ShouldHold(exact.Cdf(x), 1e-9);
            sum.StopLoss(x).ShouldHold(exact.StopLoss(x), 1e-8);
        }

        sum.LimitedExpectedValue(1e6).ShouldHold(1.5 * n, 1e-12);
        sum.Quantile(0.995).Value.Should().Be(Math.Round(exact.Quantile(0.995)));
        sum.ToGrid(1).Cdf(1.5 * n).ShouldBeNear(exact.Cdf(1.5 * n), 1e-10);
    }

    [Fact]
    public void A_layer_on_each_claim_agrees_with_simulation()
    {
        const int Years = 100_000;
        var layer = new Layer(20_000, 150_000);
        var sum = new AggregateDistribution(Lognormal, ClaimCount.Binomial(6, 0.5), layer);
        var random = new Random(5);
        double[] totals = [.. Enumerable.Range(0, Years).Select(
            _ => Enumerable.Range(0, 6).Sum(_ => random.Next(2) == 0 ? 0 : layer.Payment(Lognormal.Sample(random))))];
        void Agrees(double value, Func<double, double> outcome)
        {
            double mean = totals.Average(outcome), variance = totals.Average(total => Math.Pow(outcome(total) - mean, 2));
            value.Should().BeApproximately(mean, 4 * Math.Sqrt(variance / Years));
        }

        double limited = sum.LimitedExpectedValue(2e5).Value;
        Agrees(limited, total => Math.Min(total, 2e5));
        Agrees(sum.LimitedVariance(2e5).Value, total => Math.Pow(Math.Min(total, 2e5) - limited, 2));
        Agrees(sum.LayerExpectedValue(new Layer(5e4, 2e5)).Value, new Layer(5e4, 2e5).Payment);
        Agrees(sum.Cdf(150_000).Value, total => total <= 150_000 ? 1 : 0);
        Agrees(sum.Cdf(149_999).Value, total => total <= 149_999 ? 1 : 0);
    }

    [Fact]
    public void One_claim_is_its_severity_far_into_the_tail()
    {
        var severity = new LognormalSeverity(7, 1);
        var sum = new AggregateDistribution(severity, ClaimCount.Fixed(1));
        sum.LayerExpectedValue(new Layer(1e7, 1e7)).ShouldHold(severity.LayerExpectedValue(new Layer(1e7, 1e7)));
        sum.Survival(1e7).ShouldHold(severity.Survival(1e7));
        sum.Quantile(0.01).ShouldHold(severity.Quantile(0.01));
    }

    [Fact]
    public void A_quantile_on_a_point_mass_is_that_point()
    {
        var two = new AggregateDistribution(TabulatedSeverity.FromProbabilities([0.1, 0.3], [0.9, 0.1]), ClaimCount.Fixed(2));
        two.Quantile(0.81).Value.ShouldBeNear(0.2, 1e-15);
        two.Quantile(0.82).Value.ShouldBeNear(0.4, 1e-15);
        two.TailValueAtRisk(0.999).Value.Should().Be(two.Quantile(0.999).Value);

        var four = new AggregateDistribution(new ExponentialSeverity(1), ClaimCount.Fixed(4), new Layer(0, 0.687951));
        four.Quantile(0.9999995559619904).Value.Should().Be(4 * 0.687951);

        var rare = new AggregateDistribution(Lognormal, ClaimCount.Poisson(0.001), new Layer(0, 12_345));
        rare.Quantile(0.9999).Value.Should().Be(12_345);
        rare.Quantile(0.99).Should().Be(default(Estimate));
        rare.TailValueAtRisk(0.99).ShouldHold(rare.Mean * 100);
    }

    [Fact]
    public void An_infinite_mean_leaves_limited_values_finite()
    {
        var sum = new AggregateDistribution(new ShiftedParetoSeverity(0.8, 1e4), ClaimCount.Poisson(3));
        new[] { sum.Mean, sum.Variance, sum.StopLoss(1e6).Value, sum.TailValueAtRisk(0.9).Value,
            sum.LimitedExpectedValue(Unlimited).Value }
            .Should().AllBeEquivalentTo(Unlimited);
        sum.Cdf(sum.Quantile(0.999).Value).Value.ShouldBeNear(0.999, 1e-6);
        sum.Invoking(s => s.Skewness).Should().Throw<CalculationException>().WithMessage("*variance is Infinity*");
    }

    [Fact]
    public void Data_that_stop_short_price_what_they_reach()
    {
        var open = new TabulatedSeverity([10, 25], [0.5, 0.2], SurvivalInterpolation.Step);
        var sum = new AggregateDistribution(open, ClaimCount.Fixed(2));
        sum.LimitedExpectedValue(25).ShouldHold((0.25 * 20) + (0.75 * 25));
        sum.Survival(25).ShouldHold(0.75);
        sum.Invoking(s => s.LimitedExpectedValue(26))
            .Should().Throw<ArgumentOutOfRangeException>().WithMessage("*reach only to 25*");
        new AggregateDistribution(open, ClaimCount.Fixed(2), new Layer(0, 25)).StopLoss(40).ShouldHold(0.25 * 10);
    }

    [Fact]
    public void A_layer_that_never_pays_is_zero()
    {
        foreach (Layer layer in new[] { default, new Layer(2, 5) })
        {
            var sum = new AggregateDistribution(OneOrTwo, ClaimCount.Poisson(3), layer);
            new[] { sum.Survival(1), sum.StopLoss(1), sum.LimitedExpectedValue(1), sum.LimitedVariance(1), sum.Quantile(0.9),
                sum.TailValueAtRisk(0.9) }
                .Should().AllBeEquivalentTo(default(Estimate));
            sum.Cdf(1).Value.Should().Be(1);
            sum.ToGrid(1).Probabilities.Should().Equal(1);
        }
    }

    // Two trials with claims of 6 or 10 in the layer: the sum is 0, 6, 10, 12, 16 or 20 in 4, 4, 4, 1, 2 and 1 cases of 16.
    [Fact]
    public void Reinstatements_match_a_case_worked_by_hand()
    {
        var sum =
            new AggregateDistribution(TabulatedSeverity.FromLosses([11, 40]), ClaimCount.Binomial(2, 0.5), new Layer(5, 10));
        double first = ((4 * 4) + (4 * 8) + (4 * 10)) / 16.0, second = ((2 * 4) + 8) / 16.0, ratio =
            (first + (0.5 * second)) / 10;
        ReinstatementPrice price = sum.PriceReinstatements([1, 0.5], aggregateDeductible: 2);
        price.ExpectedLoss.ShouldHold(first + second);
        price.InitialPremium.ShouldHold((first + second) / (1 + ratio));
        price.ExpectedReinstatementPremium.ShouldHold((first + second) * ratio / (1 + ratio));
        price.ToString().Should().Match("Expected loss  Initial premium  Reinstatement premium*6.500*4.06*2.43*");
        sum.PriceReinstatements([], 2).InitialPremium.ShouldHold(first);
        sum.PriceReinstatements([0], 0).InitialPremium.ShouldHold(8);
    }

    [Fact]
    public void It_is_a_curve_like_any_other()
    {
        var table = IncreasedLimits.Factors.FactorTable.From(Book, 1e6, [2e6]);
        table.FactorAt(2e6).ShouldBeNear(Book.LimitedExpectedValue(2e6).Value / Book.LimitedExpectedValue(1e6).Value, 1e-14);
        table.CurveDescription.Should().Be(
            "Sum of poisson(mean: 50) claims of lognormal(mu: 9, sigma: 1.8), each in the layer 1,000,000 xs 0");
    }

    // Four exponentials are a gamma of shape 4.
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void The_skewness_is_the_same_in_any_currency_unit(double mean) =>
        new AggregateDistribution(new ExponentialSeverity(mean), ClaimCount.Fixed(4)).Skewness.ShouldBeNear(1, 1e-13);

    [Fact]
    public void A_symmetric_sum_has_a_skewness_of_0_and_one_that_hardly_varies_has_none()
    {
        static double Skewness(params double[] losses) =>
            new AggregateDistribution(TabulatedSeverity.FromLosses(losses), ClaimCount.Fixed(3)).Skewness;

        Skewness(1, 2).Should().BeApproximately(0, 1e-12);
        Assert.Throws<CalculationException>(() => Skewness(1, 1.0001)).Message.Should().Contain("varies too little");
        Assert.Throws<CalculationException>(() => Skewness(1)).Message.Should().Contain("variance is 0");
    }

    [Fact]
    public void The_chance_of_no_payment_keeps_its_digits_under_any_attachment()
    {
        static AggregateDistribution Above(double attachment, ClaimCount count) =>
            new(new ExponentialSeverity(1), count, Layer.Above(attachment));

        Above(2, ClaimCount.Poisson(3)).Cdf(0).ShouldHold(Math.Exp(-3 * Math.Exp(-2)));
        Above(50, ClaimCount.Poisson(3)).Survival(0).ShouldHold(3 * Math.Exp(-50));
        Above(1e-20, ClaimCount.Fixed(2)).Cdf(0).ShouldHold(1e-40);
    }

    [Theory]
    [InlineData(0.9, 0.1)]
    [InlineData(0.8, 0.2)]
    [InlineData(0.2, 0.8)]
    [InlineData(0.1, 0.9)]
    public void The_quantile_at_the_chance_of_no_claim_is_0(double chance, double probability) =>
        new AggregateDistribution(OneOrTwo, ClaimCount.Binomial(1, chance)).Quantile(probability).Value.Should().Be(0);

    // The sum of two claims is 2, 3 or 4 in 1, 2 and 1 cases of 4.
    [Fact]
    public void A_layer_of_the_sum_may_be_unlimited_or_empty()
    {
        var sum = new AggregateDistribution(OneOrTwo, ClaimCount.Fixed(2));

        sum.LayerExpectedValue(Layer.Above(0)).ShouldHold(3);
        sum.LayerExpectedValue(Layer.Above(2.5)).ShouldHold(0.625);
        sum.LayerExpectedValue(new Layer(2.5, 0)).Should().Be(default(Estimate));
    }

    [Fact]
    public void An_attachment_lowers_the_smallest_payment() =>
        new AggregateDistribution(new ParetoSeverity(2, 10), ClaimCount.Fixed(1), Layer.Above(4)).Cdf(7)
            .ShouldHold(1 - (100 / 121.0));

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(9.5)]
    public void The_limited_variance_allows_for_a_claim_far_above_the_limit(double limit)
    {
        double[] sizes = [1, Math.Sqrt(2), 50], chances = [0.5, 0.3, 0.2];
        var count = ClaimCount.Binomial(3, 0.3);
        var exact = ExactSum.Discrete(sizes, chances, count, 3);

        new AggregateDistribution(TabulatedSeverity.FromProbabilities(sizes, chances), count).LimitedVariance(limit)
            .ShouldHold(exact.Below(limit, 2) - Math.Pow(exact.Below(limit, 1), 2));
    }

    // A claim is 2 or uniform up to 1. With none, one or two claims of 2, the limited sum has the mean 1, 2.375 or 2.5.
    [Fact]
    public void Continuous_claims_below_a_point_mass_are_not_taken_for_steps()
    {
        var severity = new MixtureSeverity(
            [0.5, 0.5], [TabulatedSeverity.FromLosses([2]), new TabulatedSeverity([1], [0], SurvivalInterpolation.Linear)]);

        new AggregateDistribution(severity, ClaimCount.Fixed(2)).LimitedExpectedValue(2.5).ShouldHold(2.0625);
    }

    [Theory]
    [InlineData(2.5)]
    [InlineData(25)]
    public void Sizes_with_no_common_step_are_listed_exactly_under_a_count_with_no_largest_value(double x)
    {
        double[] sizes = [1, Math.Sqrt(2)], chances = [0.6, 0.4];
        var sum = new AggregateDistribution(TabulatedSeverity.FromProbabilities(sizes, chances), ClaimCount.Poisson(3));
        var exact = ExactSum.Discrete(sizes, chances, sum.ClaimCount, 60);

        sum.Survival(x).ShouldHold(exact.Survival(x), 1e-10);
        sum.LimitedVariance(x).ShouldHold(exact.Below(x, 2) - Math.Pow(exact.Below(x, 1), 2), 1e-9);
    }

    // In binary, 0.1 + 0.2 is a hair above 0.3. Three of the nine pairs are truly above it.
    [Fact]
    public void A_listed_sum_a_rounding_above_an_amount_is_at_it() =>
        new AggregateDistribution(TabulatedSeverity.FromLosses([0.1, Math.Sqrt(0.02), 0.2]), ClaimCount.Fixed(2)).Cdf(0.3)
            .ShouldHold(6 / 9.0);

    // By quadrature in mpmath: the density is s e^-s up to 1 and (4 - s) e^-s up to 2, where the rest lies.
    [Theory]
    [InlineData(1.1, 0.0623727747140594)]
    [InlineData(1.37, 0.115690956027259)]
    public void The_limited_variance_is_accurate_between_the_nodes_on_both_sides_of_the_mean(double limit, double expected) =>
        new AggregateDistribution(new ExponentialSeverity(1), ClaimCount.Fixed(2), new Layer(0, 1), new() { Tolerance = 1e-8 })
            .LimitedVariance(limit).ShouldHold(expected, 1e-8);

    [Fact]
    public void Below_the_mean_the_cdf_counts_the_point_mass_at_a_multiple_of_the_limit()
    {
        var count = ClaimCount.Binomial(4, 0.7);

        new AggregateDistribution(new ExponentialSeverity(1), count, new Layer(0, 1)).Cdf(1)
            .ShouldHold(ExactSum.CappedExponential(1, count, 4).Cdf(1));
    }

    [Fact]
    public void A_quantile_keeps_its_accuracy_far_in_the_upper_tail() =>
        new AggregateDistribution(new ExponentialSeverity(1), ClaimCount.Fixed(1)).Quantile(1 - Math.Pow(2, -50))
            .ShouldHold(50 * Math.Log(2));

    [Fact]
    public void The_cdf_at_the_smallest_possible_sum_is_its_probability() =>
        new AggregateDistribution(OneOrTwo, ClaimCount.Fixed(3)).Cdf(3).ShouldHold(0.125);
}
