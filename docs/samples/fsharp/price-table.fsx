// Prices and trends a table from F#. The nuget.config beside this script points at the packed packages.
#r "nuget: IncreasedLimits, 1.0.0"

open IncreasedLimits
open IncreasedLimits.Factors
open IncreasedLimits.RiskLoads
open IncreasedLimits.Trend

let severity = LognormalSeverity(mu = 8.9146, sigma = 1.7826)
let limits = [ 25_000.0; 100_000.0; 500_000.0; 1_000_000.0 ]

let loaded = FactorTable.From(severity, 25_000.0, limits, Loadings(RiskLoad = RiskLoad.Variance 2.559e-6))
let trended = FactorTable.From(severity.Trended(factor = 1.09), 25_000.0, limits)

printfn $"With a risk load\n{loaded}\n"
printfn $"After 9%% trend\n{trended}"

// Miccolis (1977), Exhibits III and V.
let check (table: FactorTable) limit printed =
    let factor = table.FactorAt limit
    if not (abs (factor - printed) < 0.001) then
        failwith $"The factor at {limit} is {factor}, not {printed}."

check loaded 500_000.0 3.926
check trended 1_000_000.0 3.121
