using System.Collections.Concurrent;
using System.Globalization;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>For a wider search, set INCREASEDLIMITS_SWEEP to a seed and a number of rounds, such as "7 50".</summary>
public class SweepTests
{
    private const int ThreadCount = 4;

    private static readonly Lazy<Sweep> Shared = new(() =>
    {
        int[] choice = [.. (Environment.GetEnvironmentVariable("INCREASEDLIMITS_SWEEP") ?? "1 1")
            .Split(' ').Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        return Sweep.Run(seed: choice[0], rounds: choice[1]);
    });

    private static readonly ConcurrentDictionary<Call, string> Plain = new();

    // A transcript reads every property and text of a result, so getters need no calls of their own.
    private static Call[] Computations => [.. Shared.Value.Successes.Where(call => call.Member.Computes)];

    [Fact]
    public void Every_call_gives_a_right_value_or_a_documented_exception() =>
        Assert.True(!Shared.Value.Faults.Any(), string.Join('\n', Shared.Value.Faults));

    [Fact]
    public void Every_public_member_is_reached_by_a_call_that_succeeds() => Shared.Value.Unreached.Should().BeEmpty();

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Results_texts_and_messages_are_the_same_in_every_culture(string name)
    {
        var culture = new CultureInfo(name);
        1.5.ToString(culture).Should().Be("1,5", "the test needs the culture's data");

        foreach (Call call in Computations.Concat(Shared.Value.Refusals))
        {
            Assert.True(TranscriptIn(culture, call) == PlainTranscript(call), call.ToString());
        }
    }

    [Fact]
    public async Task Many_threads_get_the_same_results_from_shared_receivers_and_arguments()
    {
        Call[] calls = [.. Computations.Where(call => call.Member.HasReceiver || !Sweep.IsCostly(call.Member))];

        await AssertSameOnAllThreads(calls, [.. calls.Select(call => (Func<object?>)call.Invoke)]);
    }

    [Fact]
    public async Task Many_threads_can_be_the_first_to_read_a_new_result()
    {
        // Whatever a result works out on demand is still to be worked out when the threads start.
        Call[] calls = Computations;
        object?[] results = [.. calls.Select(call => call.Invoke())];

        await AssertSameOnAllThreads(calls, [.. results.Select(result => (Func<object?>)(() => result))]);
    }

    private static async Task AssertSameOnAllThreads(Call[] calls, Func<object?>[] reads)
    {
        using var together = new Barrier(ThreadCount);
        string[] ReadAll() => [.. reads.Select((read, i) =>
        {
            if (i % 8 == 0)
            {
                together.SignalAndWait();
            }

            return ResultWalk.Transcript(read);
        })];

        string[][] transcripts = await Task.WhenAll(
            Enumerable.Range(0, ThreadCount).Select(_ => Task.Factory.StartNew(ReadAll, TaskCreationOptions.LongRunning)));

        foreach ((int i, Call call) in calls.Index())
        {
            string alone = PlainTranscript(call);
            Assert.True(transcripts.All(thread => thread[i] == alone), call.ToString());
        }
    }

    private static string PlainTranscript(Call call) =>
        Plain.GetOrAdd(call, _ => TranscriptIn(CultureInfo.InvariantCulture, call));

    private static string TranscriptIn(CultureInfo culture, Call call)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = culture;
            return ResultWalk.Transcript(call.Invoke);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
