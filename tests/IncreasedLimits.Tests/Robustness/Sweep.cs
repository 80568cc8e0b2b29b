using System.Runtime.CompilerServices;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>
/// Calls every public member: with ordinary values until it succeeds, then with each extreme in each place, then with random
/// mixtures of the two. The same seed makes the same calls.
/// </summary>
internal sealed class Sweep
{
    private const int LongestRecipe = 700;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    // These refuse a state of the receiver and not an argument, and their documentation says so.
    private static readonly string[] RefuseTheirState = ["WithFloor", "WithOverallFactor", "PriceReinstatements"];

    private readonly Random random;
    private readonly SamplePool pool;
    private readonly ConditionalWeakTable<object, object> opened = [];
    private readonly Dictionary<PublicMember, List<Call>> successes = [];
    private readonly Dictionary<(PublicMember, string), Call> refusals = [];
    private readonly SortedDictionary<string, string> faults = new(StringComparer.Ordinal);
    private volatile Call? current;

    private Sweep(int seed) => pool = new(random = new(seed));

    /// <summary>Each kind of fault, with the shortest call that shows it.</summary>
    public IEnumerable<string> Faults => faults.Select(fault => $"{fault.Key}: {fault.Value}");

    public IEnumerable<PublicMember> Unreached => PublicMember.All.Where(member => !successes.ContainsKey(member));

    /// <summary>For each member, an ordinary call that succeeds.</summary>
    public IEnumerable<Call> Successes => successes.Values.Select(calls => calls[0]);

    /// <summary>A quick call for each message with which a member refuses, apart from the numbers in it.</summary>
    public IEnumerable<Call> Refusals => refusals.Values.Where(call => !IsCostly(call.Member) && !HasSlowCurve(call));

    /// <exception cref="TimeoutException">One call has not returned for minutes.</exception>
    public static Sweep Run(int seed, int rounds)
    {
        var sweep = new Sweep(seed);
        Task work = Task.Factory.StartNew(() => sweep.CallAll(rounds), TaskCreationOptions.LongRunning);
        for (Call? before = null; !work.Wait(Patience); before = sweep.current)
        {
            if (ReferenceEquals(before, sweep.current))
            {
                throw new TimeoutException($"This call hangs: {before}");
            }
        }

        return sweep;
    }

    /// <summary>Whether it searches or fits, and takes a thousand times as long as the rest.</summary>
    public static bool IsCostly(PublicMember member) => member.Computes
        && (member.Owner.Name is "IsoFit" or "LagFit" or "FactorReview" or "FamilyRanking" or "FactorIntervals"
                or "MixedExponentialFit" or "MixedExponentialApproximation" or "CompoundFactorTable"
            || member.Name is "Cheapest" or "Transformed" or "PriceReinstatements" or "FromIndexedLimits");

    // A search over grids over quadrature takes minutes, so nothing more is built on a call with a severity that integrates.
    private static bool HasSlowCurve(Call call) => call.Values.Any(value => value is Severity && !value.GetType().IsPublic);

    private static int CallsInARound(PublicMember member) => !member.Computes ? 1 : IsCostly(member) ? 2 : 20;

    private void CallAll(int rounds)
    {
        foreach (object value in Ordinary.Rarities)
        {
            pool.Add(Sample.Of(value), isOrdinary: true);
        }

        // A member's receiver or argument may be the result of one that comes later in the list.
        for (int pass = 0; pass < 200; pass++)
        {
            foreach (PublicMember member in PublicMember.All.Where(
                member => !successes.ContainsKey(member) || (pass < 4 && !IsCostly(member))))
            {
                if (Usual(member) is Call call && Try(call, isOrdinary: true) && !HasSlowCurve(call))
                {
                    successes[member] = [.. successes.GetValueOrDefault(member, []), call];
                }
            }
        }

        foreach (Call call in Successes)
        {
            foreach ((int place, Slot slot) in call.Member.Slots.Index())
            {
                // A costly member gets only some of the extreme lists, unless there are many rounds.
                bool thins = IsCostly(call.Member) && call.Samples[place].Value is Array;
                Sample[] samples = [.. pool.Extremes(slot, call.Samples[place]).Where(_ => !thins || random.Next(5) < rounds)];
                foreach (Sample sample in samples)
                {
                    Try(call.With(place, sample), isOrdinary: false);
                }
            }
        }

        for (int round = 0; round < rounds; round++)
        {
            foreach ((PublicMember member, List<Call> calls) in successes.Where(entry => entry.Key.Slots.Count > 0))
            {
                for (int i = 0; i < CallsInARound(member); i++)
                {
                    Try(Mixed(random.Next(2) == 0 ? calls[random.Next(calls.Count)] : Usual(member)!), isOrdinary: false);
                }
            }
        }
    }

    private Call? Usual(PublicMember member) =>
        member.Slots.Select(pool.Usual).OfType<Sample>().ToArray() is var samples && samples.Length == member.Slots.Count
            ? new(member, samples)
            : null;

    private Call Mixed(Call usual)
    {
        Call call = random.Next(6) == 0 ? pool.Reshaped(usual) : usual;
        foreach ((int place, Slot slot) in call.Member.Slots.Index())
        {
            call = random.Next(call.Samples.Length + 1) < 2 ? call.With(place, pool.Extreme(slot, call.Samples[place])) : call;
        }

        return call;
    }

    private bool Try(Call asked, bool isOrdinary)
    {
        Call call = current = SamplePool.Quick(asked);
        PublicMember member = call.Member;
        object? result = ResultWalk.Attempt(call.Invoke);
        string? recipe = null;
        bool keeps = !HasSlowCurve(call);
        Type owner = member.HasReceiver ? call.Samples[0].Value!.GetType() : member.Owner;
        foreach (Finding finding in ResultWalk.From(new(result, owner, member.Name, ""), IsNew))
        {
            bool isResult = finding.Path.Length == 0;
            string? fault = finding.Value is Exception error && !(isResult && member.Name == "new" && owner == error.GetType())
                ? Fault(error, isResult ? member : null)
                : RightValue.Fault(finding) ?? (isResult ? RightValue.Fault(call, result) : null);
            if (fault is not null)
            {
                string shown = finding.Value is Exception thrown ? thrown.Message : Sample.Of(finding.Value).Recipe;
                string place = isResult ? member.Signature : $"{finding.Owner.Name}.{finding.Name}";
                Record($"{place} {fault}", $"{call}{finding.Path} gives {shown}".ReplaceLineEndings(" / "));
            }
            else if (keeps && finding.Value is { } value && PublicMember.IsOurs(value.GetType())
                && (recipe ??= $"{call}").Length < LongestRecipe)
            {
                pool.Add(new(value, recipe + finding.Path), isOrdinary);
            }
        }

        if (result is Exception refusal && refusal.GetType() != member.Owner)
        {
            refusals.TryAdd((member, string.Concat(refusal.Message.Where(char.IsAsciiLetterLower).Take(30))), call);
            return false;
        }

        return true;
    }

    private static string? Fault(Exception error, PublicMember? member) => error switch
    {
        CalculationException or NotSupportedException or FormatException => null,

        // Trend takes one of a published table's own limits outside it.
        ArgumentOutOfRangeException { ParamName: "limit" } when member?.Owner == typeof(TableTrend) => null,
        ArgumentException argument => member?.Takes(argument.ParamName) == true ? null : $"blames \"{argument.ParamName}\"",
        InvalidOperationException when RefuseTheirState.Contains(member?.Name) => null,
        _ => $"throws {error.GetType().Name}",
    };

    private bool IsNew(object value) => value is ValueType || opened.TryAdd(value, opened);

    private void Record(string kind, string example) =>
        faults[kind] = faults.TryGetValue(kind, out string? known) && known.Length <= example.Length ? known : example;
}
