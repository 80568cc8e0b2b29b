using IncreasedLimits.Fitting;
using Spectre.Console;

namespace IncreasedLimits.Cli;

/// <summary>Results go to the output; notes, errors and progress go to the error stream.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool showsProgress = false)
{
    private readonly List<string> notes = [];

    public TextWriter Output => output;

    public TextWriter Error => error;

    public void Fail(string cause, params IEnumerable<string> details)
    {
        error.WriteLine($"error: {OneLine(cause)}");
        foreach (string detail in details)
        {
            error.WriteLine($"  {OneLine(detail)}");
        }
    }

    /// <summary>Notes wait for the result: they stand last on the screen, and a failure stands alone.</summary>
    public void Note(params IEnumerable<string> more) => notes.AddRange(more);

    public void ShowNotes() => notes.ForEach(note => error.WriteLine($"note: {OneLine(note)}"));

    /// <summary>Does long work under a status line, which is gone when the work ends.</summary>
    public T WithProgress<T>(string firstStage, Func<IProgress<FitProgress>?, T> work)
    {
        if (!showsProgress)
        {
            return work(null);
        }

        // Left to itself, Spectre takes a redirected input or output for a sign that the error stream is no terminal either.
        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes, Ansi = AnsiSupport.Yes });
        void ShowCursor(object? sender, ConsoleCancelEventArgs interrupt) => console.Cursor.Show();
        Console.CancelKeyPress += ShowCursor;
        try
        {
            return console.Status().Start(firstStage, status => work(new StatusLine(status)));
        }
        finally
        {
            Console.CancelKeyPress -= ShowCursor;
        }
    }

    // Messages quote users' text, which must not move the cursor or start another line.
    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private sealed class StatusLine(StatusContext status) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => status.Status = Markup.Escape(value.Total > 0 ? value.ToString() : value.Stage);
    }
}
