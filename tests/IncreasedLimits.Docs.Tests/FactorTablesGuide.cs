using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Docs.Tests;

public sealed class FactorTablesGuide
{
    private readonly Severity severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);

    [Fact]
    public void A_table_with_loadings()
    {
        #region factor-table
        var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
        var loadings = new Loadings { AlaeAmount = 2_000, UlaeRatio = 0.08, RiskLoad = RiskLoad.Variance(2.559e-6) };

        var table = FactorTable.From(severity, basicLimit: 25_000, limits: [100_000, 1_000_000], loadings);

        Console.WriteLine(table);
        double factor = table.FactorAt(1_000_000);
        #endregion

        factor.Should().BeApproximately(4.2557, 5e-5);
        File.ReadAllText(Repository.File("docs/factor-tables.md")).Should().Contain(table.ToString());
    }

    [Fact]
    public void An_ALAE_provision()
    {
        #region alae-provision
        var history = new LimitsProfile([new(limit: 100_000, weight: 0.4), new(limit: 1_000_000, weight: 0.6)]);
        var loadings = new Loadings { AlaeAmount = Loadings.AlaeProvision(severity, history, alaeRatio: 0.25) };
        #endregion

        loadings.AlaeAmount.Should().BeApproximately(0.25 * ((0.4 * 20_824.86) + (0.6 * 33_346.50)), 0.01);
    }

    [Fact]
    public void A_target_load_with_parameter_risk()
    {
        #region parameter-risk
        var book = new LimitsProfile([new(limit: 100_000, weight: 300), new(limit: 1_000_000, weight: 200)]);
        var shared = new ParameterRisk(book) { Scale = UncertainScale.ThreePoint(variance: 0.001), CountVariance = 0.005 };

        Loadings loadings = new Loadings { ParameterRisk = shared }
            .WithClaimCount(ClaimCount.NegativeBinomial(mean: 2, contagion: 0.1))
            .WithTargetRiskLoad(severity, basicLimit: 25_000, loadRatio: 0.05, RiskPrinciple.Variance);
        #endregion

        FactorTable.From(severity, 25_000, [1e6], loadings).BasicRow.RiskLoad.Should().BeApproximately(556.47, 0.01);
    }

    [Fact]
    public void Saving_a_table()
    {
        var table = FactorTable.From(severity, 25_000, [1e6]);

        #region save-factor-table
        string json = FactorTableJson.Serialize(table);
        FactorTable loaded = FactorTableJson.Parse(json);
        #endregion

        loaded.Rows.Should().Equal(table.Rows);
    }
}
