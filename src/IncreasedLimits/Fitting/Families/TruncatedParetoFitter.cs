using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The fit of Palmer (2006, section 7): the Pareto by maximum likelihood above the truncation point, and the share and the mean
/// of the small losses as the product-limit estimate has them.
/// </summary>
internal static class TruncatedParetoFitter
{
    public static FittedModel Fit(ClaimSample sample, double? truncationPoint, CancellationToken cancellationToken)
    {
        FamilyFitter.RequireUncensored(sample);
        ClaimSample individual = sample.Ungrouped();
        double point = truncationPoint ?? ChoosePoint(sample, individual);
        if (sample.SplitsBand(point))
        {
            throw new CalculationException(
                $"The truncation point, {Text.Amount(point)}, lies inside a group. Choose a bound of the groups.");
        }

        // Above the point, the excess over it is a shifted Pareto whose scale is t + b.
        ClaimSample excess = sample.ExcessOver(point);
        if (excess.UncensoredCount == 0 || RiskSet.At(individual, point) is not (double survival and > 0, double area))
        {
            throw new CalculationException(
                $"The truncation point, {Text.Amount(point)}, is too high: the claims must show a survival there "
                + "and an uncensored size above it.");
        }

        FittedModel tail = FamilyFitter.Fit(excess, SeverityFamily.ShiftedPareto, cancellationToken);
        bool hasSmallLosses = survival < 1;
        if (!(SmallLossMean(survival, area) < point * (1 - 1e-9)))
        {
            throw new CalculationException($"The truncation point, {Text.Amount(point)}, is the smallest claim. Choose another.");
        }

        Severity severity = FittedModel.InRange(() => Build(tail.Severity, survival, area));
        int smallCount = hasSmallLosses ? 2 : 0;
        return tail with
        {
            Severity = severity,
            LogLikelihood = sample.LogLikelihood(severity),
            ParameterCount = tail.ParameterCount + smallCount + (truncationPoint is null ? 1 : 0),
            Notes = [.. tail.Notes, .. Notes(sample, point, truncationPoint is null, hasSmallLosses)],
            Information = () => tail.Information() is double[,] information ? WithUnitBlock(smallCount, information) : null,
            Moved = (index, step) =>
                index < smallCount ? MoveSmallLosses(index, step) : Build(tail.Moved(index - smallCount, step), survival, area),
        };

        double SmallLossMean(double above, double limited) => above < 1 ? (limited - (point * above)) / (1 - above) : point / 2;

        Severity Build(Severity excessCurve, double above, double limited)
        {
            var pareto = (ShiftedParetoSeverity)excessCurve;
            return new TruncatedParetoSeverity(
                point, 1 - above, SmallLossMean(above, limited), pareto.Shape, pareto.Scale - point);
        }

        // Two independent coordinates of variance 1 carry Greenwood's covariance of the survival and the limited value.
        Severity MoveSmallLosses(int index, double step)
        {
            (double logVariance, double areaVariance, double both) = RiskSet.Errors(individual, point, area);
            double logError = Math.Sqrt(logVariance), shared = both / logError;
            return index == 0
                ? Build(tail.Severity, survival * Math.Exp(step * logError), area + (step * shared))
                : Build(tail.Severity, survival, area + (step * Math.Sqrt(Math.Max(areaVariance - (shared * shared), 0))));
        }
    }

    /// <summary>
    /// The lowest size that at least half of the claims do not exceed, with an uncensored claim on each side of it; failing that,
    /// the highest size with one on each side. For groups it is one of their bounds.
    /// </summary>
    private static double ChoosePoint(ClaimSample sample, ClaimSample individual)
    {
        double? chosen = null;
        var walk = new RiskSet(individual);
        while (!walk.IsBroken && walk.MoveNext())
        {
            double size = walk.Size;
            double point = sample.Bands.Count == 0 ? size : BandTop(sample, size);
            if (walk.Ending > 0 && point > individual.Exact.Sizes[0] && point < individual.Exact.Sizes[^1]
                && !sample.SplitsBand(point))
            {
                chosen = point;

                // The allowance keeps a survival of exactly a half from falling either way by rounding.
                if (walk.Survival <= 0.5 + 1e-9)
                {
                    break;
                }
            }
        }

        return chosen ?? throw new CalculationException(
            "The truncated Pareto needs a truncation point with uncensored claims on both sides of it, and there is none.");
    }

    private static double BandTop(ClaimSample sample, double size) =>
        sample.Bands.Where(band => band.Lower < size && size <= band.Upper).Select(band => band.Upper).Append(size).Max();

    private static IEnumerable<string> Notes(ClaimSample sample, double point, bool chosen, bool hasSmallLosses)
    {
        yield return (chosen ? $"The truncation point, {Text.Amount(point)}, was chosen near the median claim. " : "")
            + $"Only the Pareto above {Text.Amount(point)} is fitted by maximum likelihood, so use it for higher limits.";
        if (sample.LowestAttachment > 0)
        {
            yield return $"The small losses match those of the claims above {Text.Amount(sample.LowestAttachment)} alone.";
        }

        if (!hasSmallLosses)
        {
            yield return "No claim is at or below the truncation point, so the small losses have a share of 0.";
        }
        else if (sample.Groups?.Any(LacksTotal) == true)
        {
            yield return "A group below the truncation point has no total, so the middle of its band stands for its average.";
        }

        bool LacksTotal(ClaimGroup group) =>
            group.Count > 0 && group.Total is null && group.Lower < group.Top && group.Attachment + group.Top <= point;
    }

    private static double[,] WithUnitBlock(int count, double[,] information)
    {
        int size = count + information.GetLength(0);
        double[,] whole = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                whole[i, j] = i >= count && j >= count ? information[i - count, j - count] : i == j ? 1 : 0;
            }
        }

        return whole;
    }
}
