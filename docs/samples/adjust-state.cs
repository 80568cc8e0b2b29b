// Adjusts countrywide factors for a state whose basic limits severity is 20% higher.
#:project ../../src/IncreasedLimits/IncreasedLimits.csproj
#:property PublishAot=false

using System.Diagnostics;
using IncreasedLimits;
using IncreasedLimits.Factors;
using IncreasedLimits.Scaling;

var countrywide = ShiftedParetoSeverity.FromMeanAndCV(mean: 5_000, coefficientOfVariation: 4);
double[] limits = [25_000, 100_000, 250_000, 500_000, 1_000_000];

var state = ScaleAdjustment.FromSeverityRatio(countrywide, basicLimit: 25_000, severityRatio: 1.2);

Console.WriteLine($"Countrywide\n{FactorTable.From(countrywide, basicLimit: 25_000, limits)}\n");
Console.WriteLine($"State, with claims {state.Scale:F3} times as large\n{state.ToFactorTable(limits)}\n");

// One number that turns every countrywide excess layer factor into the state's, and its error in each layer.
Console.WriteLine(state.SingleAdjustment(state.LayerRatios(limits).Layers));

// Venter (1982) solves for the scale. The factor is the shifted Pareto's closed form at that scale, in mpmath.
Trace.Assert(Math.Round(state.Scale, 3) == 1.248);
Trace.Assert(Math.Abs(state.FactorAt(1_000_000) - 1.2154351) < 1e-7);
