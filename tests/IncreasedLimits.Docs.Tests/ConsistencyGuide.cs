using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Docs.Tests;

public class ConsistencyGuide
{
    [Fact]
    public void A_table_is_tested_repaired_and_rounded()
    {
        #region consistency-check
        var table = new PublishedTable(
            basicLimit: 100_000,
            limits: [100_000, 200_000, 300_000, 400_000, 500_000],
            factors: [1.00, 1.30, 1.40, 1.56, 1.60]);

        ConsistencyReport report = table.CheckConsistency();
        Console.WriteLine(report);                            // inconsistent at 400,000

        RepairedTable repair = table.NearestConsistent();     // 1, 1.29, 1.42, 1.55, 1.60
        RepairedTable rounded = table.RoundedConsistently(decimals: 2, new() { PinnedLimits = [200_000] });
        Console.WriteLine(rounded.Table);
        #endregion

        report.InconsistentLimits.Should().Equal(400_000);
        repair.Table.Factors.Select(factor => Math.Round(factor, 12)).Should().Equal(1, 1.29, 1.42, 1.55, 1.6);
        rounded.Table.FactorAt(200_000).Should().Be(1.3);
    }

    [Fact]
    public void Two_way_and_coinsurance_tables_are_tested()
    {
        #region consistency-two-way
        var split = new TwoWayTable(
            eachLimits: [500_000, 1_000_000],
            totalLimits: [500_000, 1_000_000, 2_000_000],
            factors: [[1.00, 1.05, 1.17], [null, 1.20, 1.28]]);
        var cells = split.CheckConsistency().InconsistentCells;               // 500,000/2,000,000

        var coinsurance = new CoinsuranceTable(requirements: [0.8, 0.9, 1.0], factors: [1.00, 0.94, 0.90]);
        var requirements = coinsurance.CheckConsistency().InconsistentLimits; // 1.0
        #endregion

        cells.Should().Equal(new TwoWayCell(500_000, 2_000_000, 1.17));
        requirements.Should().Equal(1.0);
    }
}
