// Rates policies from a saved factor table. `dotnet publish rating-engine.cs` makes it a native program.
#:project ../../src/IncreasedLimits/IncreasedLimits.csproj
#:property PublishAot=true

using System.Diagnostics;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;

// A published program has no source folder, so it looks in the current one.
string folder = AppContext.GetData("EntryPointFileDirectoryPath") as string ?? ".";
FactorTable table = FactorTableJson.Parse(File.ReadAllText(Path.Combine(folder, "data", "filed-table.json")));

// The manual's rules: factors as filed, to two decimals, and straight lines between them.
FactorLookup lookup = table.RoundedConsistently(decimals: 2).Table
    .ToLookup(new() { Interpolation = FactorInterpolation.Linear, Decimals = 2, Rounding = MidpointRounding.AwayFromZero });

foreach (double limit in (double[])[25_000, 100_000, 400_000, 750_000, 1_000_000])
{
    decimal factor = lookup.FactorAt(limit);
    Console.WriteLine($"Limit {limit,9:N0}  factor {factor}  premium {1_200m * factor,8:N2}");
}

// Miccolis (1977), Exhibit III, has 2.526 at 300,000 and 2.762 at 500,000. Halfway from 2.53 to 2.76 is 2.645, which rounds up.
Trace.Assert(lookup.FactorAt(500_000) == 2.76m);
Trace.Assert(lookup.FactorAt(400_000) == 2.65m);
