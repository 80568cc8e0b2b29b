namespace IncreasedLimits.Tests.Severities;

public class CompositionTests
{
    private static readonly ExponentialSeverity Exponential = new(1000);

    [Fact]
    public void Venters_split_Pareto_is_a_splice()
    {
        var pareto = new ShiftedParetoSeverity(1.20848, 5171.797);
        var split = new SplicedSeverity(pareto, pareto, 4000, tailProbability: 0.5913 * pareto.Survival(4000));
        var rows = CsvRow.Exhibit("venter-appendix-2").Where(row => row.Text("quantity") == "bi_lev").ToList();

        rows.Should().NotBeEmpty();
        rows.ForEach(row => split.LimitedExpectedValue(row["upper"]).ShouldBeNear(row["exact"], 1e-5));
        split.Cdf(2000).ShouldBeNear(1.40935 * pareto.Cdf(2000), 1e-5);
    }

    [Fact]
    public void Without_a_weight_the_body_keeps_its_probabilities_and_owns_the_splice_point()
    {
        var spliced = new SplicedSeverity(Exponential, new ParetoSeverity(2, 10), 3000);

        spliced.Survival(500).ShouldBeNear(Math.Exp(-0.5), 1e-15);
        spliced.Density(3000).ShouldBeNear(Math.Exp(-3) / 1000, 1e-14);
        spliced.Survival(6000).ShouldBeNear(Math.Exp(-3) / 4, 1e-14);
        spliced.Mean.ShouldBeNear((1000 * (1 - Math.Exp(-3))) + (3000 * Math.Exp(-3)), 1e-14);
    }

    [Fact]
    public void A_table_that_stops_short_can_be_given_a_tail()
    {
        var table = new TabulatedSeverity([100, 400], [0.5, 0.1], SurvivalInterpolation.Step);

        var spliced = new SplicedSeverity(table, new ParetoSeverity(3, 400), 400);

        spliced.Mean.ShouldBeNear(100 + 150 + (0.1 * 200), 1e-14);
        spliced.InverseSurvival(0.1 / 8).ShouldBeNear(800, 1e-14);
        spliced.Quantile(1).Should().Be(double.PositiveInfinity);
        spliced.Sample(200, seed: 1).Should().Contain(100).And.Contain(400).And.Contain(size => size > 400);
    }

    [Fact]
    public void An_exponential_truncated_below_has_no_memory_even_far_in_the_tail()
    {
        Severity truncated = Exponential.TruncatedBelow(2e5);

        truncated.Mean.ShouldBeNear(201_000, 1e-13);
        truncated.Variance.ShouldBeNear(1e6, 1e-11);
        truncated.Skewness.ShouldBeNear(2, 1e-10);
        truncated.Quantile(0).Should().Be(2e5);
    }

    [Fact]
    public void The_last_unit_below_an_upper_bound_keeps_its_digits()
    {
        // For a Pareto of shape 1 and threshold t, S(x) - S(u) = t (u - x) / (x u); its integral over the
        // last unit is a series in 1 / u.
        const double Upper = 1e6;
        Severity truncated = new ParetoSeverity(1, 100).TruncatedAbove(Upper);
        double kept = 1 - (100 / Upper);

        truncated.Survival(Upper - 0.125).ShouldBeNear(100 * 0.125 / (Upper - 0.125) / Upper / kept, 1e-13);
        truncated.LayerExpectedValue(new Layer(Upper - 1, 5))
            .ShouldBeNear(100 / kept * ((0.5 / Upper) + (1 / Upper / Upper / 3)) / Upper, 1e-10);
    }

    [Fact]
    public void Wrappers_collapse_when_nested()
    {
        var own = new OwnSeverity(Exponential);

        var scaled = own.Scaled(2).Scaled(3).Should().BeOfType<ScaledSeverity>().Subject;
        TruncatedSeverity truncated = own.TruncatedBelow(10).TruncatedAbove(99).TruncatedBelow(5);

        (scaled.Severity, scaled.Factor).Should().Be((own, 6));
        (truncated.Severity, truncated.Lower, truncated.Upper).Should().Be((own, 10, 99));
    }

    [Fact]
    public void A_scaled_point_mass_stays_on_its_own_side_of_its_size()
    {
        TabulatedSeverity discrete = TabulatedSeverity.FromLosses([7]);
        Seeded.LogUniform(0.01, 100).ForAll(factor =>
        {
            var scaled = new ScaledSeverity(discrete, factor);

            (scaled.Survival(Math.BitDecrement(7 * factor)), scaled.Survival(7 * factor)).Should().Be((1, 0));
        }, count: 500);
    }
}
