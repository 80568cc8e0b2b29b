using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Docs.Tests;

public class ReviewGuide
{
    [Fact]
    public void One_call_goes_from_claims_to_factors()
    {
        #region review
        IReadOnlyList<Claim> claims = SyntheticBook.Generate(claimCount: 10_000, seed: 1).Claims;   // or your own

        var review = FactorReview.From(claims, new ReviewOptions
        {
            BasicLimit = 100_000,
            Limits = [250_000, 1_000_000, 5_000_000],
            Loadings = new Loadings { UlaeRatio = 0.08 },
            Procedure = new IsoOptions { AnnualTrendFactor = 1.05, TargetDate = new DateOnly(2027, 7, 1) },
        });

        Console.WriteLine(review);               // assumptions, steps, curve, factors with intervals, notes
        double factor = review.Table.FactorAt(1_000_000);
        #endregion

        review.Method.Should().Be(ReviewMethod.IsoProcedure);
        factor.Should().BeInRange(review.Rows[2].Interval!.Lower, review.Rows[2].Interval!.Upper);
    }

    [Fact]
    public void Each_step_can_be_called_alone()
    {
        IReadOnlyList<Claim> claims = SyntheticBook.Generate(claimCount: 10_000, seed: 1).Claims;

        #region iso-steps
        var trended = claims.Trended(annualFactor: 1.05, targetDate: new DateOnly(2027, 7, 1));
        var bounds = Enumerable.Range(0, 51).Select(i => 100 * Math.Pow(10, i / 10.0));   // 100 to 10,000,000
        var byLag = LagSurvival.From(trended, bounds, pooledLag: 5);
        var lags = LagFit.From(trended, PaymentYears.Whole(trended));
        var curve = byLag.Weighted(lags.Ratios);
        var tail = ParetoTail.Match(curve, truncationPoint: 200_000, nearSize: 500_000, farSize: 1_500_000);
        var fit = MixedExponentialFit.FromSurvival(tail.Smoothed(largestSize: 10_000_000));
        var table = FactorTable.From(fit.Severity, basicLimit: 100_000, limits: [1_000_000]);
        #endregion

        Severity truth = SyntheticBook.Generate(1, 1).TrueSeverity;
        table.FactorAt(1e6).ShouldBeNear(truth.LimitedExpectedValue(1e6) / truth.LimitedExpectedValue(1e5), 0.1);
    }
}
