// Fits a severity to claims that limits have capped and deductibles have truncated, and prices factors from it.
#:project ../../src/IncreasedLimits.IO/IncreasedLimits.IO.csproj
#:property PublishAot=false

using System.Diagnostics;
using IncreasedLimits.Fitting;
using IncreasedLimits.IO;

string folder = AppContext.GetData("EntryPointFileDirectoryPath") as string ?? ".";
var read = new InputFile(Path.Combine(folder, "data", "claims.csv")).ReadClaims();

var ranking = FamilyRanking.From(read.Value);
SeverityFit fit = ranking.Best;
var factors = FactorIntervals.DeltaMethod(fit, basicLimit: 100_000, limits: [250_000, 500_000, 1_000_000]);

Console.WriteLine($"{read}\n\n{ranking}\n\n{fit}\n\n{factors}");

// The claims were drawn from a lognormal. The figures are those of SciPy's fit, which data/claims.py prints.
Trace.Assert(fit is { Family: SeverityFamily.Lognormal, Status: FitStatus.Converged });
Trace.Assert(Math.Abs(fit.LogLikelihood - -20_866.32472) < 1e-5);
Trace.Assert(Math.Abs(factors.IntervalAt(1_000_000).Factor - 1.78861) < 1e-5);
