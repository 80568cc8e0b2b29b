using System.Text;
using IncreasedLimits.Factors;

namespace IncreasedLimits.IO.Tests;

public class InputFileTests
{
    private const string Model = """{"family": "lognormal", "mu": 8.9146, "sigma": 1.7826}""";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_model_and_a_saved_table_are_read_by_path_in_any_encoding(string encoding)
    {
        using var folder = new TemporaryFolder();
        var table = FactorTable.From(SeverityJson.Parse(Model), 25_000, [100_000, 1e6]);
        File.WriteAllText(folder["model.json"], Model, Encoding.GetEncoding(encoding));
        File.WriteAllText(folder["table.json"], FactorTableJson.Serialize(table), Encoding.GetEncoding(encoding));
        new InputFile(folder["model.json"]).ReadModel().Should().BeOfType<LognormalSeverity>().Which.Sigma.Should().Be(1.7826);
        new InputFile(folder["table.json"]).ReadSavedTable().Rows.Should().Equal(table.Rows);
    }

    [Fact]
    public void An_endless_model_is_refused_at_the_limit() =>
        Refusal(() => new InputFile(
            new ForwardStream([], 4096, " "u8.ToArray()))
        { Limits = new() { JsonBytes = 10_000 } }.ReadModel())
            .Summary.Should().Be("The model file is larger than 10,000 bytes, which is the limit.");

    [Fact]
    public void A_path_that_is_no_file_gives_the_usual_exception()
    {
        using var folder = new TemporaryFolder();
        Assert.Throws<FileNotFoundException>(() => new InputFile(folder["none.csv"]).ReadClaims());
        Assert.Throws<IOException>(() => new InputFile(folder[""]).ReadModel()).Message.Should().Contain("is a folder");
    }

    [Fact]
    public void A_read_can_be_canceled() =>
        Assert.Throws<OperationCanceledException>(() => Csv("loss\n1").ReadClaims(null, new CancellationToken(canceled: true)));

    [Fact]
    public void One_file_gives_the_same_claims_to_many_threads()
    {
        var file = new InputFile(Fixture("claims.xls"));
        Enumerable.Range(0, 8).AsParallel().Select(_ => string.Join(';', file.ReadClaims().Value)).Distinct()
            .Should().ContainSingle();
    }

    [Fact]
    public void Options_keep_a_copy_of_the_mapping()
    {
        var columns = new Dictionary<string, string> { ["loss"] = "a" };
        var options = new ReadOptions { Columns = columns };
        columns["loss"] = "b";
        Payments("a,b\n1,2", options).Should().Equal(1);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var closed = new MemoryStream();
        closed.Dispose();
        Assert.Throws<ArgumentException>("stream", () => new InputFile(closed));
        Assert.Throws<ArgumentException>("path", () => new InputFile(""));
        Assert.Throws<ArgumentNullException>("Columns", () => new ReadOptions { Columns = null! });
        Assert.Throws<ArgumentException>(
            "Columns", () => new ReadOptions { Columns = new Dictionary<string, string> { ["loss"] = null! } });
        Assert.Throws<ArgumentOutOfRangeException>("DateOrder", () => new ReadOptions { DateOrder = (DateOrder)9 });
        Assert.Throws<ArgumentOutOfRangeException>("BasicLimit", () => new ReadOptions { BasicLimit = double.NaN });
    }
}
