using System.Text.Json.Nodes;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Cli.Tests;

public sealed class ReviewCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_is_labelled_synthetic_in_every_format()
    {
        Run text = Run.Ilf("review --example --resamples 0"), csv = Run.Ilf("review --example --resamples 0 --format csv");

        text.Output.Should().StartWith("Synthetic").And.Contain("ISO");
        csv.Error.Should().Contain("Synthetic");
        csv["factor"].Should().StartWith(1.0).And.BeInAscendingOrder();
    }

    [Fact]
    public void Claims_without_dates_go_to_a_report_a_workbook_and_a_saved_table()
    {
        // The mixed exponential fit to claims less varied than an exponential is the exponential with their mean.
        string claims = scratch.Write("claims.csv", "loss\n700\n900\noops\n1100\n1300\n");
        (string page, string book, string saved) = (scratch.PathOf("r.html"), scratch.PathOf("r.xlsx"), scratch.PathOf("t.json"));

        JsonNode review = Run.Ilf(
            "review {} --skip-bad-rows --limits 1000,2000 --resamples 0 --format json --title <b>A&B "
            + "--report {} --workbook {} --save-table {}",
            claims, page, book, saved).Json;

        ((string?)review["method"]).Should().Be("individualClaims");
        ((double)review["rows"]![1]!["factor"]!).ShouldBeNear(1 + Math.Exp(-1), 1e-4);
        FactorTableJson.Parse(File.ReadAllText(saved)).FactorAt(2000).Should().Be((double)review["rows"]![1]!["factor"]!);
        File.ReadAllText(page).Should().ContainAll("&lt;b&gt;A&amp;B", "claims.csv", "oops").And.NotContain(scratch.PathOf(""));
        Run.Ilf("check {} --sheet Factors --format csv", book)["factor"][1].ShouldBeNear(1 + Math.Exp(-1), 1e-4);
    }

    [Fact]
    public void A_failed_review_leaves_the_old_report()
    {
        string page = scratch.Write("report.html", "old");

        Run.Ilf("review {} --report {}", scratch.Write("claims.csv", "loss\n0\n"), page).ShouldFailWith("payment");

        File.ReadAllText(page).Should().Be("old");
    }

    [DataFact]
    public void Real_dated_claims_give_the_reference_lag_ratios()
    {
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Repository.File("tests/reference/fits.json")))!["ausautoBI8999.csv"]!;

        JsonNode review = Run.Ilf("review {} --payment-years 1994-1998 --resamples 0 --format json",
            Repository.DataFile("ausautoBI8999.csv")).Json;

        foreach ((string name, JsonNode? ratio) in expected["lags"]!.AsObject())
        {
            ((double)review["lagRatios"]![name]!).ShouldBeNear((double)ratio!, 1e-5);
        }
    }
}
