using System.CommandLine;
using System.CommandLine.Parsing;
using IncreasedLimits.Cli.Commands;

namespace IncreasedLimits.Cli;

/// <summary>The tool: arguments in, library calls, output out.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int Inconsistent = 1;
    public const int NoResult = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        ToolCommand[] commands = [new TableCommand(), new CheckCommand(), new FitCommand(), new ReviewCommand()];
        var root = new RootCommand("Increased limits factors from claims, a severity curve or a table.");
        Array.ForEach(commands, root.Add);

        // A file's name may start with @, so no argument stands for a file of arguments.
        ParseResult parsed =
            root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            // A misspelt flag is taken for a file's name, and it is the cause of any other complaint.
            string? unknown = parsed.Tokens
                .Where(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
                .Select(token => token.Value).Concat(parsed.UnmatchedTokens).FirstOrDefault();
            string fault = unknown is null ? parsed.Errors[0].Message : $"'{unknown}' is not understood.";
            string command = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
            terminal.Fail($"{fault} See ilf {command}--help.");
            return NoResult;
        }

        if (parsed.Action is not null || parsed.CommandResult.Command is not ToolCommand chosen)
        {
            using var help = new StringWriter();
            int code = parsed.Invoke(new InvocationConfiguration { Output = help, Error = terminal.Error });
            terminal.Output.Write(help.ToString().Replace(root.Name, "ilf", StringComparison.Ordinal));
            return args is [] ? NoResult : code;
        }

        try
        {
            int code = chosen.Run(parsed, terminal);
            terminal.ShowNotes();
            return code;
        }
        catch (Exception error)
        {
            Failure.Report(error, terminal);
            return NoResult;
        }
    }
}
