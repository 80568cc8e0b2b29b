namespace IncreasedLimits.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    // The rates per 100 are 0.3, 0.1, 0.2 and 0.15.
    private const string Inconsistent = "limit,factor\n100,1\n200,1.3\n300,1.4\n400,1.6\n500,1.75\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", new[] { 400.0, 500 })]
    [InlineData("--neighbors", new[] { 400.0 })]
    [InlineData("--rounded-to 0", new double[0])]
    public void Breaches_are_listed_and_set_the_exit_code(string flags, double[] expected)
    {
        Run run = Run.Ilf($"check {{}} --format json {flags}", scratch.Write("table.csv", Inconsistent));

        run.Json["inconsistentLimits"]!.AsArray().GetValues<double>().Should().Equal(expected);
        run.ExitCode.Should().Be(expected.Length > 0 ? 1 : 0);
    }

    [Fact]
    public void The_repaired_table_passes_and_keeps_its_pins()
    {
        string repaired = scratch.PathOf("repaired.csv");

        Run.Ilf("check {} --repair {} --repair-decimals 2 --pin 500", scratch.Write("table.csv", Inconsistent), repaired).ExitCode
            .Should().Be(1);

        Run again = Run.Ilf("check {} --format csv", repaired);
        again.ExitCode.Should().Be(0);
        again["factor"].Should().StartWith(1.0).And.EndWith(1.75).And.OnlyContain(factor => Math.Round(factor, 2) == factor);
    }

    [Fact]
    public void A_repair_never_replaces_its_input()
    {
        string table = scratch.Write("table.csv", Inconsistent);

        Run.Ilf("check {} --repair {}", table, table).ShouldFailWith("--repair would replace the input");
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(scratch.PathOf("link"), scratch.PathOf(""));
            Run.Ilf("check {} --repair {}", table, scratch.PathOf("link/table.csv")).ShouldFailWith("would replace the input");
        }

        File.ReadAllText(table).Should().Be(Inconsistent);
    }

    [Theory]
    [InlineData("--limits 100k,1M,5M,unlimited")]
    [InlineData("--limits 500k,1M,2M --aggregate-limits 2M,3M,5M --claim-count 20")]
    public void The_tools_own_tables_pass(string flags) =>
        Run.Ilf("check {}", scratch.Write("table.csv", Run.Ilf($"table --example --format csv {flags}").Output)).ExitCode
            .Should().Be(0);

    [Fact]
    public void A_saved_table_is_checked() =>
        Run.Ilf("check {} --format csv", scratch.Write("table.json", Run.Ilf("table --example --limits 1M --format json").Output))
            ["limit"].Should().Equal(1e5, 1e6);

    [Fact]
    public void A_two_way_table_is_tested_along_its_aggregates()
    {
        string table = scratch.Write("table.csv", "limit,aggregate_limit,factor\n100,100,1\n100,200,1.1\n100,300,1.3\n");

        Run run = Run.Ilf("check {} --format json", table);

        run.ExitCode.Should().Be(1);
        run.Json["rows"]!.AsArray().Select(row => (bool)row!["consistent"]!).Should().Equal(true, true, false);
    }
}
