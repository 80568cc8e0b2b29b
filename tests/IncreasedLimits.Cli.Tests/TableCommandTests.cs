using System.Globalization;
using System.Text.Json.Nodes;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Cli.Tests;

public sealed class TableCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_gives_its_published_factor_and_its_credit()
    {
        Run text = Run.Ilf("table --example"), csv = Run.Ilf("table --example --format csv");

        text.ExitCode.Should().Be(0);
        text.Output.Should().MatchRegex(@"1,000,000 .* 1\.5[12]\d");
        text.Error.Should().Contain("Li Zhu");
        csv["factor"][Array.IndexOf(csv["limit"], 1e6)].Should().BeApproximately(1.52, 0.005);
    }

    [Fact]
    public void A_model_file_of_each_family_gives_the_reference_values()
    {
        var cases = File.ReadLines(Repository.File("tests/reference/moments.jsonl")).Select(line => JsonNode.Parse(line)!)
            .Where(row => (string?)row["quantity"] == "limited" && (int?)row["order"] == 1 && (double?)row["width"] == 1e6)
            .DistinctBy(row => (string?)row["model"]!["family"]).ToList();

        cases.Should().HaveCount(9);
        foreach (JsonNode row in cases)
        {
            string model = scratch.Write("model.json", row["model"]!.ToJsonString());

            Run.Ilf("table --model {} --basic-limit 25k --limits 1M --format csv", model)["lev"][^1]
                .ShouldBeNear((double)row["value"]!, 1e-12);
        }
    }

    [Theory]
    [InlineData("--variance-load 1e-6", 1e-6, 1)]
    [InlineData("--sd-load 0.1", 0.1, 0.5)]
    public void Every_loading_enters_the_factor_in_any_culture(string load, double multiplier, double power)
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        string model = scratch.Write("model.json", """{"family": "exponential", "mean": 40000}""");
        double Cost(double limit)
        {
            const double Mean = 50_000;
            double first = Mean * (1 - Math.Exp(-limit / Mean)), second = 2 * Mean * (first - (limit * Math.Exp(-limit / Mean)));
            return ((first + 700 + (0.2 * first)) * 1.08) + (multiplier * Math.Pow(second + (0.3 * 2.5 * first * first), power));
        }

        Run run = Run.Ilf(
            $"table --model {{}} --basic-limit 25000 --limits 100000 --alae 700 --alae-ratio 0.2 --ulae-ratio 0.08 {load} "
            + "--claim-count 2.5 --contagion 0.3 --trend-factor 1.25 --format csv",
            model);

        run["limit"].Should().Equal(25_000, 100_000);
        run["factor"][1].ShouldBeNear(Cost(100_000) / Cost(25_000), 1e-13);
    }

    [Fact]
    public void The_JSON_is_a_saved_table() =>
        FactorTableJson.Parse(Run.Ilf("table --example --limits 1.1M,unlimited --format json").Output)
            .Rows.Select(row => row.Limit).Should().Equal(1_100_000, double.PositiveInfinity);

    [Fact]
    public void Aggregate_limits_match_the_reference()
    {
        string model = scratch.Write("model.json", """{"family": "lognormal", "mu": 7.6, "sigma": 2.4}""");

        Run run = Run.Ilf(
            "table --model {} --basic-limit 500000 --limits 500k,1M --aggregate-limits 1M,2M "
            + "--claim-count 1.2 --contagion 0.1 --format csv",
            model);

        run["aggregate_limit"].Should().Equal(1e6, 2e6, 1e6, 2e6);
        foreach ((double lev, double factor, double expected) in run["lev"]
            .Zip(run["factor"], [26087.774, 26091.017, 30133.224, 30334.036]))
        {
            lev.ShouldBeNear(expected / 1.2, 1e-6);
            factor.ShouldBeNear(expected / 26091.017, 1e-6);
        }
    }

    [Fact]
    public void Censored_claims_are_priced_up_to_their_reach_and_no_further()
    {
        string claims = scratch.Write("claims.csv", "Paid,Cap\n100,500\n300,300\n400,500\n500,500\n");
        const string Command = "table --claims {} --column loss=Paid --column limit=Cap --basic-limit 100 --format csv --limits";

        Run.Ilf($"{Command} 500", claims)["lev"].Should().Equal(100, 100 + (0.75 * 300) + (0.375 * 100));
        Run.Ilf($"{Command} 600", claims).ShouldFailWith("reach only to 500");
    }

    [Fact]
    public void Bad_rows_are_listed_together_or_skipped_on_request()
    {
        string claims = scratch.Write("claims.csv", "loss,limit\n100,500\n-3,500\n900,500\n300,500\n");

        Run refused = Run.Ilf("table --claims {} --basic-limit 100 --limits 500", claims);
        Run skipped = Run.Ilf("table --claims {} --basic-limit 100 --limits 500 --skip-bad-rows --format csv", claims);

        refused.ExitCode.Should().Be(2);
        refused.Error.Should().ContainAll("--skip-bad-rows", "line 3", "line 4");
        skipped["lev"].Should().Equal(100, 200);
        skipped.Error.Should().ContainAll("line 3", "line 4");
    }

    [DataTheory]
    [InlineData("lossalaefull.csv", "")]
    [InlineData("copula-loss.tab", "--no-limit -99")]
    public void Real_claims_give_the_reference_product_limit_values(string file, string flags)
    {
        JsonNode reference = JsonNode.Parse(File.ReadAllText(Repository.File("tests/reference/fits.json")))!;
        JsonNode expected = reference["lossalaefull.csv"]!["productLimitLev"]!;

        Run run = Run.Ilf(
            $"table --claims {{}} --basic-limit 100000 --limits 250000,500000,1000000 --format csv {flags}",
            Repository.DataFile(file));

        run["limit"].Should().Equal(1e5, 2.5e5, 5e5, 1e6);
        foreach ((double limit, double lev) in run["limit"].Zip(run["lev"]))
        {
            lev.ShouldBeNear((double)expected[limit.ToString(CultureInfo.InvariantCulture)]!, 1e-12);
        }
    }
}
