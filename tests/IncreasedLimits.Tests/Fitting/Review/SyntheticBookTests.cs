using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class SyntheticBookTests
{
    [Fact]
    public void A_seed_fixes_the_claims()
    {
        SyntheticBook.Generate(50, seed: 1).Claims.Should().Equal(SyntheticBook.Generate(50, seed: 1).Claims);
        SyntheticBook.Generate(50, seed: 2).Claims.Should().NotEqual(SyntheticBook.Generate(50, seed: 1).Claims);
        FluentActions.Invoking(() => SyntheticBook.Generate(0, 1)).Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void The_true_severity_moves_with_the_date_and_a_large_deductible_removes_most_claims()
    {
        var book = SyntheticBook.Generate(2_000, seed: 1);

        book.TrueSeverityAt(new(2023, 7, 1)).Mean.ShouldBeNear(book.TrueSeverity.Mean / Math.Pow(1.05, 4), 1e-4);

        // One policy in twenty has this deductible, and under a quarter of the losses pass it.
        book.Claims.Count(claim => claim.Attachment == 25_000).Should().BeInRange(1, 40);
    }

    [Fact]
    public void The_example_has_limits_deductibles_growth_and_large_claims_that_settle_late()
    {
        var claims = SyntheticBook.Example().Claims;
        var byYear = claims.CountBy(claim => claim.PaymentDate!.Value.Year).ToDictionary();
        var byLag = claims.ToLookup(claim => Math.Min(claim.PaymentLag!.Value, 5), claim => claim.Payment);

        claims.Count(claim => claim.Payment > 0 && claim.PaymentDate >= claim.AccidentDate).Should().Be(50_000);
        claims.Count(claim => claim.IsCensored).Should().BeGreaterThan(100);
        claims.Count(claim => claim.Attachment > 0).Should().BeGreaterThan(5_000);
        byYear.Keys.Should().BeEquivalentTo([2021, 2022, 2023, 2024, 2025]);
        ((double)byYear[2025] / byYear[2021]).ShouldBeNear(Math.Pow(1.2, 4), 0.05);
        Enumerable.Range(1, 5).Select(lag => byLag[lag].Average()).Should().BeInAscendingOrder();
    }
}
