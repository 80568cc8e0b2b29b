using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Factors.SampleTables;

namespace IncreasedLimits.Tests.Factors;

public class ImpliedSeverityTests
{
    private static readonly FactorCurveOptions Lines = new() { Below = Extrapolation.Linear, BasicLimitSeverity = 40 };

    [Fact]
    public void The_survival_is_the_basic_limit_severity_times_the_marginal_rate()
    {
        Severity severity = Small.ToCurve(Lines).ImpliedSeverity();
        foreach ((double size, double survival) in new[] { (50, 0.4), (100, 0.2), (199, 0.2), (300, 0.08), (999, 0.04) })
        {
            severity.Survival(size).ShouldBeNear(survival, 1e-15);
        }

        severity.Should().BeOfType<TabulatedSeverity>().Which.Reach.Should().Be(1000);
        Small.ToCurve(Lines with { Above = Extrapolation.Flat }).ImpliedSeverity().Mean.ShouldBeNear(100, 1e-15);
    }

    [Theory]
    [InlineData(FactorInterpolation.Linear, false)]
    [InlineData(FactorInterpolation.Linear, true)]
    [InlineData(FactorInterpolation.Smooth, false)]
    [InlineData(FactorInterpolation.Smooth, true)]
    public void The_severity_has_the_values_of_the_curve_and_a_model_file(FactorInterpolation interpolation, bool powers) =>
        Consistent.ForAll(
        table =>
        {
            FactorCurveOptions options = Lines with { Interpolation = interpolation, BasicLimitSeverity = 5000 };
            FactorCurve curve = table.ToCurve(powers ? options with { Below = Extrapolation.Power } : options);
            Severity severity = SeverityJson.Parse(SeverityJson.Serialize(curve.ImpliedSeverity()));
            foreach (double limit in Grid(table).Prepend(table.Limits[0] / 2))
            {
                severity.LimitedExpectedValue(limit).ShouldBeNear(curve.LimitedExpectedValue(limit), 1e-11);
            }
        },
        40);

    [Fact]
    public void Riebesells_curve_implies_a_Pareto_tail_from_where_it_falls_below_the_limit()
    {
        // 20 * sqrt(x) is x at 400, where the survival 10 / sqrt(x) is one half.
        Extrapolation rule = Extrapolation.Riebesell(Math.Sqrt(2) - 1);
        Severity severity = new PublishedTable(1e4, [1e4, 4e4], [1, 2])
            .ToCurve(new() { Interpolation = FactorInterpolation.LogLog, Below = rule, Above = rule, BasicLimitSeverity = 2000 })
            .ImpliedSeverity();
        severity.Survival(399).ShouldBeNear(1, 1e-14);
        foreach (double size in new[] { 401, 1e4, 2e4, 1e12 })
        {
            severity.Survival(size).ShouldBeNear(10 / Math.Sqrt(size), 1e-13);
            severity.LimitedExpectedValue(size).ShouldBeNear(20 * Math.Sqrt(size), 1e-13);
        }

        severity.Mean.Should().Be(Unlimited);
    }

    [Fact]
    public void The_mean_is_the_unlimited_factor_times_the_basic_limit_severity()
    {
        var table = new PublishedTable(100, [100, 200, Unlimited], [1, 1.5, 3]);
        table.ToCurve(Lines with { Above = Extrapolation.Power }).ImpliedSeverity().Mean.ShouldBeNear(120, 1e-13);
        table.ToCurve(Lines with { Above = Extrapolation.Linear }).ImpliedSeverity().Mean.ShouldBeNear(120, 1e-13);
        Refused(table, Lines with { Above = Extrapolation.Flat }, "*factor at the limit unlimited*");
    }

    [Fact]
    public void A_table_that_starts_below_its_basic_limit_implies_the_same_claims()
    {
        Severity severity = Small.Rebased(200).ToCurve(Lines with { BasicLimitSeverity = 60 }).ImpliedSeverity();

        severity.Survival(50).ShouldBeNear(0.4, 1e-15);
        severity.Survival(150).ShouldBeNear(0.2, 1e-15);
    }

    [Fact]
    public void Every_claim_may_reach_the_basic_limit()
    {
        foreach (Extrapolation rule in new[] { Extrapolation.Linear, Extrapolation.Power })
        {
            Severity severity = Small.ToCurve(new() { Below = rule, BasicLimitSeverity = 100 }).ImpliedSeverity();

            severity.Survival(99).Should().Be(1);
            severity.Survival(150).ShouldBeNear(0.5, 1e-15);
        }
    }

    [Fact]
    public void A_curve_that_no_distribution_has_is_refused_with_the_cause()
    {
        Refused(Small, new() { Below = Extrapolation.Linear }, "*BasicLimitSeverity*");
        Refused(Small, new() { BasicLimitSeverity = 40 }, "*Below*");
        Refused(Miccolis, Lines, "*consistent table*350,000*");
        Refused(Small, Lines with { Above = Extrapolation.Linear }, "*infinite claims*");
        Refused(Small, Lines with { Above = Extrapolation.Riebesell(0.9) }, "*rate rises at 1,000*");
        Refused(new(100, [100, 200], [1, 2.1]), Lines, "*rate rises at 100*");
        Refused(new(100, [100, 200], [1, 2.1]), Lines with { Below = Extrapolation.Power }, "*rate rises above 0*");
        Refused(new(100, [10, 100], [0.5, 1]), Lines, "*capped at 10 would exceed*");
    }

    private static void Refused(PublishedTable table, FactorCurveOptions options, string message) =>
        table.ToCurve(options).Invoking(curve => curve.ImpliedSeverity())
            .Should().Throw<CalculationException>().WithMessage(message);
}
