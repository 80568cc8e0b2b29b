using CsCheck;

namespace IncreasedLimits.Tests.Severities;

/// <summary>The laws that every severity obeys.</summary>
public class LawTests
{
    private static readonly Gen<double> Amounts = Seeded.LogUniform(0.1, 1e8);
    private static readonly Gen<double> Shares = Gen.Double.Unit.Select(u => 0.02 + (0.96 * u));

    public static TheoryData<string> All => Examples.All;

    public static TheoryData<string> Continuous => Examples.Continuous;

    [Theory]
    [MemberData(nameof(All))]
    public void The_limited_value_is_increasing_concave_and_at_most_the_limit(string name)
    {
        Severity severity = Examples.Named(name);
        Gen.Select(Amounts, Amounts).ForAll(pair =>
        {
            (double limit, double step) = pair;
            double low = severity.LimitedExpectedValue(limit);
            double middle = severity.LimitedExpectedValue(limit + step);
            double high = severity.LimitedExpectedValue(limit + step + step);

            low.Should().BePositive().And.BeLessThanOrEqualTo(limit).And.BeLessThanOrEqualTo(middle * (1 + 1e-13));
            (middle * (1 + 1e-13)).Should().BeGreaterThanOrEqualTo((low + high) / 2);
        });
    }

    [Theory]
    [MemberData(nameof(Continuous))]
    public void The_slope_of_the_limited_value_is_the_survival_and_that_of_the_cdf_is_the_density(string name)
    {
        Severity severity = Examples.Named(name);
        Shares.Select(severity.Quantile)
            .Where(x => x > 1e-100 && severity.Breakpoints.All(kink => Math.Abs((x / kink) - 1) > 1e-4)).ForAll(x =>
        {
            double Slope(Func<double, double> f) => (f(x * (1 + 1e-5)) - f(x * (1 - 1e-5))) / (2e-5 * x);

            Slope(severity.LimitedExpectedValue).ShouldBeNear(severity.Survival(x), 1e-6);
            Slope(severity.Cdf).ShouldBeNear(severity.Density(x), 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Cdf_survival_density_and_their_logs_agree(string name)
    {
        Severity severity = Examples.Named(name);
        Amounts.ForAll(x =>
        {
            (severity.Cdf(x) + severity.Survival(x)).ShouldBeNear(1, 1e-14);
            Math.Exp(severity.LogSurvival(x))
                .Should().BeApproximately(severity.Survival(x), (1e-12 * severity.Survival(x)) + 1e-300);
            Math.Exp(severity.LogCdf(x)).Should().BeApproximately(severity.Cdf(x), (1e-12 * severity.Cdf(x)) + 1e-14);
            Math.Exp(severity.LogDensity(x))
                .Should().BeApproximately(severity.Density(x), (1e-12 * severity.Density(x)) + 1e-300);
            severity.ProbabilityBetween(x, 1.001 * x)
                .Should().BeApproximately(severity.Survival(x) - severity.Survival(1.001 * x), 1e-14);
        });
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Adjacent_layers_add_in_every_order(string name)
    {
        Severity severity = Examples.Named(name);
        Gen.Select(Amounts, Amounts, Amounts, Gen.Int[0, 3]).ForAll(draw =>
        {
            double attachment = draw.Item4 == 0 ? 0 : Math.Ceiling(draw.Item1), first = Math.Ceiling(draw.Item2);
            double second = draw.Item4 == 1 ? double.PositiveInfinity : draw.Item3;
            double Lower(int order) => severity.LayerMoment(new Layer(attachment, first), order);
            double Upper(int order) => severity.LayerMoment(new Layer(attachment + first, second), order);
            double Whole(int order) => severity.LayerMoment(new Layer(attachment, first + second), order);

            // A claim reaches the upper layer only when it has filled the lower one.
            if (severity.Survival(attachment) is 0 or > 1e-250)
            {
                Whole(1).ShouldBeNear(Lower(1) + Upper(1), 1e-11);
                Whole(2).ShouldBeNear(Lower(2) + (2 * first * Upper(1)) + Upper(2), 1e-11);
                Whole(3).ShouldBeNear(Lower(3) + (3 * first * first * Upper(1)) + (3 * first * Upper(2)) + Upper(3), 1e-11);
            }
        }, count: 60);
    }

    [Theory]
    [MemberData(nameof(Continuous))]
    public void Quantiles_invert_in_both_tails(string name)
    {
        Severity severity = Examples.Named(name);
        Seeded.LogUniform(1e-12, 1).Select(Gen.Bool).ForAll(draw =>
        {
            double probability = draw.Item2 ? draw.Item1 : Math.Pow(draw.Item1, 0.1);

            // Where the cdf is steep no double meets the probability, so it must lie between two close neighbours.
            double x = severity.Quantile(probability), y = severity.InverseSurvival(probability);
            probability.Should().BeInRange(
                (severity.Cdf(x * (1 - 1e-12)) * (1 - 1e-11))
                    - (x < 1e-300 ? 1 : 1e-15), (severity.Cdf(x * (1 + 1e-12)) * (1 + 1e-11)) + 1e-15);
            probability.Should().BeInRange(
                severity.Survival(y * (1 + 1e-12)) * (1 - 1e-11),
                y < 1e-300 ? 1 : severity.Survival(y * (1 - 1e-12)) * (1 + 1e-11));
        });
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Scaling_commutes_with_limits_layers_and_quantiles(string name)
    {
        Severity severity = Examples.Named(name);
        Gen.Select(Seeded.LogUniform(1e-3, 1e3), Shares.Select(p => Math.Max(1.01 * severity.Quantile(p), 1)), Amounts,
            Gen.Int[1, 3]).ForAll(draw =>
        {
            (double factor, double x, double width, int order) = draw;
            Severity scaled = severity.Scaled(factor);

            scaled.Survival(factor * x).ShouldBeNear(severity.Survival(x), 1e-11);
            scaled.Quantile(0.77).ShouldBeNear(factor * severity.Quantile(0.77), 1e-11);
            scaled.LimitedExpectedValue(factor * width).ShouldBeNear(factor * severity.LimitedExpectedValue(width), 1e-12);
            scaled.LayerMoment(new Layer(factor * x, factor * width), order)
                .ShouldBeNear(Math.Pow(factor, order) * severity.LayerMoment(new Layer(x, width), order), 1e-10);
        }, count: 30);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Samples_match_the_distribution_and_repeat_with_their_seed(string name)
    {
        const int Count = 20_000;
        Severity severity = Examples.Named(name);
        double[] sample = severity.Sample(Count, seed: 7);

        // Dvoretzky, Kiefer and Wolfowitz: a larger gap anywhere has a probability below 1e-4.
        foreach (double x in Enumerable.Range(1, 19).Select(i => 1.000001 * severity.Quantile(i / 20.0)))
        {
            ((double)sample.Count(size => size <= x) / Count).Should().BeApproximately(severity.Cdf(x), 2.23 / Math.Sqrt(Count));
        }

        double limit = severity.Quantile(0.99), mean = severity.LimitedExpectedValue(limit);
        double standardError = Math.Sqrt((severity.LimitedMoment(limit, 2) - (mean * mean)) / Count);
        sample.Average(size => Math.Min(size, limit)).Should().BeApproximately(mean, 4 * standardError);
        severity.Sample(50, seed: 7).Should().Equal(sample[..50]).And.NotEqual(severity.Sample(50, seed: 8));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_mean_excess_and_the_central_moments_follow_from_the_raw_ones(string name)
    {
        Severity severity = Examples.Named(name);
        (double mean, double second, double third) = (severity.Mean, severity.Moment(2), severity.Moment(3));

        foreach (double x in new[] { 0, severity.Quantile(0.3), severity.Quantile(0.6), severity.Quantile(0.999) }
            .Where(x => severity.Survival(x) > 0))
        {
            severity.MeanExcess(x).ShouldBeNear((mean - severity.LimitedExpectedValue(x)) / severity.Survival(x), 1e-7);
        }

        severity.Variance.ShouldBeNear(double.IsFinite(second) ? second - (mean * mean) : second, 1e-11);
        if (double.IsFinite(second))
        {
            severity.CoefficientOfVariation.ShouldBeNear(Math.Sqrt((second / mean / mean) - 1), 1e-11);
            severity.Skewness
                .ShouldBeNear((third - (3 * mean * second) + (2 * mean * mean * mean)) / Math.Pow(severity.Variance, 1.5), 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Continuous))]
    public void The_ends_of_the_range_are_exact(string name)
    {
        Severity severity = Examples.Named(name);
        const double Unlimited = double.PositiveInfinity;

        (severity.Survival(0), severity.Cdf(0), severity.LimitedExpectedValue(0), severity.LayerExpectedValue(default))
            .Should().Be((1, 0, 0, 0));
        (severity.Survival(Unlimited), severity.Cdf(Unlimited), severity.Density(Unlimited)).Should().Be((0, 1, 0));
        severity.Cdf(severity.Quantile(0)).Should().Be(0);
        severity.InverseSurvival(1).Should().Be(severity.Quantile(0));
        severity.Quantile(1).Should().Be(name switch
        {
            "truncated above" => 2e5,
            "truncated to the far tail" => 5e7,
            "tabulated" => 1e6,
            _ => Unlimited,
        });
    }
}
