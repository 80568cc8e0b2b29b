// Trends a bureau's table of factors, with no severity curve to hand.
#:project ../../src/IncreasedLimits.IO/IncreasedLimits.IO.csproj
#:property PublishAot=false

using System.Diagnostics;
using IncreasedLimits.Factors;
using IncreasedLimits.IO;
using IncreasedLimits.Trend;

string folder = AppContext.GetData("EntryPointFileDirectoryPath") as string ?? ".";
PublishedTable table = new InputFile(Path.Combine(folder, "data", "bureau-table.csv")).ReadPublishedTable().Value;

// Trend reads the table at each limit over 1.09, which for the first limit takes extrapolation. Through the basic limit,
// that guess would move every factor; with a basic limit of 100,000 it moves only the first.
PublishedTable before = table.Rebased(basicLimit: 100_000);
var rules = new FactorCurveOptions { Interpolation = FactorInterpolation.Smooth, Below = Extrapolation.Power };
PublishedTable after = before.Trended(factor: 1.09, rules);

Console.WriteLine($"Before\n{before}\n");
Console.WriteLine($"After 9% trend\n{after}");

// Miccolis (1977), Exhibit V, on the same base. He trends the lognormal behind the table, which the spline follows to 0.27%.
Trace.Assert(Math.Abs((after.FactorAt(500_000) / (2.862 / 1.905)) - 1) < 0.0027);
Trace.Assert(Math.Abs((after.FactorAt(1_000_000) / (3.121 / 1.905)) - 1) < 0.0027);
