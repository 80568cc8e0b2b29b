using System.CommandLine;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Cli.Flags;

/// <summary>Expenses, the risk load and the claim count.</summary>
internal sealed class LoadingFlags
{
    private readonly Option<double?> alae = Flag.Number("--alae", "AMOUNT", "ALAE per claim, the same at every limit.");
    private readonly Option<double?> alaeRatio = Flag.Number("--alae-ratio", "R", "ALAE over limited loss, such as 0.2.");
    private readonly Option<bool> alaeInside = Flag.Switch("--alae-inside-limit", "The limit caps loss and ALAE together.");
    private readonly Option<double?> ulaeRatio = Flag.Number("--ulae-ratio", "R", "ULAE over loss and ALAE, such as 0.08.");
    private readonly Option<double?> varianceLoad = Flag.Number("--variance-load", "K", "A risk load of K times the variance.");
    private readonly Option<double?> sdLoad = Flag.Number("--sd-load", "K", "A risk load of K times the standard deviation.");
    private readonly Option<double?> contagion =
        Flag.Number("--contagion", "C", "The count's variance is N + C N^2. Default: 0, Poisson.");

    public Option<double?> ClaimCount { get; } = Flag.Number("--claim-count", "N", "A policy's expected number of claims.");

    public IEnumerable<Option> All => [alae, alaeRatio, alaeInside, ulaeRatio, varianceLoad, sdLoad, ClaimCount, contagion];

    public Loadings Read(ParseResult parsed, Terminal terminal)
    {
        var loadings = new Loadings
        {
            AlaeAmount = parsed.GetValue(alae) ?? 0,
            AlaeRatio = parsed.GetValue(alaeRatio) ?? 0,
            AlaeInsideLimit = parsed.GetValue(alaeInside),
            UlaeRatio = parsed.GetValue(ulaeRatio) ?? 0,
            RiskLoad = (parsed.GetValue(varianceLoad), parsed.GetValue(sdLoad)) switch
            {
                (double, double) => throw new UsageException("Give --variance-load or --sd-load, not both."),
                (double multiplier, null) => RiskLoad.Variance(multiplier),
                (null, double multiplier) => RiskLoad.StandardDeviation(multiplier),
                _ => null,
            },
            ExpectedClaimCount = parsed.GetValue(ClaimCount) ?? 1,
            Contagion = parsed.GetValue(contagion) ?? 0,
        };

        if (loadings.Contagion != 0 && loadings.RiskLoad is not null && parsed.GetValue(ClaimCount) is null)
        {
            terminal.Note("Without --claim-count, the contagion applies to 1 expected claim.");
        }

        if (loadings.UlaeRatio > 1 || loadings.AlaeRatio > 3)
        {
            terminal.Note("An expense ratio is far above the usual. A ratio of 8% is written 0.08.");
        }

        return loadings;
    }
}
