using System.Text.Json;
using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class LagFitTests
{
    [Fact]
    public void The_weights_match_Palmers_example()
    {
        foreach (CsvRow row in CsvRow.Exhibit("palmer-lag-weights"))
        {
            IReadOnlyList<double> weights = new LagRatios(row["r1"], row["r2"], row["r3"]).Weights(5);
            row.ShouldMatch(row.Text("quantity") == "k" ? 1 / weights[0] : weights[row.Text("quantity")[^1] - '1']);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(100)]
    public void The_weights_add_up_to_one_wherever_lags_are_pooled(int pooledLag) =>
        new LagRatios(2, 0.7, 0.9).Weights(pooledLag).Sum().ShouldBeNear(1, 1e-14);

    [Theory]
    [InlineData(-1, 1, 0.5, "r1")]
    [InlineData(1, double.NaN, 0.5, "r2")]
    [InlineData(1, 1, 1, "r3")]
    [InlineData(1, 1, -0.1, "r3")]
    public void Ratios_out_of_range_are_refused(double r1, double r2, double r3, string name) =>
        FluentActions.Invoking(() => new LagRatios(r1, r2, r3))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName(name);

    [DataFact]
    public void The_auto_injury_ratios_match_the_reference()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Repository.File("tests/reference/fits.json")));
        JsonElement reference = file.RootElement.GetProperty("ausautoBI8999.csv"), lags = reference.GetProperty("lags");

        var fit = LagFit.From(DatedClaims.AustralianAuto, PaymentYears.Whole(DatedClaims.AustralianAuto));

        fit.PaymentYears.Should().Be(new PaymentYears(1994, 1998));
        fit.ClaimCount.Should().Be(reference.GetProperty("claims").GetDouble());
        fit.Ratios.R1.ShouldBeNear(lags.GetProperty("r1").GetDouble(), 1e-6);
        fit.Ratios.R2.ShouldBeNear(lags.GetProperty("r2").GetDouble(), 1e-6);
        fit.Ratios.R3.ShouldBeNear(lags.GetProperty("r3").GetDouble(), 1e-6);
    }

    [Fact]
    public void Expected_counts_give_the_ratios_back_whatever_each_years_exposure()
    {
        double[] relative = [1, 3, 1.5, 1.2, 0.96, 0.768];
        List<Claim> claims = [.. from year in Enumerable.Range(2015, 6)
                                 from lag in Enumerable.Range(1, 6)
                                 select new Claim(1) { Weight = relative[lag - 1] * Math.Pow(2, year - 2010) }.In(year, lag)];
        claims.AddRange([new Claim(1, 5, 1).In(2019, 1), new Claim(0).In(2019, 1), new Claim(1).In(2020, 0), new(1)]);

        var fit = LagFit.From(claims, new(2019, 2020));

        ((double[])[fit.Ratios.R1, fit.Ratios.R2, fit.Ratios.R3])
            .Should().Equal([3, 0.5, 0.8], (a, b) => RelativeError.Of(a, b) < 1e-9);
        fit.ExpectedCounts.Should().Equal(fit.ObservedCounts, (a, b) => RelativeError.Of(a, b) < 1e-9);
        fit.Notes.Should().Equal("The lag ratios put 26.7% of claims beyond lag 6, the longest that the data can show.");
    }

    [Fact]
    public void Over_many_simulated_books_the_errors_have_the_stated_size_and_no_bias()
    {
        double[][] scores = [.. Enumerable.Range(0, 150).Select(seed =>
        {
            var book = SyntheticBook.Generate(1_500, seed);
            var fit = LagFit.From(book.Claims, new(2021, 2025));
            LagRatios truth = book.TrueLagRatios;
            double[] errors = [fit.Ratios.R1 - truth.R1, fit.Ratios.R2 - truth.R2, fit.Ratios.R3 - truth.R3];
            return errors.Zip(fit.StandardErrors, (error, size) => error / size!.Value).ToArray();
        })];

        foreach (int j in (int[])[0, 1, 2])
        {
            scores.Average(score => score[j]).Should().BeApproximately(0, 3 / Math.Sqrt(150));
            scores.Average(score => score[j] * score[j]).Should().BeApproximately(1, 3 * Math.Sqrt(2.0 / 150));
        }
    }

    [Fact]
    public void A_lag_that_could_show_claims_but_has_none_makes_its_ratio_zero()
    {
        var fit = LagFit.From(OneYear(60, 20), new(2000, 2002));

        fit.Ratios.R1.ShouldBeNear(1.0 / 3, 1e-9);
        (fit.Ratios.R2, fit.Ratios.R3, fit.StandardErrors[1]).Should().Be((0, 0, null));
        fit.StandardErrors[0]!.Value.ShouldBeNear(Math.Sqrt((1.0 / 60) + (1.0 / 20)) / 3, 1e-9);
        fit.LogLikelihood.ShouldBeNear((60 * Math.Log(0.75)) + (20 * Math.Log(0.25)), 1e-12);
        fit.Notes.Should().HaveCount(2).And.Contain("No ground-up claim is paid after lag 2, so R2 is 0.");
        fit.ToString().Should().StartWith("R1 0.3333, R2 0.0000, R3 0.0000, from 80 ground-up claims paid in 2000 to 2002");
        LagFit.From(OneYear(60), new(2000, 2001)).Ratios.Should().Be(new LagRatios(0, 0, 0));
    }

    [Theory]
    [InlineData(new double[] { 5, 4, 3 }, 2000, 2002, "*too few lags*R3 is unknown*")]
    [InlineData(new double[] { 5, 4, 3, 6 }, 2000, 2003, "R3 is 2.0000, not below 1*")]
    [InlineData(new double[] { 5, 4, 3, 3 }, 2000, 2003, "R3 is 1.0000, not below 1*")]
    [InlineData(new double[] { 0, 4, 3, 2 }, 2000, 2003, "*cannot be identified*")]
    [InlineData(new double[] { 5, 0, 3, 2 }, 2000, 2003, "*cannot be identified*")]
    [InlineData(new double[] { 5, 4, 3, 2 }, 2001, 2003, "*cannot be identified*")]
    [InlineData(new double[] { 5, 4, 3, 2 }, 2003, 2003, "*cannot be identified*")]
    [InlineData(new double[] { 5, 4, 3, 2 }, 2010, 2012, "*none is paid in 2010 to 2012*")]
    public void Lags_that_give_no_weights_say_why(double[] counts, int first, int last, string message) =>
        FluentActions.Invoking(() => LagFit.From(OneYear(counts), new(first, last)))
            .Should().Throw<CalculationException>().WithMessage(message);

    [Theory]
    [InlineData(1, 12, 2000, 2005)]
    [InlineData(2, 12, 2001, 2005)]
    [InlineData(1, 11, 2000, 2004)]
    [InlineData(7, 7, 2000, 2005)]
    public void A_year_is_whole_if_its_payments_start_in_January_and_end_in_December(
        int firstMonth, int lastMonth, int first, int last) =>
        PaymentYears.Whole(
            [new(1) { PaymentDate = new(2005, lastMonth, 1) }, new(1), new(1) { PaymentDate = new(2000, firstMonth, 28) }])
            .Should().Be(new PaymentYears(first, last));

    // Lags 3 to 5 have shares in the ratio 1 : r : r^2, and their claims lie a third of a lag beyond 3 on average.
    [Fact]
    public void An_empty_late_lag_that_could_show_claims_lowers_R3() =>
        LagFit.From(OneYear(60, 30, 20, 10), new(2000, 2004)).Ratios.R3.ShouldBeNear((Math.Sqrt(6) - 1) / 5, 1e-9);

    [Fact]
    public void With_three_lags_each_ratio_has_the_error_of_its_own_two_counts()
    {
        var fit = LagFit.From(OneYear(60, 30, 20), new(2000, 2003));

        fit.StandardErrors[0]!.Value.ShouldBeNear(Math.Sqrt((1.0 / 60) + (1.0 / 30)) / 2, 1e-9);
        fit.StandardErrors[1]!.Value.ShouldBeNear(Math.Sqrt((1.0 / 30) + (1.0 / 20)) * 2 / 3, 1e-9);
        fit.Notes.Should().Contain("No ground-up claim is paid after lag 3, so R3 is 0.");
    }

    [Fact]
    public void The_log_likelihood_adds_up_the_accident_years() =>
        LagFit.From([.. OneYear(60, 20), new Claim(1) { Weight = 3 }.In(2001, 1), new Claim(1).In(2001, 2)], new(2000, 2002))
            .LogLikelihood.ShouldBeNear((63 * Math.Log(0.75)) + (21 * Math.Log(0.25)), 1e-12);

    [Fact]
    public void One_whole_year_is_enough() =>
        PaymentYears.Whole([new(1) { PaymentDate = new(2000, 3, 1) }, new(1) { PaymentDate = new(2002, 9, 1) }])
            .Should().Be(new PaymentYears(2001, 2001));

    [Fact]
    public void Payments_that_cover_no_whole_year_say_so()
    {
        FluentActions.Invoking(
            () => PaymentYears.Whole([new(1) { PaymentDate = new(2000, 3, 1) }, new(1) { PaymentDate = new(2001, 9, 1) }]))
            .Should().Throw<CalculationException>();
        FluentActions.Invoking(() => PaymentYears.Whole([new(1)])).Should().Throw<CalculationException>();
        FluentActions.Invoking(() => new PaymentYears(2001, 2000))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName("last");
    }

    private static IEnumerable<Claim> OneYear(params double[] counts) =>
        counts.Index().Where(lag => lag.Item > 0).Select(lag => new Claim(1) { Weight = lag.Item }.In(2000, lag.Index + 1));
}
