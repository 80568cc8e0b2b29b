using System.Text.Json.Nodes;

namespace IncreasedLimits.Cli.Tests;

public sealed class FitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_exponential_fit_is_total_payments_over_uncensored_claims()
    {
        string claims =
            scratch.Write("claims.csv", "loss,limit,attachment\n100,NA,0\n500,500,0\n300,,50\n"), model =
                scratch.PathOf("model.json");

        JsonNode fit = Run.Ilf("fit {} --family exponential --format json --save-model {}", claims, model).Json;

        ((double)fit["model"]!["mean"]!).ShouldBeNear(450, 1e-9);
        ((double)fit["logLikelihood"]!).ShouldBeNear((-2 * Math.Log(450)) - 2, 1e-12);
        SeverityJson.Parse(File.ReadAllText(model)).Mean.ShouldBeNear(450, 1e-9);
    }

    [Fact]
    public void Grouped_claims_are_fitted()
    {
        // Half of the claims pass 1,000 and a quarter pass 2,000.
        string groups = scratch.Write("groups.csv", "lower,upper,count\n0,1000,200\n1000,2000,100\n2000,,100\n");

        Run.Ilf("fit {} --grouped --family exponential --format csv", groups)["estimate"][0]
            .ShouldBeNear(1000 / Math.Log(2), 1e-7);
    }

    [Fact]
    public void Without_a_family_the_true_one_ranks_first()
    {
        double[] losses = new LognormalSeverity(9, 0.8).Sample(2000, seed: 1);
        string claims = scratch.Write("claims.csv", "loss\n" + string.Join('\n', losses.Select(loss => (long)loss)));

        JsonNode ranking = Run.Ilf("fit {} --format json", claims).Json;

        ((string?)ranking["model"]!["family"]).Should().Be("lognormal");
        ranking["ranking"]!.AsArray().Should().HaveCountGreaterThan(5);
    }

    [Fact]
    public void A_maximum_that_does_not_exist_is_no_result() =>
        Run.Ilf("fit {} --family lognormal", scratch.Write("claims.csv", "loss,limit\n500,500\n900,900\n"))
            .ShouldFailWith("censored");

    [DataFact]
    public void Real_claims_reach_each_reference_likelihood()
    {
        JsonNode reference = JsonNode.Parse(File.ReadAllText(Repository.File("tests/reference/fits.json")))!;
        foreach (JsonNode? expected in reference["lossalaefull.csv"]!["fits"]!.AsArray())
        {
            JsonNode fit = Run.Ilf($"fit {{}} --family {expected!["model"]!["family"]} --format json",
                Repository.DataFile("lossalaefull.csv")).Json;

            ((double)fit["logLikelihood"]!).Should().BeApproximately((double)expected["logLikelihood"]!, 1e-4);
        }
    }
}
