using CsCheck;
using IncreasedLimits.Trend;
using Xunit.Abstractions;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class VaryingTrendTests(ITestOutputHelper output)
{
    private static readonly SizeTrend Power = SizeTrend.Power(0.904, 0.02);
    private static readonly SizeTrend Shifted = SizeTrend.ShiftedPower(0.81, 0.041, 2500);

    private static readonly Dictionary<string, Severity> Severities = new()
    {
        ["lognormal"] = RosenbergHalpert,
        ["gamma"] = new GammaSeverity(0.5, 20_000),
        ["weibull"] = new WeibullSeverity(2.5, 5000),
        ["shiftedPareto"] = new ShiftedParetoSeverity(4.5, 20_000),
        ["pareto"] = new ParetoSeverity(1.25, 5000),
        ["mixedExponential"] = new MixedExponentialSeverity([0.75, 0.25], [2000, 300_000]),
        ["exponential"] = new ExponentialSeverity(7000),
        ["transformedPareto"] = new TransformedParetoSeverity(2, 1.5, 9000),
        ["mixture"] = new MixtureSeverity([0.5, 0.5], [Miccolis, new GammaSeverity(2, 100)]),
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Limited_values_and_layer_moments_match_the_reference(bool asOwnFunction)
    {
        IReadOnlyList<CsvRow> rows = CsvRow.Read(Repository.File("tests/reference/trend.csv"));
        rows.Should().HaveCountGreaterThan(500);
        double worstLimited = 0, worstOther = 0;
        foreach (IGrouping<string, CsvRow> model in rows.GroupBy(row => row.Text("severity") + row.Text("level")))
        {
            CsvRow first = model.First();
            SizeTrend trend = (first.Text("form") switch
            {
                "power" => SizeTrend.Power(first["level"], first["slope"]),
                "shiftedPower" => SizeTrend.ShiftedPower(first["level"], first["slope"], first["shift"]),
                "logarithmic" => SizeTrend.Logarithmic(first["level"], first["slope"]),
                _ => SizeTrend.Reciprocal(first["level"], first["slope"]),
            }).WithFloor(first["floor"]);
            (Severity severity, double years) = (Severities[first.Text("severity")], first["years"]);
            Severity trended = asOwnFunction
                ? severity.Transformed(x => x * Math.Pow(trend.FactorAt(x), years))
                : severity.Trended(trend, years);
            foreach (CsvRow row in model)
            {
                double actual = trended.LayerMoment(new Layer(row["attachment"], row["width"]), (int)row["order"]);
                bool limited = row["attachment"] == 0 && row["order"] == 1;
                actual.ShouldBeNear(row["value"], limited ? 1e-12 : 1e-10, row.ToString());
                ref double worst = ref limited ? ref worstLimited : ref worstOther;
                worst = Math.Max(worst, RelativeError.Of(actual, row["value"]));
            }
        }

        output.WriteLine(
            FormattableString.Invariant($"Worst of {rows.Count}: limited values {worstLimited:G2}, others {worstOther:G2}"));
    }

    [Theory]
    [InlineData("lognormal", typeof(LognormalSeverity))]
    [InlineData("weibull", typeof(WeibullSeverity))]
    [InlineData("exponential", typeof(WeibullSeverity))]
    [InlineData("pareto", typeof(ParetoSeverity))]
    [InlineData("shiftedPareto", typeof(TransformedParetoSeverity))]
    [InlineData("transformedPareto", typeof(TransformedParetoSeverity))]
    [InlineData("mixedExponential", typeof(MixtureSeverity))]
    [InlineData("mixture", typeof(MixtureSeverity))]
    public void A_power_has_a_closed_form_that_agrees_with_the_general_transform(string name, Type family)
    {
        foreach (double years in new[] { 3, -4.5 })
        {
            Severity closed = Severities[name].Trended(Power, years);
            Severity general = Severities[name].Transformed(x => Math.Pow(0.904, years) * Math.Pow(x, 1 + (0.02 * years)));
            closed.Should().BeOfType(family);
            general.Mean.ShouldBeNear(closed.Mean, 1e-12);
            general.Variance.ShouldBeNear(closed.Variance, 1e-10);
            foreach (double survival in new[] { 0.999, 0.4, 1e-30 })
            {
                double size = closed.InverseSurvival(survival);
                general.InverseSurvival(survival).ShouldBeNear(size, 1e-12);
                general.Survival(size).ShouldBeNear(survival, 1e-10);
                general.Cdf(size).ShouldBeNear(1 - survival, 1e-10);
                general.Density(size).ShouldBeNear(closed.Density(size), 1e-10);
                general.MeanExcess(size).ShouldBeNear(closed.MeanExcess(size), 1e-10);
            }
        }
    }

    [Fact]
    public void The_general_transform_is_as_accurate_as_the_closed_form_for_any_parameters() =>
        Gen.Select(
            Gen.Int[0, 3], Seeded.LogUniform(0.2, 30), Seeded.LogUniform(1e-3, 1e9), Gen.Double[-0.08, 0.15], Gen.Double[-60, 0])
            .ForAll(drawn =>
            {
                (int family, double shape, double scale, double slope, double logSurvival) = drawn;
                Severity severity = family switch
                {
                    0 => new LognormalSeverity(Math.Log(scale), 1 / shape),
                    1 => new WeibullSeverity(shape, scale),
                    2 => new ParetoSeverity(shape, scale),
                    _ => new ShiftedParetoSeverity(shape, scale),
                };
                var trend = SizeTrend.Power(0.9, slope);
                (Severity closed, Severity general) =
                    (severity.Trended(trend, 6), new ScaledSeverity(severity, 1).Trended(trend, 6));
                double size = closed.InverseSurvival(Math.Exp(logSurvival));
                general.LimitedExpectedValue(size).ShouldBeNear(closed.LimitedExpectedValue(size), 1e-12);
                general.Mean.ShouldBeNear(closed.Mean, 1e-10);
                foreach (Layer layer in new[] { new Layer(size, size * 1e-10), new Layer(size, size), Layer.Above(size) })
                {
                    general.LayerMoment(layer, 2).ShouldBeNear(closed.LayerMoment(layer, 2), 1e-10);
                }
            }, count: 150);

    [Fact]
    public void Extreme_arguments_give_a_number_or_a_documented_exception()
    {
        double[] extremes = [0, 1e-300, 1e-9, 0.5, 1, 3, 1e9, 1e300, -1e-9, -0.5, -1e300, Unlimited, double.NaN];
        int results = 0;
        Gen.Select(Gen.Int[0, 3], Gen.OneOfConst([.. Severities.Values]), Gen.Int[0, 12].Select(i => extremes[i]).Array[6])
            .ForAll(drawn =>
        {
            (int form, Severity severity, double[] x) = drawn;
            try
            {
                (double level, double floor, double size) =
                    (Math.Abs(x[0]), Math.Abs(x[3]), double.IsNaN(x[5]) ? 1 : Math.Abs(x[5]));
                SizeTrend trend = form == 0 ? SizeTrend.Power(level, x[1])
                    : form == 1 ? SizeTrend.ShiftedPower(level, x[1], Math.Abs(x[2]))
                    : form == 2 ? SizeTrend.Logarithmic(level, x[1])
                    : SizeTrend.Reciprocal(level, x[1]);
                Severity trended = severity.Trended(trend.WithFloor(floor), x[4]);
                trended.Survival(size).Should().BeInRange(0, 1);
                trended.Density(size).Should().BeInRange(0, Unlimited);
                trended.Quantile(0.3).Should().BeInRange(0, Unlimited);
                trended.LimitedExpectedValue(size).Should().BeInRange(0, size);
                results++;
            }
            catch (Exception error) when (error is ArgumentException { ParamName: not "x" } or CalculationException)
            {
                error.Message.Should().NotBeEmpty();
            }
        }, count: 2000);
        results.Should().BeGreaterThan(20);
    }

    [Fact]
    public void Parameters_beyond_a_familys_range_fall_back_on_the_general_transform() =>
        new TransformedParetoSeverity(100, 0.05, 1).Trended(SizeTrend.Power(1, 0.25), 4)
            .Survival(1).ShouldBeNear(Math.Pow(2, -100), 1e-12);

    [Fact]
    public void No_years_or_no_slope_leave_the_family_alone()
    {
        Severities["gamma"].Trended(Shifted, 0).Should().BeSameAs(Severities["gamma"]);
        Severities["gamma"].Trended(SizeTrend.Logarithmic(2, 0), 3)
            .Should().BeOfType<GammaSeverity>().Which.Scale.Should().Be(160_000);
    }

    [Fact]
    public void The_density_integrates_to_the_probability_in_every_form()
    {
        SizeTrend[] trends =
        [
            Power.WithFloor(500),
            Shifted,
            SizeTrend.Logarithmic(0.5, 0.38).WithFloor(100),
            SizeTrend.Reciprocal(1.3, 90).WithFloor(500),
        ];
        foreach (Severity trended in trends.Select(trend => Severities["gamma"].Trended(trend, 3)))
        {
            foreach (double size in new[] { 20, 3000, 80_000 })
            {
                double step = size * 1e-5;
                trended.Density(size).ShouldBeNear((trended.Cdf(size + step) - trended.Cdf(size - step)) / (2 * step), 1e-8);
            }
        }
    }

    [Theory]
    [InlineData(0.5, Unlimited)]
    [InlineData(2, 0.5)]
    [InlineData(3, 0)]
    public void The_density_at_0_is_its_limit(double shape, double expected) =>
        new GammaSeverity(shape, 1).Trended(SizeTrend.Power(1, 1), 1).Density(0).ShouldBeNear(expected, 1e-12);

    [Fact]
    public void A_moment_diverges_where_the_trended_tail_makes_it()
    {
        new ShiftedParetoSeverity(1.1, 1000).Trended(Shifted, 4).Mean.Should().Be(Unlimited);
        new ShiftedParetoSeverity(0.95, 1000).Trended(Shifted, -4).Mean.Should().BeInRange(1, 1e6);
        Severity logarithmic = new ParetoSeverity(2, 1000).Trended(SizeTrend.Logarithmic(0.5, 0.38), 1);
        logarithmic.Moment(2).Should().Be(Unlimited);
        logarithmic.LayerMoment(Layer.Above(1e6), 2).Should().Be(Unlimited);
    }

    [Fact]
    public void A_form_needs_no_floor_where_the_claims_start_above_its_domain()
    {
        // One year of a - b / x takes x to a x - b.
        Severity trended = new ParetoSeverity(3, 1000).Trended(SizeTrend.Reciprocal(1.2, 300), 1);
        trended.Mean.ShouldBeNear((1.2 * 1500) - 300, 1e-12);
        trended.Quantile(0).ShouldBeNear(900, 1e-15);
        trended.LimitedExpectedValue(800).ShouldBeNear(800, 1e-14);
    }

    [Fact]
    public void A_list_of_losses_is_trended_loss_by_loss()
    {
        Severity trended = TabulatedSeverity.FromLosses([0, 4, 9]).Trended(SizeTrend.Power(2, 0.5), 1);
        trended.Should().BeOfType<TabulatedSeverity>().Which.Sizes.Should().Equal(0, 16, 54);
        TabulatedSeverity.FromLosses([1, Math.BitIncrement(1), 5]).Transformed(x => x + 100)
            .Survival(101).ShouldBeNear(1 / 3.0, 1e-15);
        HasNoResult(() => TabulatedSeverity.FromLosses([1e300]).Trended(Power, 10), "*beyond the range*");
    }

    [Fact]
    public void A_point_mass_stays_at_its_trended_size() =>
        Seeded.LogUniform(1, 1e9).ForAll(size =>
        {
            var point = new MixtureSeverity([1], [TabulatedSeverity.FromLosses([size])]);
            Severity trended = point.Trended(Shifted, 3);
            double image = trended.Quantile(0.5);
            image.ShouldBeNear(Shifted.TrendedSize(size, 3), 1e-15);
            (trended.Survival(Math.BitDecrement(image)), trended.Survival(image)).Should().Be((1, 0));
            trended.Mean.ShouldBeNear(image, 1e-13);
        });

    [Fact]
    public void A_table_that_ends_is_priced_up_to_its_trended_reach_and_no_further()
    {
        var table = new TabulatedSeverity([100], [0.5], SurvivalInterpolation.Linear);
        foreach (Severity squared in new[] { table.Trended(SizeTrend.Power(1, 1), 1), table.Transformed(x => x * x) })
        {
            squared.LimitedExpectedValue(10_000).ShouldBeNear(20_000 / 3.0, 1e-12);
            squared.Invoking(severity => severity.LimitedExpectedValue(10_001)).Should().Throw<ArgumentOutOfRangeException>();
        }
    }

    [Fact]
    public void A_draw_is_the_trended_draw_of_the_severity() =>
        Severities["gamma"].Trended(Shifted, 2).Sample(5, seed: 1).Should()
            .Equal(Severities["gamma"].Sample(5, seed: 1).Select(size => Shifted.TrendedSize(size, 2)));

    [Fact]
    public void A_size_whose_source_overflows_has_a_survival_only_in_a_power_tail_or_beyond_the_claims()
    {
        var root = SizeTrend.ShiftedPower(1, -0.9, 1);
        Severity pareto = new ParetoSeverity(0.01, 1).Trended(root, 1);
        pareto.Survival(1e40).ShouldBeNear(1e-4, 1e-12);
        pareto.Cdf(1e40).ShouldBeNear(0.9999, 1e-12);
        pareto.Density(1e40).ShouldBeNear(1e-45, 1e-12);
        HasNoResult(() => new LognormalSeverity(0, 100).Trended(root, 1).Survival(1e40), "*beyond the range*");
        Severities["gamma"].Trended(root, 1).Survival(1e40).Should().Be(0);
    }

    [Fact]
    public void A_trended_severity_reads_back_from_its_model_file()
    {
        SizeTrend[] trends =
        [
            Power,
            Power.WithFloor(1e4),
            Shifted.MoveBaseYear(1.5),
            SizeTrend.Logarithmic(0.5, 0.38),
            SizeTrend.Reciprocal(1.3, 9),
        ];
        foreach (Severity trended in trends.Select(
            trend => Severities["gamma"].TruncatedBelow(50).Trended(trend, 2.5).Trended(1.1)))
        {
            string json = SeverityJson.Serialize(trended);
            Severity read = SeverityJson.Parse(json);
            SeverityJson.Serialize(read).Should().Be(json);
            read.LimitedExpectedValue(1e5).Should().Be(trended.LimitedExpectedValue(1e5));
        }
    }

    [Fact]
    public void A_model_file_may_leave_out_the_floor_and_the_start_year_and_is_checked()
    {
        const string Json = """
            {"family": "trended", "form": "power", "level": 3, "slope": 1, "years": 1,
             "severity": {"family": "exponential", "mean": 2}}
            """;
        Severity read = SeverityJson.Parse(Json);
        read.Mean.ShouldBeNear(24, 1e-12);
        read.ToString().Should().Be(
            "trended(form: power, level: 3, slope: 1, floor: 0, startYear: 0, years: 1, severity: exponential(mean: 2))");
        foreach ((string keys, string fault) in
            new[] { ("-1", "not increasing"), ("1, \"shift\": 5", "shift"), ("1, \"startYear\": 1e9", "startYear") })
        {
            Json.Replace("\"slope\": 1", $"\"slope\": {keys}", StringComparison.Ordinal).Invoking(SeverityJson.Parse)
                .Should().Throw<FormatException>().WithMessage($"*{fault}*");
        }
    }

    [Fact]
    public void A_trend_that_is_not_increasing_or_lacks_a_floor_says_so()
    {
        Rejects("trend", () => Miccolis.Trended(SizeTrend.Power(2, -0.25), 4), "*not increasing over 4 years*large claims*");
        Rejects("trend", () => Miccolis.Trended(Shifted, -30), "*not increasing*large claims*");
        Rejects("trend", () => Miccolis.Trended(SizeTrend.Logarithmic(2, -0.5).WithFloor(2), 2), "*not increasing*just above 2*");
        Rejects(
            "trend", () => Miccolis.Trended(SizeTrend.Reciprocal(1, -100).WithFloor(100), 3), "*not increasing*just above 100*");
        Rejects("trend", () => Miccolis.Trended(SizeTrend.Logarithmic(0.5, 0.38), 1), "*Give it a floor*");
        Rejects("trend", () => new ParetoSeverity(2, 10).Trended(SizeTrend.Reciprocal(1.3, 90), 1), "*Give it a floor*");
        Rejects("years", () => Miccolis.Trended(Power, double.NaN));
        Rejects("trend", () => Miccolis.Trended(null!, 1));
        Rejects("severity", () => ((Severity)null!).Trended(Power, 1));
    }
}
