using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using IncreasedLimits.Benchmarks;
using IncreasedLimits.Claims;
using Perfolizer.Horology;
using Perfolizer.Mathematics.OutlierDetection;

// With no arguments of ours this is plain BenchmarkDotNet. benchmarks/compare.py adds the peers and prints the ratios.
if (args is ["--write-book", string count, string path])
{
    Inputs.WriteBook(int.Parse(count, System.Globalization.CultureInfo.InvariantCulture), path);
    return;
}

Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(2).WithIterationCount(8).WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithOutlierMode(OutlierMode.DontRemove);
IConfig config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).WithArtifactsPath(Inputs.Folder);
Inputs.WriteForPeers();

var results =
    BenchmarkSwitcher.FromAssembly(typeof(Inputs).Assembly).Run(args, config).SelectMany(summary => summary.Reports).ToDictionary(
    report =>
        string.Join(
            ' ', report.BenchmarkCase.Parameters.Items
                .Select(item => item.Value).Prepend(report.BenchmarkCase.Descriptor.WorkloadMethod.Name)),
    report => new
    {
        seconds = report.ResultStatistics!.Min / 1e9,
        bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase),
        check = Check(report),
    });
File.WriteAllText(Path.Combine(Inputs.Folder, "ours.json"), JsonSerializer.Serialize(results));

// Each benchmark returns a number from its result, so that a peer's can be shown to be the same.
static object? Check(BenchmarkReport report)
{
    Descriptor descriptor = report.BenchmarkCase.Descriptor;
    object instance = Activator.CreateInstance(descriptor.Type)!;
    foreach (var parameter in report.BenchmarkCase.Parameters.Items)
    {
        descriptor.Type.GetProperty(parameter.Name)!.SetValue(instance, parameter.Value);
    }

    descriptor.GlobalSetupMethod?.Invoke(instance, null);
    object? result = descriptor.WorkloadMethod.Invoke(instance, null);
    return result switch
    {
        double[] values => values.Sum(),
        IEnumerable<Claim> claims => claims.Sum(claim => claim.Payment),
        _ => result,
    };
}
