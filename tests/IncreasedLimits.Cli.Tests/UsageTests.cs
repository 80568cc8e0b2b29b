namespace IncreasedLimits.Cli.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("price", "'price' is not understood. See ilf --help.")]
    [InlineData("table --example --colour", "'--colour' is not understood. See ilf table --help.")]
    [InlineData("table", "exactly one of --model")]
    [InlineData("table --example --model m.json", "exactly one of --model")]
    [InlineData("table --model m.json --limits 5", "Give --basic-limit")]
    [InlineData("table --model m.json --basic-limit 5", "Give --limits")]
    [InlineData("table --model absent.json --basic-limit 5 --limits 5", "There is no file*absent.json")]
    [InlineData("table --model . --basic-limit 5 --limits 5", "folder")]
    [InlineData("table --example --limits 1,000,000", "--limits takes amounts*'1,000,000'")]
    [InlineData("table --example --limits 500k,,1M", "--limits takes")]
    [InlineData("table --example --limits 1M,500k", "--limits must be in increasing order")]
    [InlineData("table --example --limits 1M,1000000", "--limits*repeated")]
    [InlineData("table --example --limits -5", "--limits must be above 0*but is -5")]
    [InlineData("table --example --basic-limit 0", "--basic-limit must be*but is 0")]
    [InlineData("table --example --basic-limit NaN", "--basic-limit takes a number")]
    [InlineData("table --example --ulae-ratio 0,08", "--ulae-ratio takes a number")]
    [InlineData("table --example --alae -1", "--alae must be")]
    [InlineData("table --example --alae", "--alae")]
    [InlineData("table --example --sd-load -1", "--sd-load must be")]
    [InlineData("table --example --trend-factor 0", "--trend-factor must be")]
    [InlineData("table --example --sd-load 1 --variance-load 1", "not both")]
    [InlineData("table --example --aggregate-limits 1M", "needs --claim-count")]
    [InlineData("table --example --aggregate-limits 2M,1M --claim-count 1", "--aggregate-limits must be in increasing order")]
    [InlineData("table --example --tolerance 1e-3", "--tolerance needs --aggregate-limits")]
    [InlineData("table --example --ground-up", "--ground-up needs --claims")]
    [InlineData("table --example --format xml", "--format takes one of text, csv, json")]
    [InlineData("check", "missing")]
    [InlineData("check t.csv --pin 5", "--pin needs --repair")]
    [InlineData("fit c.csv --family cauchy", "--family takes one of*lognormal*'cauchy'")]
    [InlineData("fit c.csv --column loss", "--column takes NAME=HEADER")]
    [InlineData("fit c.csv --column loss=a --column loss=b", "loss twice")]
    [InlineData("fit c.csv --culture xx-nowhere", "--culture takes")]
    [InlineData("fit --famly lognormal c.csv", "'--famly' is not understood")]
    [InlineData("fit c.csv --family gamma --pareto-threshold 5", "--pareto-threshold needs --family pareto")]
    [InlineData("review --example --annual-trend-factor 5", "not a rate")]
    [InlineData("review", "a claims file or --example")]
    [InlineData("review --example --annual-trend-factor 0.05", "not a rate")]
    [InlineData("review --example --payment-years 2025-2021", "--payment-years takes")]
    [InlineData("review --example --target-date 03/04/2020", "--target-date takes")]
    [InlineData("review --example --report absent/page.html", "folder that does not exist")]
    public void Bad_arguments_get_one_line_and_exit_code_2(string line, string message) => Run.Ilf(line).ShouldFailWith(message);

    [Theory]
    [InlineData("""{"family": "lognormal", "mu": 9, "sigma": -1}""", "", "sigma must be")]
    [InlineData("""{"family": "a\nb"}""", "", "family \"a b\" is unknown")]
    [InlineData("""{"family": "gamma", "model": {}}""", "", "--save-model")]
    [InlineData("loss\n5\n", "", "not valid JSON")]
    [InlineData("""{"family": "pareto", "shape": 1.5, "threshold": 1}""", "--variance-load 1", "infinite")]
    public void A_model_that_cannot_be_priced_says_why(string json, string flags, string message) =>
        Run.Ilf($"table --model {{}} --basic-limit 5 --limits 10,unlimited {flags}", scratch.Write("model.json", json))
            .ShouldFailWith(message);

    [Fact]
    public void Ambiguous_dates_name_their_flag_and_stop_only_the_command_that_uses_them()
    {
        string claims = scratch.Write("claims.csv", "loss,accident_date\n5,03/04/2020\n7,05/06/2020\n");

        Run.Ilf("review {}", claims).ShouldFailWith("--date-order");
        Run.Ilf("table --claims {} --basic-limit 10 --limits 10 --format csv", claims)["lev"].Should().Equal(6);
    }

    [Fact]
    public void Help_names_the_tool_and_every_command()
    {
        Run help = Run.Ilf("--help");

        help.ExitCode.Should().Be(0);
        help.Output.Should().ContainAll("ilf [command]", "table", "check", "fit", "review");
        Run.Ilf("").Should().Be(help with { ExitCode = 2 });
    }
}
