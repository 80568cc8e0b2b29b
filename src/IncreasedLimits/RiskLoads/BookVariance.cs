using IncreasedLimits.Layers;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.RiskLoads;

/// <summary>The variance that one more expected claim adds to a book under parameter risk.</summary>
internal sealed class BookVariance
{
    private readonly Severity severity;
    private readonly UncertainScale scale;
    private readonly double countVariance;

    // The book's expected loss given each value of the scale. It makes the sum over the book a single term.
    private readonly double[] bookLosses;

    /// <summary>Prices the book. <paramref name="lossLayer"/> gives the layer of loss that an entry's cover pays.</summary>
    public BookVariance(Severity severity, ParameterRisk risk, Func<Layer, Layer> lossLayer)
    {
        this.severity = severity;
        scale = risk.Scale;
        countVariance = risk.CountVariance;
        ProfileEntry[] entries = [.. risk.Book.Entries.Where(entry => entry.Weight > 0)];
        bookLosses = GivenScale(
            factor => CompensatedSum.Of([.. entries.Select(entry => entry.Weight * Mean(lossLayer(entry.Layer), factor))]));
    }

    /// <summary>The two parts of the added variance, for a policy whose own count has a given dispersion.</summary>
    public (double Process, double Parameter) Added(Layer layer, double dispersion)
    {
        double[] means = GivenScale(factor => Mean(layer, factor));
        double process = scale.Expect(i =>
        {
            double factor = scale.Factors[i];
            return factor * factor * LayerVariance.PerClaim(severity, Unscaled(layer, factor), means[i] / factor, dispersion);
        });

        // (1 + c) E[L B] - E[L] E[B] is c E[L B] plus a covariance, which is taken about the means so that it does not cancel.
        double mean = scale.Expect(i => means[i]), bookLoss = scale.Expect(i => bookLosses[i]);
        double covariance = Math.Max(scale.Expect(i => (means[i] - mean) * (bookLosses[i] - bookLoss)), 0);
        return (process, 2 * (covariance + (countVariance * scale.Expect(i => means[i] * bookLosses[i]))));
    }

    private static Layer Unscaled(Layer layer, double factor) =>
        new(Math.Min(layer.Attachment / factor, double.MaxValue), layer.Width / factor);

    private double Mean(Layer layer, double factor) => factor * CurveValues.FiniteInLayer(severity, Unscaled(layer, factor));

    private double[] GivenScale(Func<double, double> value) =>
        [.. scale.Factors.Select((factor, i) => scale.Probabilities[i] > 0 ? value(factor) : 0)];
}
