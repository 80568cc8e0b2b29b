using IncreasedLimits.Models;
using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// A severity given by its survival at a list of sizes: an empirical curve, a discrete one, or what a factor table implies.
/// </summary>
/// <remarks>
/// The survival starts from 1 at size 0. If it is still above 0 at the last size, the table says nothing about larger claims:
/// asking beyond that <see cref="Reach"/> throws <see cref="ArgumentOutOfRangeException"/>, and the unlimited moments throw
/// <see cref="CalculationException"/>. <see cref="SplicedSeverity"/> gives such a table a tail.
/// </remarks>
public sealed class TabulatedSeverity : Severity
{
    private readonly double[] sizes;
    private readonly double[] survivals;

    // The limited expected value at each size.
    private readonly double[] areas;

    /// <summary>Creates the severity.</summary>
    /// <param name="sizes">Finite, 0 or more, in increasing order. With linear interpolation a size may be repeated.</param>
    /// <param name="survivals">P(X &gt; size) at each size: from 0 to 1, never rising.</param>
    /// <param name="interpolation">How the survival runs between the sizes.</param>
    /// <exception cref="ArgumentException">
    /// A list is empty or out of order, the lengths differ, or a value is out of range.
    /// </exception>
    public TabulatedSeverity(IEnumerable<double> sizes, IEnumerable<double> survivals, SurvivalInterpolation interpolation)
    {
        ArgumentNullException.ThrowIfNull(sizes);
        ArgumentNullException.ThrowIfNull(survivals);
        Interpolation = Guard.Defined(interpolation);
        this.sizes = [.. sizes.Select(size => Guard.FiniteAmount(size, nameof(sizes)))];
        this.survivals = [.. survivals.Select(survival => Guard.Probability(survival, nameof(survivals)))];
        Guard.NotEmpty(this.sizes.Length, nameof(sizes));
        Guard.SameLength(this.survivals.Length, nameof(survivals), this.sizes.Length, nameof(sizes));
        double[] distinct = interpolation == SurvivalInterpolation.Step
            ? this.sizes
            : [.. this.sizes.Where((size, i) => i == 0 || size != this.sizes[i - 1])];
        Guard.Increasing(distinct, nameof(sizes));

        areas = new double[this.sizes.Length];
        CompensatedSum area = default;
        for (int i = 0; i < areas.Length; i++)
        {
            if (this.survivals[i] > StartSurvival(i))
            {
                throw Guard.OutOfRange(
                    nameof(survivals), this.survivals[i], $"at most the survival before it, {Text.Number(StartSurvival(i))}");
            }

            area.Add((this.sizes[i] - Start(i)) * (StartSurvival(i) + SurvivalIn(i, this.sizes[i])) / 2);
            areas[i] = area.Value;
        }

        Sizes = this.sizes.AsReadOnly();
        Survivals = this.survivals.AsReadOnly();
        Breakpoints = distinct.AsReadOnly();
        Reach = this.survivals[^1] > 0 ? this.sizes[^1] : double.PositiveInfinity;
    }

    /// <summary>The sizes, in increasing order.</summary>
    public IReadOnlyList<double> Sizes { get; }

    /// <summary>The survival at each size.</summary>
    public IReadOnlyList<double> Survivals { get; }

    /// <summary>How the survival runs between the sizes.</summary>
    public SurvivalInterpolation Interpolation { get; }

    /// <summary>The largest limit that can be priced: the last size, or infinity if the survival has fallen to 0 there.</summary>
    public double Reach { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints { get; }

    /// <summary>The severity that gives each of a list of ground-up, uncapped losses the same probability.</summary>
    /// <param name="losses">Finite, 0 or more, in any order; at least one.</param>
    /// <exception cref="ArgumentException">The list is empty, or a loss is out of range.</exception>
    public static TabulatedSeverity FromLosses(IEnumerable<double> losses)
    {
        ArgumentNullException.ThrowIfNull(losses);
        double[] sorted = [.. losses.Select(loss => Guard.FiniteAmount(loss, nameof(losses)))];
        Guard.NotEmpty(sorted.Length, nameof(losses));
        Array.Sort(sorted);
        int[] lasts = [.. Enumerable.Range(0, sorted.Length).Where(i => i == sorted.Length - 1 || sorted[i + 1] > sorted[i])];
        return new(
            lasts.Select(i => sorted[i]),
            lasts.Select(i => (sorted.Length - 1.0 - i) / sorted.Length),
            SurvivalInterpolation.Step);
    }

    /// <summary>The discrete severity that takes each of a list of sizes with its probability.</summary>
    /// <param name="sizes">Finite, 0 or more, in increasing order.</param>
    /// <param name="probabilities">Each 0 or more. A sum within 0.001 of 1 is accepted and they are divided by it.</param>
    /// <exception cref="ArgumentException">
    /// A list is empty or out of order, the lengths differ, or a value is out of range.
    /// </exception>
    public static TabulatedSeverity FromProbabilities(IEnumerable<double> sizes, IEnumerable<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(sizes);
        double[] given = [.. sizes];
        double[] masses = MixingWeights.Normalize(probabilities);
        Guard.SameLength(masses.Length, nameof(probabilities), given.Length, nameof(sizes));
        double[] survivals = new double[masses.Length];
        for (int i = masses.Length - 2; i >= 0; i--)
        {
            survivals[i] = Math.Min(survivals[i + 1] + masses[i + 1], 1);
        }

        return new(given, survivals, SurvivalInterpolation.Step);
    }

    /// <inheritdoc/>
    public override TabulatedSeverity Scaled(double factor)
    {
        Guard.Scale(factor);

        // Two sizes a last digit apart can round to one; the later survival is then the one that holds.
        int[] kept = [.. Enumerable.Range(0, sizes.Length).Where(
            i => Interpolation == SurvivalInterpolation.Linear || i == sizes.Length - 1
                || sizes[i] * factor < sizes[i + 1] * factor)];
        return Blame.On(
            nameof(factor),
            () => new TabulatedSeverity(kept.Select(i => sizes[i] * factor), kept.Select(i => survivals[i]), Interpolation));
    }

    /// <summary>How many sizes the table has and how far it goes.</summary>
    public override string ToString() => $"tabulated({Text.Amount(sizes.Length)} sizes up to {Text.Amount(sizes[^1])})";

    internal override ModelDescription Describe() => new("tabulated")
    {
        { "interpolation", Interpolation == SurvivalInterpolation.Step ? "step" : "linear" },
        { "sizes", sizes },
        { "survivals", survivals },
    };

    /// <inheritdoc/>
    protected override double SurvivalCore(double x) => SurvivalIn(Segment(WithinReach(x, nameof(x))), x);

    /// <inheritdoc/>
    protected override double CdfCore(double x)
    {
        int i = Segment(x);
        return 1 - StartSurvival(i) + (DensityCore(x) * (x - Start(i)));
    }

    /// <inheritdoc/>
    protected override double DensityCore(double x)
    {
        int i = Segment(WithinReach(x, nameof(x)));
        return i == sizes.Length || Interpolation == SurvivalInterpolation.Step
            ? 0
            : (StartSurvival(i) - survivals[i]) / (sizes[i] - Start(i));
    }

    /// <inheritdoc/>
    protected override double QuantileCore(double probability) =>
        probability > 1e-3 ? InverseSurvivalCore(1 - probability)
        : probability > 0 ? base.QuantileCore(probability)
        : Array.FindIndex(survivals, survival => survival < 1) is >= 0 and int first
            ? Interpolation == SurvivalInterpolation.Step ? sizes[first] : Start(first)
            : throw Unknown("the smallest claim");

    /// <inheritdoc/>
    protected override double InverseSurvivalCore(double probability)
    {
        // The last step has no later one to overshoot to, so it must be met here although 1 - 0.8 is a hair below 0.2.
        int low = MonotoneSearch.FirstIndex(i => survivals[i] <= probability, sizes.Length);
        low -= low == sizes.Length && survivals[^1] <= probability + 1e-15 && probability > 0 ? 1 : 0;
        return low == sizes.Length ? throw Unknown($"the size with survival {Text.Number(probability)}")
            : Interpolation == SurvivalInterpolation.Step ? sizes[low]
            : double.Lerp(
                Start(low),
                sizes[low],
                Math.Clamp((StartSurvival(low) - probability) / (StartSurvival(low) - survivals[low]), 0, 1));
    }

    /// <inheritdoc/>
    protected override double LimitedMomentCore(double limit, int order)
    {
        if (double.IsPositiveInfinity(limit) && limit > Reach)
        {
            throw Unknown("an unlimited moment");
        }

        int i = Segment(WithinReach(limit, nameof(limit)));
        return order > 1 ? LayerMomentCore(new Layer(0, limit), order)
            : i == sizes.Length ? areas[^1]
            : (i == 0 ? 0 : areas[i - 1]) + ((limit - Start(i)) * (StartSurvival(i) + SurvivalIn(i, limit)) / 2);
    }

    /// <inheritdoc/>
    protected override double LayerMomentCore(Layer layer, int order)
    {
        WithinReach(layer.Top, nameof(layer));
        CompensatedSum sum = default;
        double offset = 0;
        for (int i = Segment(layer.Attachment); i < sizes.Length && offset < layer.Width; i++)
        {
            double next = Math.Min(sizes[i] - layer.Attachment, layer.Width);
            double first = SurvivalIn(i, Math.Max(Start(i), layer.Attachment));
            sum.Add(LayerAlgebra.LinearSlice(offset, next - offset, first, SurvivalIn(i, Math.Min(sizes[i], layer.Top)), order));
            offset = next;
        }

        return sum.Value;
    }

    /// <summary>Segment i runs from the size before i up to, but not including, size i. The last has no end.</summary>
    private int Segment(double x) => Sorted.CountUpTo(sizes, x);

    private double Start(int segment) => segment == 0 ? 0 : sizes[segment - 1];

    private double StartSurvival(int segment) => segment == 0 ? 1 : survivals[segment - 1];

    private double SurvivalIn(int segment, double x) =>
        Interpolation == SurvivalInterpolation.Step || segment == sizes.Length || x <= Start(segment)
            ? StartSurvival(segment)
            : survivals[segment]
                + ((StartSurvival(segment) - survivals[segment]) * ((sizes[segment] - x) / (sizes[segment] - Start(segment))));

    // An attachment plus a width may pass the reach by a rounding.
    private double WithinReach(double x, string name) =>
        x <= Reach * (1 + 1e-15) ? x : throw new ArgumentOutOfRangeException(name, SayNothingAbout(Text.Amount(x)));

    private CalculationException Unknown(string what) => new(SayNothingAbout(what));

    private string SayNothingAbout(string what) =>
        $"The data reach only to {Text.Amount(Reach)} and say nothing about {what}. "
        + "Fit a curve or splice on a tail to go higher.";
}
