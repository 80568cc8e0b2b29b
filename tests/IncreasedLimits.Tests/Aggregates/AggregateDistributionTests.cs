using System.Globalization;
using System.Text.RegularExpressions;
using IncreasedLimits.Aggregates;

namespace IncreasedLimits.Tests.Aggregates;

public class AggregateDistributionTests
{
    private const double Unlimited = double.PositiveInfinity;

    private static readonly Severity Lognormal = new LognormalSeverity(9, 1.8);
    private static readonly Severity OneOrTwo = TabulatedSeverity.FromLosses([1, 2]);
    private static readonly AggregateDistribution Book = new(Lognormal, ClaimCount.Poisson(50), new Layer(0, 1e6));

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

    [Fact]
    public void Extreme_amounts_and_counts_give_a_value_in_range_or_a_refusal()
    {
        var options = new AggregateOptions { MaximumGridSize = 1 << 13, Tolerance = 1e-3 };
        ClaimCount[] counts =
            [ClaimCount.Poisson(1e-100), ClaimCount.NegativeBinomial(2, 1e6), ClaimCount.Fixed(3), ClaimCount.Poisson(1e12)];
        Severity[] severities = [Lognormal, OneOrTwo, new ParetoSeverity(0.5, 1)];
        foreach (AggregateDistribution sum in
            from severity in severities
            from count in counts
            from limit in new[] { 1e-200, 1e3, Unlimited }
            select new AggregateDistribution(severity, count, new Layer(0, limit), options))
        {
            foreach (double x in new[] { 0, double.Epsilon, 1e-300, 1, 1e30, double.MaxValue, Unlimited })
            {
                (Func<Estimate> Call, double Most)[] calls =
                [
                    (() => sum.Cdf(x), 1),
                    (() => sum.LimitedExpectedValue(x), Math.Min(x, sum.Mean * 1.001) + 1e-250),
                    (() => sum.LimitedVariance(x), (x * x) + 1e-250),
                    (() => sum.LayerExpectedValue(new Layer(1, x)), x),
                ];
                foreach ((Func<Estimate> call, double most) in calls)
                {
                    Estimate estimate = default;
                    if (Record.Exception(() => estimate = call()) is { } failure)
                    {
                        failure.Should().BeOfType<CalculationException>($"{sum} at {x}: {failure}");
                        (call == calls[1].Call && sum.ClaimCount == counts[2] && x is 0 or 1).Should().BeFalse($"{sum} at {x}");
                        continue;
                    }

                    (estimate.Value >= 0 && estimate.Value <= most && estimate.Error <= (1e-3 * estimate.Value) + 1e-250)
                        .Should().BeTrue($"{sum} at {x} gives {estimate}");
                }
            }
        }
    }

    [Theory]
    [InlineData(false, 1 << 13)]
    [InlineData(true, 1 << 13)]
    [InlineData(true, 1 << 19)]
    public void A_refusal_names_a_tolerance_that_is_then_met(bool empirical, int gridSize)
    {
        Severity severity = empirical ? TabulatedSeverity.FromLosses(Lognormal.Sample(200, seed: 1)) : Lognormal;
        Estimate At(double tolerance) =>
            new AggregateDistribution(
                severity, Book.ClaimCount, Book.ClaimLayer, new() { Tolerance = tolerance, MaximumGridSize = gridSize })
                .StopLoss(3e6);

        string message = Assert.Throws<CalculationException>(() => At(1e-10)).Message;
        message.Should().StartWith(
            "The stop-loss value at 3,000,000 cannot be computed to a tolerance of 1e-10 on a grid of at most");
        double offered = double.Parse(
            Regex.Match(message, @"A tolerance of (\S+) could be met").Groups[1].Value, CultureInfo.InvariantCulture);
        At(offered).RelativeError.Should().BeInRange(offered / 100, offered);
    }

    [Fact]
    public void Far_too_many_claims_are_refused_unless_a_bound_settles_the_answer()
    {
        var sum =
            new AggregateDistribution(Lognormal, ClaimCount.Poisson(1e12), new Layer(0, 1e6), new() { MaximumGridSize = 1024 });
        sum.Invoking(s => s.StopLoss(s.Mean)).Should().Throw<CalculationException>().WithMessage("*No tolerance could be met.");
        sum.LimitedExpectedValue(1e9).ShouldHold(1e9);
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
    public void A_fixed_step_gives_the_probabilities_of_panjers_recursion()
    {
        const double Step = 25_000;
        double[] survivals =
            [1, .. Enumerable.Range(0, 40).Select(i => Lognormal.LayerExpectedValue(new Layer(i * Step, Step)) / Step), 0];
        double[] masses = [.. survivals.Zip(survivals.Skip(1), (above, beyond) => above - beyond)];
        AggregateGrid grid = Book.ToGrid(Step);
        List<double> expected = [Math.Exp(-50 * survivals[1])];
        for (int k = 1; k < grid.Probabilities.Count; k++)
        {
            expected.Add(Enumerable.Range(1, Math.Min(k, 40)).Sum(j => 50.0 * j / k * masses[j] * expected[k - j]));
        }

        (grid.Start, grid.Step).Should().Be((0, Step));
        grid.Probabilities.Should().Equal(expected, (actual, exact) => actual >= 0 && Math.Abs(actual - exact) < 1e-13);
        expected.Sum().Should().BeApproximately(1, 1e-12);
        grid.Cdf(2.5 * Step).Should().BeApproximately(expected.Take(3).Sum(), 1e-13);
        grid.Cdf(Unlimited).Should().Be(1);
        grid.AddedVariance.ShouldBeNear(
            expected.Select((chance, k) => chance * Math.Pow((k * Step) - Book.Mean, 2)).Sum() - Book.Variance, 1e-7);
        Book.Invoking(book => book.ToGrid(1))
            .Should().Throw<CalculationException>().WithMessage("A step of 1 needs a grid of 16,777,216 *");
    }

    [Fact]
    public void A_fixed_step_keeps_the_mean_when_it_does_not_divide_the_limit()
    {
        var sum = new AggregateDistribution(Lognormal, ClaimCount.Poisson(2e4), new Layer(1000, 123_456));
        AggregateGrid grid = sum.ToGrid(5000);
        grid.Start.Should().BePositive();
        grid.Cdf(0).Should().Be(0);
        grid.Probabilities.Select((chance, k) => chance * (grid.Start + (k * grid.Step))).Sum().ShouldBeNear(sum.Mean, 1e-9);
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

    [Fact]
    public void A_tail_value_that_cannot_meet_the_tolerance_is_refused() =>
        new AggregateDistribution(
            Lognormal, ClaimCount.Poisson(2), new Layer(0, 1e5), new() { Tolerance = 1e-10, MaximumGridSize = 1 << 12 })
            .Invoking(sum => sum.TailValueAtRisk(0.9)).Should().Throw<CalculationException>().WithMessage("The tail value*");

    [Fact]
    public void A_grids_cdf_counts_its_first_amount_and_is_1_just_past_its_last()
    {
        AggregateGrid grid = new AggregateDistribution(OneOrTwo, ClaimCount.Binomial(2, 0.5)).ToGrid(1);

        grid.Cdf(0).ShouldBeNear(0.25, 1e-14);
        grid.Cdf(grid.Probabilities.Count).Should().Be(1);
    }

    [Fact]
    public void A_rare_point_mass_far_in_a_continuous_tail_is_shared_between_the_nodes_beside_it()
    {
        var severity = new MixtureSeverity(
            [1 - 2e-9, 2e-9], [new ExponentialSeverity(0.1), TabulatedSeverity.FromLosses([30.3, 40.3])]);

        IReadOnlyList<double> chances = new AggregateDistribution(severity, ClaimCount.Fixed(1)).ToGrid(1).Probabilities;

        chances[30].ShouldBeNear(0.7e-9, 1e-6);
        chances[31].ShouldBeNear(0.3e-9, 1e-6);
    }

    // Dispersal puts (e^h - 2 + e^-h) e^-x / h at each node x of an exponential, with h the step.
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(2)]
    public void A_grid_keeps_its_digits_where_limited_values_no_longer_differ(double step) =>
        ClaimGrid.Dispersed(new(new ExponentialSeverity(1), Layer.Above(0), 60), step, 0, accuracy: 1e-8)
            .Masses[(int)Math.Round(50 / step)].ShouldBeNear(((2 * Math.Cosh(step)) - 2) * Math.Exp(-50) / step, 1e-8);

    [Fact]
    public void An_amount_a_rounding_below_a_node_is_at_it() =>
        new AggregateDistribution(TabulatedSeverity.FromLosses([0.1, 0.3]), ClaimCount.Fixed(1)).ToGrid(0.1).Cdf(0.3)
            .ShouldBeNear(1, 1e-14);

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
    public void A_quantile_that_cannot_meet_the_tolerance_is_refused() =>
        new AggregateDistribution(
            Lognormal, ClaimCount.Poisson(2), new Layer(0, 1e5), new() { Tolerance = 1e-10, MaximumGridSize = 1 << 12 })
            .Invoking(sum => sum.Quantile(0.9)).Should().Throw<CalculationException>().WithMessage("The quantile at 0.9*");

    [Fact]
    public void The_cdf_at_the_smallest_possible_sum_is_its_probability() =>
        new AggregateDistribution(OneOrTwo, ClaimCount.Fixed(3)).Cdf(3).ShouldHold(0.125);

    [Fact]
    public void Arguments_out_of_range_are_named()
    {
        (string Name, Func<object> Call)[] calls =
        [
            ("severity", () => new AggregateDistribution(null!, Book.ClaimCount)),
            ("claimCount", () => new AggregateDistribution(Lognormal, null!)),
            ("x", () => Book.Cdf(double.NaN)),
            ("x", () => Book.Survival(-1)),
            ("limit", () => Book.LimitedExpectedValue(-1)),
            ("limit", () => Book.LimitedVariance(double.NaN)),
            ("attachment", () => Book.StopLoss(Unlimited)),
            ("probability", () => Book.Quantile(0)),
            ("probability", () => Book.TailValueAtRisk(1)),
            ("step", () => Book.ToGrid(0)),
            ("premiumRatios", () => Book.PriceReinstatements([-1], 0)),
            ("aggregateDeductible", () => Book.PriceReinstatements([1], Unlimited)),
            ("Tolerance", () => new AggregateOptions { Tolerance = 0.9e-10 }),
            ("Tolerance", () => new AggregateOptions { Tolerance = 0.11 }),
            ("MaximumGridSize", () => new AggregateOptions { MaximumGridSize = 1023 }),
            ("MaximumGridSize", () => new AggregateOptions { MaximumGridSize = (1 << 26) + 1 }),
        ];
        foreach ((string name, Func<object> call) in calls)
        {
            call.Should().Throw<ArgumentException>().WithParameterName(name);
        }

        Assert.Throws<InvalidOperationException>(
            () => new AggregateDistribution(Lognormal, Book.ClaimCount).PriceReinstatements([1], 0));
    }
}
