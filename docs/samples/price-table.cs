// Prices increased limits factors from a severity curve, with and without a risk load.
#:project ../../src/IncreasedLimits/IncreasedLimits.csproj
#:property PublishAot=false

using System.Diagnostics;
using IncreasedLimits;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;

var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
double[] limits = [25_000, 50_000, 100_000, 300_000, 500_000, 1_000_000, 2_000_000];

var plain = FactorTable.From(severity, basicLimit: 25_000, limits);
var loaded = FactorTable.From(severity, basicLimit: 25_000, limits, new Loadings { RiskLoad = RiskLoad.Variance(2.559e-6) });

Console.WriteLine($"Expected losses\n{plain}\n");
Console.WriteLine($"With a risk load\n{loaded}\n");
Console.WriteLine(loaded.CheckConsistency());

// Miccolis (1977), Exhibit III. He worked from whole dollars, which moves his last digit.
Trace.Assert(Math.Abs(plain.FactorAt(1_000_000) - 2.996) < 0.001);
Trace.Assert(Math.Abs(loaded.FactorAt(1_000_000) - 4.952) < 0.002);
