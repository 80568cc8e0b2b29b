using System.CommandLine;
using System.Text.Json.Nodes;
using IncreasedLimits.Cli.Flags;

namespace IncreasedLimits.Cli.Commands;

/// <summary>What the commands share: the format of the result, and the checks on files to be written.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    protected Option<OutputFormat?> Format { get; } =
        Flag.Choice<OutputFormat>("--format", "CSV and JSON carry full precision. Default: text.", format => Json.Name(format));

    protected ReadingFlags Reading { get; } = new();

    /// <summary>Gives the exit code.</summary>
    public abstract int Run(ParseResult parsed, Terminal terminal);

    /// <summary>Refuses, before any work, an output that has no folder or would replace the input or another output.</summary>
    protected static void CheckOutputs(ParseResult parsed, string? input, params Option<string?>[] outputs)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { input is { Length: > 0 } ? Resolve(input) : "" };
        foreach (Option<string?> flag in outputs)
        {
            if (parsed.GetValue(flag) is not string path)
            {
                continue;
            }

            string? fault =
                path.Length == 0 || Directory.Exists(path) ? "needs a file's name" :
                !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "names a folder that does not exist" :
                !taken.Add(Resolve(path)) ? "would replace the input or another output" :
                null;
            if (fault is not null)
            {
                throw new UsageException($"{flag.Name} {fault}: '{path}'.");
            }
        }
    }

    /// <summary>Refuses flags that would have no effect, so that none is ignored in silence.</summary>
    protected static void RefuseWithout(string needed, ParseResult parsed, params IEnumerable<Option> flags)
    {
        if (flags.FirstOrDefault(flag => parsed.GetResult(flag) is { Implicit: false }) is Option idle)
        {
            throw new UsageException($"{idle.Name} needs {needed}.");
        }
    }

    protected void AddAll(params IEnumerable<Option> flags)
    {
        foreach (Option flag in flags)
        {
            Add(flag);
        }
    }

    /// <summary>Writes the result. Its text holds its notes already; beside CSV and JSON they go to the error stream.</summary>
    protected void Write(
        ParseResult parsed,
        Terminal terminal,
        object text,
        Action<TextWriter> csv,
        Func<JsonObject> json,
        IEnumerable<string>? notes = null)
    {
        switch (parsed.GetValue(Format))
        {
            case OutputFormat.Csv:
                csv(terminal.Output);
                break;
            case OutputFormat.Json:
                Json.Write(json(), terminal.Output);
                break;
            default:
                terminal.Output.Write($"{text}\n");
                return;
        }

        terminal.Note(notes ?? []);
    }

    /// <summary>The path with every link followed, in its folders too.</summary>
    private static string Resolve(string path)
    {
        var entry = new FileInfo(Path.TrimEndingDirectorySeparator(path));
        FileSystemInfo? target = entry.LinkTarget is null ? null : entry.ResolveLinkTarget(returnFinalTarget: true);
        return target is not null ? Resolve(target.FullName)
            : entry.DirectoryName is string folder ? Path.Combine(Resolve(folder), entry.Name)
            : entry.FullName;
    }
}
