// Prices 1M/2M: 1,000,000 for each occurrence and 2,000,000 for all the occurrences of the year.
#:project ../../src/IncreasedLimits/IncreasedLimits.csproj
#:property PublishAot=false

using System.Diagnostics;
using IncreasedLimits;
using IncreasedLimits.Aggregates;

var severity = new LognormalSeverity(mu: 7.6, sigma: 2.4);
var claimCount = ClaimCount.NegativeBinomial(mean: 1.2, contagion: 0.1);

var table = CompoundFactorTable.ForAggregateLimits(
    severity, claimCount, basicLimit: 500_000, limits: [500_000, 1_000_000], aggregateLimits: [1_000_000, 2_000_000]);
double factor = table.FactorAt(1_000_000, 2_000_000);

Console.WriteLine($"{table}\n");
Console.WriteLine($"The factor for 1M/2M is {factor:F4}.");

// The expected losses in tests/reference/compound.csv. With no aggregate, the factor would be 0.00003 higher.
Trace.Assert(Math.Abs(factor - (30_334.036 / 26_091.017)) < 2e-6);
Trace.Assert(Math.Abs(table.FactorAt(1_000_000, 1_000_000) - (30_133.224 / 26_091.017)) < 2e-6);
