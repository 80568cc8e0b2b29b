using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>
/// Draws receivers and arguments. The library's own objects are the results of earlier calls, so one that was built from extreme
/// numbers goes on to be a receiver and an argument.
/// </summary>
internal sealed class SamplePool(Random random)
{
    private const int KeptOfEachType = 60;

    private static readonly double[] Numbers =
    [
        0, -0.0, -1, double.Epsilon, 1e-300, 1e-100, 1e-17, 1e-6, Math.BitDecrement(1), 1, Math.BitIncrement(1), 700, 1e12, 1e100,
        1e300, double.MaxValue, double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    private static readonly Sample[] OddCurves =
    [
        new(new Ordinary.OwnCurve(_ => double.NaN), "curve of NaN"),
        Sample.Of(TabulatedSeverity.FromLosses([0])),
        Sample.Of(new ParetoSeverity(shape: 0.5, threshold: 1000)),
        Sample.Of(ShortTable(500)),
        Sample.Of(ShortTable(200_000)),
        Sample.Of(new MixtureSeverity([0.5, 0.5], [ShortTable(50_000), new ExponentialSeverity(9000)])),
    ];

    private static readonly AggregateOptions SmallGrid = new() { MaximumGridSize = 2048, Tolerance = 1e-4 };
    private static readonly BootstrapOptions FewResamples = new() { ResampleCount = 3 };

    private readonly Shelves ordinary = new(random);
    private readonly Shelves extreme = new(random);
    private readonly Dictionary<Slot, Sample[]> given = [];

    public void Add(Sample sample, bool isOrdinary) => (isOrdinary ? ordinary : extreme).Add(sample);

    /// <summary>An ordinary value; null if no call has made one yet.</summary>
    public Sample? Usual(Slot slot)
    {
        if (!given.TryGetValue(slot, out Sample[]? samples))
        {
            samples = given[slot] = slot.IsReceiver ? [] : [.. Ordinary.For(slot).Select(Described)];
        }

        return samples.Length > 0 ? Pick(samples) : ordinary.Draw(slot.Type);
    }

    /// <summary>One extreme value in the place of an ordinary one.</summary>
    public Sample Extreme(Slot slot, Sample usual) =>
        PublicMember.IsOurs(slot.Type) && random.Next(12) > 0 ? extreme.Draw(slot.Type) ?? usual
        : usual.Value is double && random.Next(4) == 0 ? Sample.Of(Math.Pow(10, (random.NextDouble() - 0.5) * Pick([20, 600])))
        : Extremes(slot, usual).ToArray() is { Length: > 0 } samples ? Pick(samples)
        : usual;

    /// <summary>The extreme values that every slot of this type is given in turn.</summary>
    public IEnumerable<Sample> Extremes(Slot slot, Sample usual)
    {
        IEnumerable<Sample> blank = slot.Type.IsValueType ? [Sample.Of(Activator.CreateInstance(slot.Type))]
            : slot.IsReceiver ? []
            : [Sample.Null];
        return blank.Concat(usual.Value switch
        {
            ILimitedExpectedValue => OddCurves.Where(
                curve => slot.Type.IsInstanceOfType(curve.Value) && !(slot.IsReceiver && curve.Value is Ordinary.OwnCurve)),
            double => Numbers.Select(number => Sample.Of(number)),
            int => new[] { int.MinValue, -1, 1, 10, int.MaxValue }.Select(count => Sample.Of(count)),
            Enum value => [Sample.Of(Enum.ToObject(value.GetType(), 99))],
            DateOnly => [Sample.Of(DateOnly.MaxValue)],
            string text => [Sample.Of(""), Sample.Of("{}"), new(text[..(text.Length / 2)], "half a file")],
            Array list => ExtremeLists(slot, list),
            Func<double, double> =>
            [
                .. Numbers[^3..].Append(0).Select(number => new Sample((Func<double, double>)(_ => number), $"_ => {number}")),
                new((Func<double, double>)Math.Exp, "exp"),
                new((Func<double, double>)(size => size * 1e-300), "x => x * 1e-300"),
            ],
            Func<IEnumerable<Claim>, FactorTable> => [new((Func<IEnumerable<Claim>, FactorTable>)(_ => null!), "_ => null")],
            _ => [],
        });
    }

    /// <summary>The call with all its money in another unit, or all its lists cut to one item, so that they agree.</summary>
    public Call Reshaped(Call call)
    {
        double unit = Pick([1e-300, 1e-102, 1e-20, 1e-6, 1e20, 1e93, 1e300]);
        bool cut = random.Next(4) == 0;
        return new(call.Member, [.. call.Samples.Select(old => Reshape(old.Value) is { } made ? Described(made) : old)]);

        object? Reshape(object? value) => value switch
        {
            Array { Length: > 0 } list when cut => ListOf(list, [list.GetValue(0)]),
            double amount and >= 100 when !cut => amount * unit,
            double[] and [>= 100, ..] and var amounts => amounts.Select(amount => amount * unit).ToArray(),
            Claim[] claims when unit is > 1e-200 and < 1e90 => claims.Select(claim => claim.Scaled(unit)).ToArray(),
            _ => null,
        };
    }

    /// <summary>The same call with small grids and few resamples, which take the same paths in less time.</summary>
    public static Call Quick(Call call) => call with
    {
        Samples = [.. call.Samples.Select((sample, i) => sample with { Value = Quick(sample.Value, call.Member.Slots[i]) })],
    };

    private static object? Quick(object? value, Slot slot) => value switch
    {
        SyntheticBook { Claims.Count: > 1000 } book => SyntheticBook.Generate(1000, book.Seed),
        AggregateDistribution sum when sum.Options != SmallGrid =>
            new AggregateDistribution(sum.Severity, sum.ClaimCount, sum.ClaimLayer, SmallGrid),
        _ when slot.Name != "options" => value,
        _ when slot.Type == typeof(CompoundTableOptions) => ((CompoundTableOptions?)value ?? new()) with { Accuracy = SmallGrid },
        _ when slot.Type == typeof(ReviewOptions) => ((ReviewOptions?)value ?? new()) with { Bootstrap = FewResamples },
        _ when slot.Type == typeof(BootstrapOptions) => ((BootstrapOptions?)value ?? new()) with { ResampleCount = 12 },
        _ when slot.Type == typeof(MixedExponentialOptions) && value is not MixedExponentialOptions { Tolerance: > 1 } =>
            ((MixedExponentialOptions?)value ?? new()) with { Tolerance = 1 },
        _ => value,
    };

    private static TabulatedSeverity ShortTable(double reach) =>
        new([reach / 2, reach], [0.5, 0.25], SurvivalInterpolation.Linear);

    private static Sample Described(object value) => value switch
    {
        Array list => new(
            value,
            $"[{string.Join("; ", list.Cast<object>().Take(4).Select(item => Sample.Of(item).Recipe))}"
                + (list.Length > 4 ? $" ... of {list.Length}]" : "]")),
        string => new(value, "a file"),
        Delegate or CancellationToken or Progress<FitProgress> => new(value, "_"),
        _ => Sample.Of(value),
    };

    private static Array ListOf(Array like, IEnumerable<object?> items)
    {
        object?[] values = [.. items];
        var list = Array.CreateInstance(like.GetType().GetElementType()!, values.Length);
        Array.Copy(values, list, values.Length);
        return list;
    }

    private IEnumerable<Sample> ExtremeLists(Slot slot, Array list)
    {
        object?[] items = [.. list.Cast<object?>()];
        yield return Described(ListOf(list, items.Take(0)));
        yield return Described(ListOf(list, items.Take(1)));
        yield return Described(ListOf(list, Enumerable.Reverse(items)));
        yield return Described(ListOf(list, items.Select(_ => items[0])));
        var inner = new Slot(slot.Name, list.GetType().GetElementType()!);
        IEnumerable<Sample> strangers = PublicMember.IsOurs(inner.Type)
            ? Enumerable.Range(0, 10).Select(_ => extreme.Draw(inner.Type)).OfType<Sample>()
            : [];
        foreach (Sample item in items.Length > 0 ? Extremes(inner, new(items[0], "")).Concat(strangers) : [])
        {
            // At the end where it keeps a sorted list in order.
            int place = item.Value is not double number ? random.Next(items.Length)
                : number > (double)items[0]! ? items.Length - 1
                : 0;
            Array changed = ListOf(list, items.Select((old, i) => i == place ? item.Value : old));
            yield return new(changed, $"{Described(list).Recipe} with [{place}] = {item.Recipe}");
        }
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>An even draw from the objects of each class that have been seen.</summary>
    private sealed class Shelves(Random random)
    {
        private readonly SortedDictionary<string, Shelf> byClass = new(StringComparer.Ordinal);

        public void Add(Sample sample)
        {
            Type type = sample.Value!.GetType();
            if (!byClass.TryGetValue(type.Name, out Shelf? shelf))
            {
                byClass[type.Name] = shelf = new(type, []);
            }

            if (++shelf.Seen <= KeptOfEachType)
            {
                shelf.Kept.Add(sample);
            }
            else if (random.Next(shelf.Seen) is < KeptOfEachType and int place)
            {
                shelf.Kept[place] = sample;
            }
        }

        public Sample? Draw(Type type) =>
            byClass.Values.Where(shelf => type.IsAssignableFrom(shelf.Class)).ToArray() is { Length: > 0 } shelves
                && shelves[random.Next(shelves.Length)].Kept is var kept
                ? kept[random.Next(kept.Count)]
                : null;

        private sealed record Shelf(Type Class, List<Sample> Kept)
        {
            public int Seen { get; set; }
        }
    }
}
