using System.Runtime.InteropServices;
using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;

namespace IncreasedLimits.Benchmarks;

/// <summary>The seeded inputs that we and the peers share.</summary>
internal static class Inputs
{
    public const int Count = 1_000_000;

    public static string Folder { get; } = Directory.CreateDirectory(
        Environment.GetEnvironmentVariable("INCREASEDLIMITS_BENCHMARKS") ?? Path.Combine("artifacts", "benchmarks")).FullName;

    /// <summary>Even on a log scale from 1,000 to 100,000,000 and unsorted, so that every vector meets every branch.</summary>
    public static double[] Limits { get; } = Draw(random => Math.Pow(10, 3 + (5 * random.NextDouble())));

    /// <summary>Lognormal losses in cents, under three policy limits.</summary>
    public static Claim[] Claims { get; } = Draw(random =>
    {
        double limit = random.Next(3) switch { 0 => 100_000, 1 => 500_000, _ => 1_000_000 };
        return new Claim(Math.Clamp(Math.Round(new LognormalSeverity(9, 1.8).Sample(random), 2), 0.01, limit), limit);
    });

    public static string PlainFile => Path.Combine(Folder, "plain.csv");

    public static string DatedFile => Path.Combine(Folder, "dated.csv");

    public static void WriteForPeers()
    {
        File.WriteAllBytes(Path.Combine(Folder, "limits.bin"), MemoryMarshal.AsBytes(Limits.AsSpan()));
        File.WriteAllLines(
            PlainFile,
            Claims.Select(claim => FormattableString.Invariant($"{claim.Payment},{claim.Limit}")).Prepend("loss,limit"));
        WriteBook(Count, DatedFile);
    }

    /// <summary>A synthetic book as a claims system would write it: in cents, with dates.</summary>
    public static void WriteBook(int count, string path) => OutputFile.ReplaceText(path, writer =>
    {
        writer.Write("loss,limit,attachment,accident_date,payment_date\n");
        foreach (Claim claim in SyntheticBook.Generate(count, seed: 1).Claims)
        {
            writer.Write(FormattableString.Invariant(
                $"{claim.Payment:0.##},{claim.Limit},{claim.Attachment},{claim.AccidentDate:O},{claim.PaymentDate:O}\n"));
        }
    });

    private static T[] Draw<T>(Func<Random, T> draw)
    {
        var random = new Support.SeededRandom(1);
        return [.. Enumerable.Range(0, Count).Select(_ => draw(random))];
    }
}
