using IncreasedLimits.Factors;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Docs.Tests;

public class TrendGuide
{
    [Fact]
    public void Uniform_trend()
    {
        #region trend-uniform
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);

        Severity trended = severity.Trended(factor: 1.09);
        double factor = FactorTable.From(trended, basicLimit: 25_000, limits: [100_000]).FactorAt(100_000);   // 1.905

        double limited = severity.TrendInLayer(1.09, new Layer(0, 25_000)).Rate;     // 0.038
        double excess = severity.TrendInLayer(1.09, Layer.Above(25_000)).Rate;       // 0.113
        #endregion

        factor.Should().BeApproximately(1.905, 0.0005);
        limited.Should().BeApproximately(0.038, 0.0005);
        excess.Should().BeApproximately(0.113, 0.0005);
    }

    [Fact]
    public void A_published_table()
    {
        #region trend-table
        var table = new PublishedTable(basicLimit: 100_000, limits: [100_000, 500_000, 1_000_000], factors: [1.00, 1.35, 1.52]);
        var rules = new FactorCurveOptions { Interpolation = FactorInterpolation.LogLog, Below = Extrapolation.Power };

        PublishedTable trended = table.Trended(annualFactor: 1.06, from: new(2022, 7, 1), to: new(2026, 7, 1), rules);
        #endregion

        double lowPower = Math.Log(1.35) / Math.Log(5), highPower = Math.Log2(1.52 / 1.35);
        trended.FactorAt(1_000_000).ShouldBeNear(1.52 * Math.Pow(1.06, 4 * (lowPower - highPower)), 1e-12);
    }

    [Fact]
    public void Basic_limits_trend()
    {
        #region trend-basic-limits
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);

        var trend = BasicLimitsTrend.FromBasicLimits(severity, basicLimit: 25_000, basicLimitsFactor: 1.038);
        double totalLimitsFactor = trend.TotalLimitsFactor;   // 1.089
        #endregion

        totalLimitsFactor.Should().BeApproximately(1.089, 0.0005);
    }

    [Fact]
    public void Trend_by_size()
    {
        #region trend-by-size
        var severity = new LognormalSeverity(mu: 8, sigma: 2);

        SizeTrend trend = SizeTrend.Power(level: 1, slope: 0.02)
            .WithOverallFactor(severity, annualFactor: 1.15)   // the level becomes 0.904
            .WithFloor(10_000);                                // smaller claims grow by 1.087 a year

        Severity trended = severity.Trended(trend, years: 3);
        double factor = FactorTable.From(trended, basicLimit: 25_000, limits: [5_000_000]).FactorAt(5_000_000);   // 3.79
        #endregion

        trend.Level.Should().BeApproximately(0.904, 0.0005);
        trend.FactorAt(1).Should().BeApproximately(1.087, 0.0005);
        factor.Should().BeApproximately(3.79, 0.005);
    }

    [Fact]
    public void Testing_for_uniform_trend()
    {
        #region trend-test
        Severity[] byYear = [new LognormalSeverity(8, 2), new LognormalSeverity(8.06, 2.04), new LognormalSeverity(8.12, 2.08)];

        var indicated = IndicatedTrend.FromMatchedPercentiles(byYear, years: [2022, 2023, 2024], sizes: [1e4, 1e5, 1e6]);
        bool uniform = indicated.IsUniform(tolerance: 0.01);            // false: the factors run from 1.088 to 1.193

        SizeTrendFit fit = indicated.Fit(TrendForm.Power);              // slope 0.02
        Severity projected = byYear[2].Trended(fit.Trend.MoveBaseYear(2), years: 3);
        #endregion

        uniform.Should().BeFalse();
        indicated.Rows[0].AnnualFactor.Should().BeApproximately(1.088, 0.0005);
        indicated.Rows[2].AnnualFactor.Should().BeApproximately(1.193, 0.0005);
        fit.Trend.Slope.ShouldBeNear(0.02, 1e-10);
        projected.Mean.ShouldBeNear(new LognormalSeverity(8.3, 2.2).Mean, 1e-10);
    }

    [Fact]
    public void Your_own_transform()
    {
        #region trend-own-transform
        var severity = new ExponentialSeverity(mean: 50_000);

        // The first 100,000 of each claim grows by 5%, and the rest by 20%.
        Severity trended = severity.Transformed(x => (1.05 * x) + (0.15 * Math.Max(x - 100_000, 0)), breakpoints: [100_000]);
        #endregion

        trended.Mean.ShouldBeNear(52_500 + (7500 * Math.Exp(-2)), 1e-12);
    }
}
