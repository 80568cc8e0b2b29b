using BenchmarkDotNet.Attributes;
using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;

namespace IncreasedLimits.Benchmarks;

public class WorkBenchmarks
{
    [Benchmark]
    public double LognormalFit() => SeverityFit.From(Inputs.Claims, SeverityFamily.Lognormal).LogLikelihood;

    [Benchmark]
    public double MixedExponentialFit() => Fitting.MixedExponentialFit.From(Inputs.Claims).LikelihoodGap!.Value;

    [Benchmark]
    public double Aggregate() =>
        new AggregateDistribution(new LognormalSeverity(9, 1.8), ClaimCount.Poisson(50), new Layer(0, 1e6)).ToGrid(step: 250).Cdf(
            3e6);

    [Benchmark]
    public IReadOnlyList<Claim> ReadPlain() => new InputFile(Inputs.PlainFile).ReadClaims().Value;

    [Benchmark]
    public IReadOnlyList<Claim> ReadDated() => new InputFile(Inputs.DatedFile).ReadClaims().Value;
}
