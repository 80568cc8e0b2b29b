using IncreasedLimits.Fitting;
using Spectre.Console;

namespace IncreasedLimits.Cli;

/// <summary>Results go to the output; notes, errors and progress go to the error stream.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool ShowsProgress = false)
{
    public void Fail(string cause) => Error.WriteLine($"error: {OneLine(cause)}");

    public void Note(params IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Error.WriteLine($"note: {OneLine(note)}");
        }
    }

    /// <summary>Does long work under a status line, which is gone when the work ends.</summary>
    public T WithProgress<T>(string firstStage, Func<IProgress<FitProgress>?, T> work)
    {
        if (!ShowsProgress)
        {
            return work(null);
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Error) });
        return console.Status().Start(firstStage, status => work(new StatusLine(status)));
    }

    // Messages quote users' text, which must not move the cursor or start another line.
    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private sealed class StatusLine(StatusContext status) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => status.Status = Markup.Escape(value.Total > 0 ? value.ToString() : value.Stage);
    }
}
