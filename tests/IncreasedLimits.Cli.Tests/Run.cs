using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace IncreasedLimits.Cli.Tests;

/// <summary>What one run of the tool gave.</summary>
internal sealed record Run(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output) ?? throw new JsonException(Output);

    /// <summary>A column of the CSV output.</summary>
    public double[] this[string column]
    {
        get
        {
            string[][] lines =
                [.. Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
            int index = Array.IndexOf(lines[0], column);
            return [.. lines.Skip(1).Select(line => double.Parse(line[index], CultureInfo.InvariantCulture))];
        }
    }

    /// <summary>Runs a command line split at spaces, with each {} standing for the next path.</summary>
    public static Run Ilf(string line, params string[] paths)
    {
        using StringWriter output = new(), error = new();
        var next = new Queue<string>(paths);
        string[] args =
            [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "{}" ? next.Dequeue() : word)];
        return new(Tool.Run(args, new Terminal(output, error)), output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit code 2, no result, and one line of error.</summary>
    public void ShouldFailWith(string message)
    {
        (ExitCode, Output).Should().Be((2, ""), Error);
        Error.TrimEnd().Should().NotContain("\n").And.StartWith("error: ").And.Match($"*{message}*");
    }

    private Run Succeeded()
    {
        ExitCode.Should().BeLessThan(2, Error);
        return this;
    }
}
