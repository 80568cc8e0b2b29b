using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Docs.Tests;

public class PublishedTablesGuide
{
    [Fact]
    public void A_table_becomes_a_curve()
    {
        #region published-curve
        var table = new PublishedTable(
            basicLimit: 100_000,
            limits: [100_000, 250_000, 500_000, 1_000_000],
            factors: [1.00, 1.30, 1.55, 1.80]);

        FactorCurve curve = table.ToCurve(new()
        {
            Interpolation = FactorInterpolation.Smooth,
            Below = Extrapolation.Power,
            Above = Extrapolation.Riebesell(doublingRate: 0.10),
        });

        double between = curve.FactorAt(750_000);
        double beyond = curve.FactorAt(2_000_000);                            // 1.98
        double layer = curve.LayerExpectedValue(new Layer(500_000, 500_000)); // 0.25 of the basic limit loss
        FactorRange range = table.ConsistentRangeAt(750_000);                 // 1.675 to 1.8
        #endregion

        between.Should().BeInRange(range.Lowest, range.Highest);
        beyond.ShouldBeNear(1.98, 1e-14);
        layer.ShouldBeNear(0.25, 1e-14);
        range.ToString().Should().Be("1.6750 to 1.8000");
    }

    [Fact]
    public void A_table_implies_a_severity()
    {
        #region implied-severity
        var table = new PublishedTable(100_000, [100_000, 250_000, 500_000], [1.00, 1.30, 1.55]);

        Severity severity = table
            .ToCurve(new() { BasicLimitSeverity = 12_000, Below = Extrapolation.Linear })
            .ImpliedSeverity();

        double share = severity.Survival(300_000); // 0.012
        #endregion

        share.ShouldBeNear(0.012, 1e-14);
    }
}
