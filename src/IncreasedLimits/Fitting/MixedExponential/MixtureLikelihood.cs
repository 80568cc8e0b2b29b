using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The likelihood of a mixed exponential for observations that are read several times and never copied: compressed for the
/// search, and claim by claim for the proof.
/// </summary>
/// <remarks>
/// An exponential has no memory, so sizes are measured from the smallest attachment and weights are shares of the claims above
/// it.
/// </remarks>
internal sealed class MixtureLikelihood
{
    private readonly IEnumerable<Observation> observations;
    private readonly CancellationToken cancellationToken;
    private readonly double groundUpCount;

    /// <exception cref="ArgumentException">No observation has a payment, or the bounds on the means are crossed.</exception>
    /// <exception cref="CalculationException">Every claim is censored, or one is far above the largest mean.</exception>
    public MixtureLikelihood(
        IEnumerable<Observation> observations, string name, MixedExponentialOptions options, CancellationToken cancellationToken)
    {
        (this.observations, this.cancellationToken) = (observations, cancellationToken);
        double smallest = double.PositiveInfinity, largest = 0;
        bool anyUncensored = false;
        CompensatedSum claims = default, lowest = default;
        foreach (Observation seen in observations)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (seen.IsZeroPayment)
            {
                ZeroPaymentCount += seen.Weight;
                continue;
            }

            if (seen.Attachment < SmallestAttachment)
            {
                (SmallestAttachment, lowest) = (seen.Attachment, default);
            }

            claims.Add(seen.Weight);
            lowest.Add(seen.Attachment == SmallestAttachment ? seen.Weight : 0);
            HasAttachments |= seen.Attachment > 0;
            anyUncensored |= double.IsFinite(seen.Width);
            smallest = Math.Min(smallest, (seen.Payment > 0 ? seen.Payment : seen.Width) / (seen.IsBand ? 10 : 1));
            largest = Math.Max(largest, seen.Attachment + seen.Payment);
        }

        (ClaimCount, groundUpCount) = (claims.Value, lowest.Value);
        if (!anyUncensored)
        {
            throw ClaimCount == 0
                ? new ArgumentException($"{name} must hold at least one claim with a payment above 0.", name)
                : new CalculationException("Every claim is censored, so the likelihood rises with the mean and has no maximum.");
        }

        Range = MeanRange.For(options, smallest, SmallestAttachment, largest);
    }

    public MeanRange Range { get; }

    public double ClaimCount { get; }

    public double ZeroPaymentCount { get; }

    public double SmallestAttachment { get; } = double.PositiveInfinity;

    public bool HasAttachments { get; }

    /// <summary>Rows whose likelihood is that of the claims to about 3e-4 / 32^bits for each claim.</summary>
    public LikelihoodRows Compressed(int bits)
    {
        SizeQuadrature exact = new(bits), censored = new(bits), attached = new(bits);
        var bands = Read(exact.Add, censored.Add, attached.Add);
        return Rows(exact, censored, attached, bands);
    }

    /// <summary>The mixture as a severity from the ground up, in order of mean.</summary>
    public MixedExponentialSeverity ToSeverity(TrialMixture mixture)
    {
        double[] means = Array.ConvertAll(mixture.Positions, Range.MeanAt);
        double[] logs = [.. mixture.Weights.Zip(means, (weight, mean) => Math.Log(weight) + (SmallestAttachment / mean))];
        double largest = logs.Max();
        double[] weights = SmallestAttachment == 0
            ? [.. mixture.Weights]
            : Array.ConvertAll(logs, log => Math.Exp(log - largest));
        Array.Sort(means, weights);
        double total = CompensatedSum.Of(weights);
        return new(weights.Select(weight => weight / total), means);
    }

    /// <summary>
    /// The log-likelihood of a severity, claim by claim, and a bound on its gradient at every mean in the range.
    /// </summary>
    public (double LogLikelihood, double Bound) Check(MixedExponentialSeverity severity, int bits, double precision)
    {
        double logAbove = severity.LogSurvival(SmallestAttachment);
        double[] rates = [.. severity.Means.Select(mean => Range.Minimum / mean)];
        double[] weights = [.. severity.Weights.Zip(
            severity.Means, (weight, mean) => weight * Math.Exp(-(SmallestAttachment / mean) - logAbove))];

        Block exact = new(this, rates, Columns.Product(weights, rates), Range.Minimum, bits);
        Block censored = new(this, rates, weights, 1, bits), attached = new(this, rates, weights, 1, bits);
        var bands = new LikelihoodRows(Range, 0, Read(exact.Add, censored.Add, attached.Add));
        double logLikelihood = exact.Finish() + censored.Finish() - attached.Finish();

        double[] fitted = new TrialMixture(bands, [.. severity.Means.Select(Range.PositionOf)], weights).Fitted;
        logLikelihood += bands.Rows.Zip(fitted, (row, value) => row.Count * (Math.Log(value) - (Range.SlowestRate * row.Size)))
            .Sum();

        // The counts of these rows are already divided by the fitted values.
        LikelihoodRows rows = Rows(
            exact.Quadrature,
            censored.Quadrature,
            attached.Quadrature,
            bands.Rows.Zip(fitted, (row, value) => (row.Size, row.Width, row.Count / value)));
        return (logLikelihood, new GradientScan(rows, rows.Counts, ClaimCount, precision).Bound);
    }

    private LikelihoodRows Rows(
        SizeQuadrature exact, SizeQuadrature censored, SizeQuadrature attached, IEnumerable<(double, double, double)> bands) =>
        new(Range, groundUpCount,
        [
            .. exact.Nodes().Select(node => (node.Size, 0.0, node.Weight)),
            .. censored.Nodes().Select(node => (node.Size, double.PositiveInfinity, node.Weight)),
            .. attached.Nodes().Select(node => (node.Size, double.PositiveInfinity, -node.Weight)),
            .. bands,
        ]);

    /// <summary>Hands on each size, in units of the smallest mean, with its weight, and returns the bands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(double Size, double Width, double Count)> Read(
        Action<double, double> exact, Action<double, double> censored, Action<double, double> attached)
    {
        List<(double, double, double)> bands = [];
        double unit = Range.Minimum;
        foreach (Observation seen in observations)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (seen.IsZeroPayment)
            {
                continue;
            }

            double attachment = seen.Attachment - SmallestAttachment, size = (attachment + seen.Payment) / unit;
            if (seen.IsBand)
            {
                bands.Add((size, Math.Clamp(seen.Width / unit, 1e-200, 1e200), seen.Weight));
            }
            else
            {
                (seen.Width == 0 ? exact : censored)(size, seen.Weight);
            }

            if (attachment > 0)
            {
                attached(attachment / unit, seen.Weight);
            }
        }

        return bands;
    }

    /// <summary>Evaluates a sum of exponentials at sizes, a block at a time, and keeps each weight over its value.</summary>
    private sealed class Block(MixtureLikelihood owner, double[] rates, double[] factors, double unit, int bits)
    {
        private const int Length = 512;

        private readonly double[] sizes = new double[Length];
        private readonly double[] weights = new double[Length];
        private readonly double[] terms = new double[Length];
        private readonly double[] fitted = new double[Length];
        private CompensatedSum logLikelihood;
        private int count;

        public SizeQuadrature Quadrature { get; } = new(bits);

        public void Add(double size, double weight)
        {
            (sizes[count], weights[count]) = (size, weight);
            if (++count == Length)
            {
                Flush();
            }
        }

        public double Finish()
        {
            Flush();
            return logLikelihood.Value;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Flush()
        {
            double slowest = owner.Range.SlowestRate, logUnit = Math.Log(unit);
            Array.Clear(fitted);
            for (int j = 0; j < rates.Length; j++)
            {
                Columns.Decay(sizes.AsSpan(0, count), rates[j] - slowest, terms);
                Columns.AddMultiple(fitted, factors[j], terms.AsSpan(0, count));
            }

            for (int i = 0; i < count; i++)
            {
                logLikelihood.Add(weights[i] * (Math.Log(fitted[i]) - (slowest * sizes[i]) - logUnit));
                Quadrature.Add(sizes[i], weights[i] / fitted[i]);
            }

            count = 0;
        }
    }
}
