using IncreasedLimits.Claims;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>How far a fitted curve is from the claims, by two measures that allow for limits and attachments.</summary>
public sealed class GoodnessOfFit
{
    private GoodnessOfFit(double distance, (double Deviance, int Cells)? test, int parameterCount)
    {
        Distance = distance;
        if (test is (double deviance, int cells) && cells > parameterCount)
        {
            Deviance = Math.Max(deviance, 0);
            DegreesOfFreedom = cells - parameterCount;
            PValue = Math.Exp(IncompleteGamma.Logs(DegreesOfFreedom / 2.0, Deviance.Value, 2).Upper);
        }
    }

    /// <summary>
    /// The Kolmogorov-Smirnov distance: the largest difference between the fitted survival and the product-limit estimate, as far
    /// as that reaches. For groups it is taken at their bounds.
    /// </summary>
    public double Distance { get; }

    /// <summary>
    /// The likelihood-ratio chi-square of observed against expected claims in size cells. A cell expects the fitted hazard summed
    /// over the claims at risk in it; groups are their own cells. It is null if there are no more cells than parameters, or if
    /// groups with the same terms overlap or mix bands with exact amounts.
    /// </summary>
    public double? Deviance { get; }

    /// <summary>The number of free cells less the number of fitted parameters; 0 without a <see cref="Deviance"/>.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The approximate chance of so large a <see cref="Deviance"/> if the family is right; null without one.</summary>
    public double? PValue { get; }

    /// <summary>Both measures on one line.</summary>
    public override string ToString() =>
        $"Kolmogorov-Smirnov distance {Text.Fixed(Distance, 4)}"
        + (Deviance is double deviance && PValue is double chance
            ? $"; deviance {Text.Fixed(deviance, 1)} on {Text.Amount(DegreesOfFreedom)} degrees of freedom, "
                + (chance < 1e-4 ? "p < 0.0001" : $"p = {Text.Fixed(chance, 4)}")
            : "");

    internal static GoodnessOfFit Of(ClaimSample sample, Severity severity, int parameterCount) =>
        sample.Bands.Count == 0
            ? OfClaims(sample.Ungrouped(), severity, parameterCount)
            : OfBands(sample, severity, parameterCount);

    private static GoodnessOfFit OfClaims(ClaimSample sample, Severity severity, int parameterCount)
    {
        // Cells of about equal counts, at least five claims each.
        double count = sample.UncensoredCount;
        double perCell = count / Math.Clamp(Math.Floor(Math.Min(2 * Math.Pow(count, 0.4), count / 5)), 1, 50) * (1 - 1e-9);
        double start = severity.LogSurvival(sample.LowestAttachment), before = start;
        double distance = 0, deviance = 0, observed = 0, expected = 0, left = count;
        int cells = 1;
        bool known = true;
        var walk = new RiskSet(sample);
        while (walk.MoveNext())
        {
            double logSurvival = severity.LogSurvival(walk.Size), fitted = Math.Exp(logSurvival - start);
            if (known)
            {
                distance = Math.Max(distance, Math.Max(Math.Abs(fitted - walk.SurvivalBefore), Math.Abs(fitted - walk.Survival)));
            }

            known = !walk.IsBroken;
            expected += walk.AtRisk * (before - logSurvival);
            observed += walk.Ending;
            left -= walk.Ending;
            before = logSurvival;
            if (observed >= perCell && left >= perCell / 2 && expected > 0)
            {
                deviance += CellDeviance(observed, expected) + (2 * (expected - observed));
                (observed, expected, cells) = (0, 0, cells + 1);
            }
        }

        return new(distance, (deviance + CellDeviance(observed, expected) + (2 * (expected - observed)), cells), parameterCount);
    }

    private static GoodnessOfFit OfBands(ClaimSample sample, Severity severity, int parameterCount)
    {
        ClaimSample individual = sample.Ungrouped();
        double start = severity.LogSurvival(individual.LowestAttachment);
        double distance = sample.Bands.SelectMany(band => (double[])[band.Lower, band.Upper]).Distinct().Max(
            bound => Math.Abs((RiskSet.At(individual, bound)?.Survival - Math.Exp(severity.LogSurvival(bound) - start)) ?? 0));
        return new(distance, sample.Exact.Count == 0 ? BandDeviance(sample.Groups, sample, severity) : null, parameterCount);
    }

    /// <summary>The groups with the same limit and attachment are one multinomial sample.</summary>
    private static (double Deviance, int Cells)? BandDeviance(
        IReadOnlyList<ClaimGroup>? groups, ClaimSample sample, Severity severity)
    {
        if (groups is null)
        {
            return null;
        }

        double saturated = 0;
        int cells = 0;
        foreach (var terms in ClaimSample.GroundUp(groups).GroupBy(band => (band.Group.Attachment, band.Group.Limit)))
        {
            double total = terms.Sum(band => band.Group.Count), covered = terms.Key.Attachment;
            var bands = terms.GroupBy(band => (band.Lower, band.Upper), band => band.Group.Count)
                .Select(band => (band.Key.Lower, band.Key.Upper, Count: band.Sum())).Where(band => band.Count > 0).Order();
            double uncovered = 0;
            foreach ((double lower, double upper, double count) in bands)
            {
                if (lower < covered)
                {
                    return null;
                }

                uncovered += Chance(covered, lower);
                saturated += CellDeviance(count, total);
                (covered, cells) = (upper, cells + 1);
            }

            // The sizes that no claim has are one more cell, if the curve expects a claim there.
            cells += total == 0 || (uncovered + Chance(covered, double.PositiveInfinity)) * total >= 1 ? 0 : -1;

            double Chance(double lower, double upper) => Survival(lower) - Survival(upper);

            double Survival(double size) => Math.Exp(severity.LogSurvival(size) - severity.LogSurvival(terms.Key.Attachment));
        }

        return (saturated - (2 * sample.LogLikelihood(severity)), cells);
    }

    private static double CellDeviance(double observed, double expected) =>
        observed > 0 ? 2 * observed * Math.Log(observed / expected) : 0;
}
