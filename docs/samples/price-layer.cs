// Prices an excess layer, and shows what a tower of two carriers saves in risk load.
#:project ../../src/IncreasedLimits/IncreasedLimits.csproj
#:property PublishAot=false

using System.Diagnostics;
using IncreasedLimits;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;

var severity = new LognormalSeverity(mu: 8.9146, sigma: 1.7826);
var claimCount = ClaimCount.Poisson(mean: 0.1);
var riskLoad = RiskLoad.Variance(2.559e-6);

var layer = LayerPremium.From(severity, new Layer(attachment: 500_000, width: 1_000_000), claimCount, riskLoad);
var tower = TowerPremium.From(severity, Tower.Between([0, 500_000, 1_500_000]), claimCount, riskLoad);

Console.WriteLine($"{layer}\n");
Console.WriteLine(tower);

// Miccolis (1977), Exhibits II and IV, to the dollar.
Trace.Assert(Math.Round(layer.Loss.ExpectedLoss) == 365);
Trace.Assert(Math.Round(layer.Premium) == 1_022);
Trace.Assert(Math.Round(tower.Saving) == 934);
