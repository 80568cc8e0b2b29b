using IncreasedLimits.Factors;

namespace IncreasedLimits.Docs.Tests;

public class RatingEnginesGuide
{
    [Fact]
    public void A_policy_is_rated()
    {
        #region rating-lookup
        var table = new PublishedTable(100_000, [100_000, 500_000, 1_000_000], [1.00, 1.55, 1.80]);

        // Once, at start-up.
        FactorLookup lookup = table.ToLookup(new()
        {
            Interpolation = FactorInterpolation.Linear,
            Above = Extrapolation.Riebesell(doublingRate: 0.10),
            Decimals = 2,
            Rounding = MidpointRounding.AwayFromZero,
        });

        // For each policy, on any thread.
        decimal premium = 1_200m * lookup.FactorAt(750_000); // 1.675 rounds to 1.68
        #endregion

        premium.Should().Be(2016m);
    }
}
