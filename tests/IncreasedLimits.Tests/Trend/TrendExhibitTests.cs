using IncreasedLimits.Factors;
using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class TrendExhibitTests
{
    [Fact]
    public void Separate_trend_implies_the_sizes_of_Miccolis_exhibit_1()
    {
        var trend = new SeparateTrend(basicLimitsFactor: 1.08, excessFactor: 1.20);
        foreach (CsvRow row in Rows("miccolis-exhibit-1", 114))
        {
            (Severity severity, double tolerance) = row.Text("distribution") switch
            {
                "exponential" => (new ExponentialSeverity(1 / 2.54e-5), 1),
                "weibull" => (new WeibullSeverity(0.42045, Math.Pow(42.1898, 1 / 0.42045)), 2e-5 * row["exact"]),
                _ => ((Severity)Miccolis, 1e-3 * row["exact"]),
            };
            bool isSize = row.Text("quantity") == "alpha2";
            row.ShouldMatch(
                isSize ? trend.TrendedSize(severity, row["loss"]) : trend.FactorAt(
                    severity, row["loss"]), isSize ? tolerance : 0.001);
        }
    }

    [Fact]
    public void Uniform_trend_has_the_leverage_of_Miccolis_exhibit_5()
    {
        foreach (CsvRow row in Rows("miccolis-exhibit-5", 35))
        {
            double retention = row["retention"];
            var before = FactorTable.From(Miccolis, 25_000, [retention]);
            double actual = row.Text("quantity") switch
            {
                "ilf_before" => before.FactorAt(retention),
                "ilf_after" => before.Trended(1.09).FactorAt(retention),
                "increase_limited" => Miccolis.TrendInLayer(1.09, new Layer(0, retention)).Rate,
                "increase_layer" => Miccolis.TrendInLayer(1.09, new Layer(retention, 1_000_000)).Rate,
                "increase_excess" => Miccolis.TrendInLayer(1.09, Layer.Above(retention)).Rate,
                _ => throw Unknown(row),
            };
            row.ShouldMatch(actual, row.Text("quantity") == "ilf_before" ? 0.001 : null);
        }
    }

    [Theory]
    [InlineData("palmer-trend-limits")]
    [InlineData("palmer-trend-layers")]
    public void Six_losses_realize_the_trends_of_Palmer(string exhibit)
    {
        var losses = TabulatedSeverity.FromLosses([50_000, 250_000, 490_000, 750_000, 925_000, 1_825_000]);
        foreach (CsvRow row in Rows(exhibit, 48))
        {
            Layer layer = Layer.Between(row["lower"], row["upper"]);
            row.ShouldMatch(row.Text("quantity") switch
            {
                "before" => layer.Payment(row["loss"]),
                "after" => TabulatedSeverity.FromLosses([row["loss"]]).Trended(1.1).LayerExpectedValue(layer),
                "total_before" => 6 * losses.TrendInLayer(1.1, layer).Before,
                "total_after" => 6 * losses.TrendInLayer(1.1, layer).After,
                "realized_trend" => losses.TrendInLayer(1.1, layer).Rate,
                "total_after_indexed" => 6 * losses.TrendInLayer(1.1, layer, indexFactor: 1.1).After,
                _ => throw Unknown(row),
            });
        }
    }

    [Theory]
    [InlineData("rosenberg-halpert-table-2", 12)]
    [InlineData("rosenberg-halpert-table-3", 24)]
    public void Matched_percentiles_give_the_trends_of_Rosenberg_and_Halpert(string exhibit, int count)
    {
        foreach (IGrouping<string, CsvRow> line in Rows(exhibit, count).GroupBy(row => row.Text("line")))
        {
            // The paper gives sizes of equal probability but not the probabilities, so any will do.
            double[] Sizes(string column) => [.. line.Select(row => row[column]).Distinct()];
            Severity Year(string column) =>
                new TabulatedSeverity(Sizes(column), [0.6, 0.3, 0.1, 0.03, 0.01, 0.001], SurvivalInterpolation.Linear);
            var test = IndicatedTrend.FromMatchedPercentiles(
                [Year("size_before"), Year("size_after")], [0, line.First()["years"]], Sizes("size_before"));

            test.IsUniform(0.05).Should().BeFalse();
            foreach (CsvRow row in line)
            {
                IndicatedTrendRow found = test.Rows.Single(candidate => candidate.Size == row["size_before"]);
                row.ShouldMatch(row.Text("quantity") == "ratio" ? found.Values[1] / found.Values[0] : found.AnnualFactor - 1);
            }
        }
    }

    [Fact]
    public void The_printed_parameters_give_table_6()
    {
        foreach (CsvRow row in Rows("rosenberg-halpert-table-6", 22))
        {
            row.ShouldMatch(SizeTrend.Power(row["a"], row["b"]).FactorAt(row["loss"]));
        }
    }

    [Fact]
    public void Least_squares_on_table_5_gives_the_recomputed_parameters()
    {
        foreach (CsvRow row in Rows("rosenberg-halpert-table-6-refit", 6))
        {
            var points = Rows("rosenberg-halpert-table-5", 21).Where(point => point.Text("line") == row.Text("line")).ToList();
            SizeTrend fitted = SizeTrendFit.LeastSquares(
                points.Select(point => point["loss"]), points.Select(point => point["indicated_trend"]), TrendForm.Power).Trend;
            (row.Text("quantity") == "a" ? fitted.Level : fitted.Slope).ShouldBeNear(row["exact"], 1e-9);
        }
    }

    [Fact]
    public void The_level_solved_from_an_overall_trend_gives_table_7()
    {
        foreach (CsvRow row in Rows("rosenberg-halpert-table-7", 6))
        {
            row.ShouldMatch(Varying(1.15).FactorAt(row["loss"]));
        }
    }

    [Theory]
    [InlineData("rosenberg-halpert-table-8", 12)]
    [InlineData("rosenberg-halpert-table-9", 12)]
    [InlineData("rosenberg-halpert-table-10", 18)]
    public void Three_years_of_trend_give_the_factors_of_Rosenberg_and_Halpert(string exhibit, int count)
    {
        foreach (CsvRow row in Rows(exhibit, count))
        {
            Severity trended = row.Text("model") switch
            {
                "uniform" => RosenbergHalpert.Trended(row["overall_trend"], years: 3),
                "varying" => RosenbergHalpert.Trended(Varying(row["overall_trend"]), years: 3),
                "floored" => RosenbergHalpert.Trended(Varying(row["overall_trend"]).WithFloor(10_000), years: 3),
                _ => throw Unknown(row),
            };
            row.ShouldMatch(FactorTable.From(trended, 25_000, [row["limit"]]).FactorAt(row["limit"]));
        }
    }

    [Fact]
    public void The_figures_in_the_text_of_Rosenberg_and_Halpert_are_reproduced()
    {
        foreach (CsvRow row in Rows("rosenberg-halpert-examples", 15))
        {
            double overall = row.Has("overall_trend") ? row["overall_trend"] : 1;
            SizeTrend trend = Varying(overall), floored = trend.WithFloor(10_000);
            LognormalSeverity After(double years) => (LognormalSeverity)RosenbergHalpert.Trended(trend, years);
            double actual = row.Text("quantity") switch
            {
                "table_4_fitted_trend" => TrendOfTable4(),
                "a" => trend.Level,
                "mu_uniform" => ((LognormalSeverity)RosenbergHalpert.Trended(overall, years: 3)).Mu,
                "mu_varying" => After(3).Mu,
                "sigma_varying" => After(3).Sigma,
                "mean_growth_year_1" => After(1).Mean / After(0).Mean,
                "mean_growth_year_2" => After(2).Mean / After(1).Mean,
                "mean_growth_year_3" => After(3).Mean / After(2).Mean,
                "minimum_trend" => floored.FactorAt(1),
                "mu_below_joint" => Math.Log(RosenbergHalpert.Trended(floored, 3).Quantile(0.5)),
                "joint" => RosenbergHalpert.Trended(floored, 3).Breakpoints.Single(),
                _ => throw Unknown(row),
            };
            row.ShouldMatch(actual, row.Text("quantity") == "joint" ? 11 : null);
        }
    }

    [Fact]
    public void A_hundredfold_trend_has_the_relative_trends_of_Robertson()
    {
        foreach (CsvRow row in Rows("robertson-example", 9))
        {
            var severity = LognormalSeverity.FromMeanAndCV(1, row["cv"]);
            var trend = BasicLimitsTrend.FromTotalLimits(severity, row["r"], row["tlcc"]);
            double meanAfter = severity.Trended(row["tlcc"]).Mean;
            double actual = row.Text("quantity") switch
            {
                "x_before" => trend.SeverityBefore / severity.Mean,
                "x_after" => trend.SeverityAfter / meanAfter,
                "blcc" => trend.BasicLimitsFactor,
                "art_linear" => trend.LinearRelativeTrend,
                "art_exponential" => trend.ExponentialRelativeTrend,
                "ln_r_before" => Math.Log(trend.BasicLimit / severity.Mean),
                "ln_r_after" => Math.Log(trend.BasicLimit / meanAfter),
                "ln_r_over_x_before" => Math.Log(trend.BasicLimit / trend.SeverityBefore),
                "ln_r_over_x_after" => LogOfLimitOverSeverity(severity.Trended(row["tlcc"]), trend.BasicLimit),
                _ => throw Unknown(row),
            };
            row.ShouldMatch(actual, row.Text("quantity") == "ln_r_over_x_before" ? 0.006 : null);
        }
    }

    // The limited value is within 2e-10 of the limit, so no double holds nine digits of the gap. The integral of the cdf does.
    private static double LogOfLimitOverSeverity(Severity severity, double limit)
    {
        double share = severity.Cdf(limit) * (1 - (severity.TruncatedAbove(limit).Mean / limit));
        return share + (share * share / 2);
    }

    private static double TrendOfTable4()
    {
        List<CsvRow> years = Rows("rosenberg-halpert-table-4", 6);
        IEnumerable<Severity> severities =
            years.Select(row => new ExponentialSeverity(row["claim_size"] / -Math.Log(1 - 0.9824)));
        return IndicatedTrend.FromMatchedPercentiles(severities, years.Select(row => row["policy_year"]), [10_000])
            .Rows[0].AnnualFactor;
    }

    private static SizeTrend Varying(double overall) =>
        SizeTrend.Power(level: 1, slope: 0.02).WithOverallFactor(RosenbergHalpert, overall);

    private static List<CsvRow> Rows(string exhibit, int count) =>
        CsvRow.Exhibit(exhibit).Should().HaveCount(count).And.Subject.ToList();
}
