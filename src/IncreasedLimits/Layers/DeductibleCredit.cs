using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>
/// The loss that a deductible eliminates, and the premium credit that it earns. Amounts are per ground-up claim.
/// </summary>
public sealed class DeductibleCredit
{
    private DeductibleCredit(ILimitedExpectedValue curve, Deductible deductible, DeductibleOptions options)
    {
        CurveValues.CheckUnits(curve, options.AlaeAmount);
        Deductible = deductible;
        FullExpectedLoss = CurveValues.Divisor(curve, new Layer(0, options.Limit));
        (ExpectedPayment, double eliminated) = deductible.Kind == DeductibleKind.Franchise
            ? Franchise(CurveValues.AsSeverity(curve, "A franchise deductible needs the survival"), deductible.Amount, options)
            : Sloped(curve, deductible, options);

        // Subtraction would lose a small deductible's effect. The direct formula cancels instead for one above the limit.
        bool small = deductible.Amount < options.Limit && ExpectedPayment > FullExpectedLoss / 2;
        EliminatedLoss = Math.Max(small ? eliminated : FullExpectedLoss - ExpectedPayment, 0);
        double cost = FullExpectedLoss + options.AlaeAmount, variableShare = 1 - options.FixedPremiumShare;
        Credit = variableShare * EliminatedLoss / cost;
        Factor = options.FixedPremiumShare + (variableShare * Math.Min((ExpectedPayment + options.AlaeAmount) / cost, 1));
    }

    /// <summary>The deductible.</summary>
    public Deductible Deductible { get; }

    /// <summary>The expected payment without the deductible.</summary>
    public double FullExpectedLoss { get; }

    /// <summary>The expected payment with the deductible.</summary>
    public double ExpectedPayment { get; }

    /// <summary>By how much the deductible lowers the expected payment.</summary>
    public double EliminatedLoss { get; }

    /// <summary>The eliminated loss over the expected payment without the deductible.</summary>
    public double LossEliminationRatio => EliminatedLoss / FullExpectedLoss;

    /// <summary>The share of the premium that is saved: the loss elimination ratio, diluted by the costs that stay.</summary>
    public double Credit { get; }

    /// <summary>The premium with the deductible over that without it: one less the credit.</summary>
    public double Factor { get; }

    /// <summary>Prices a deductible against the same policy without one.</summary>
    /// <param name="curve">The ground-up curve. A franchise needs a <see cref="Severity"/>.</param>
    /// <param name="deductible">The deductible.</param>
    /// <param name="options">The limit and the costs that stay; null for no limit and none.</param>
    /// <exception cref="ArgumentException">The deductible is a franchise and the curve has no survival.</exception>
    /// <exception cref="CalculationException">The expected loss without the deductible is 0 or infinite.</exception>
    public static DeductibleCredit From(ILimitedExpectedValue curve, Deductible deductible, DeductibleOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentNullException.ThrowIfNull(deductible);
        return Blame.On(nameof(curve), () => new DeductibleCredit(curve, deductible, options ?? new()));
    }

    /// <summary>The results as aligned text.</summary>
    public override string ToString() => Text.Table(
        ["Deductible", "Full loss", "Payment", "Eliminated", "Elimination ratio", "Credit"],
        [[
            Deductible.ToString(),
            Money.Show(FullExpectedLoss),
            Money.Show(ExpectedPayment),
            Money.Show(EliminatedLoss),
            Text.Fixed(LossEliminationRatio, 4),
            Text.Fixed(Credit, 4),
        ]]);

    private static (double Paid, double Eliminated) Franchise(Severity severity, double amount, DeductibleOptions options)
    {
        if (options.ReducesLimit && options.Limit <= amount)
        {
            return (0, severity.LimitedExpectedValue(options.Limit));
        }

        // The losses at or below the amount are eliminated. Where they are few, the cdf gives their total without cancellation.
        double step = Math.Min(amount, options.Limit), survival = severity.Survival(amount);
        double eliminated = survival > 0.99
            ? (step * severity.Cdf(amount)) - TailIntegral.ShortfallMoment(severity, step, 1)
            : severity.LimitedExpectedValue(step) - (step * survival);
        return ((step * survival) + CurveValues.InLayer(severity, new Layer(amount, options.Limit - step)), eliminated);
    }

    /// <summary>
    /// A straight deductible is a disappearing one that gives nothing back. The eliminated loss holds for one below the limit.
    /// </summary>
    private static (double Paid, double Eliminated) Sloped(
        ILimitedExpectedValue curve, Deductible deductible, DeductibleOptions options)
    {
        double amount = deductible.Amount, end = deductible.DisappearsAt, limit = options.Limit;
        double slope = 1 + deductible.Recapture;

        // The payment rises at the slope over this layer, and after that with the loss, if the limit leaves room.
        double room = options.ReducesLimit ? Math.Max(limit - amount, 0) : limit / slope;
        var rising = new Layer(amount, Math.Min(room, end - amount));
        double inRising = CurveValues.InLayer(curve, rising);
        double afterRising = limit > end ? CurveValues.InLayer(curve, Layer.Between(end, limit)) : 0;

        // A limit on the payment reaches losses that the policy without a deductible does not.
        Layer beyond = !options.ReducesLimit && limit < end ? new(limit, amount * (1 - (limit / end))) : default;
        double kept = CurveValues.InLayer(curve, new Layer(0, Math.Min(amount, limit))) - (deductible.Recapture * inRising);
        return ((slope * inRising) + afterRising, kept - CurveValues.InLayer(curve, beyond));
    }
}
