using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>How far a long calculation has come.</summary>
public sealed class FitProgress
{
    internal FitProgress(string stage, int completed, int total)
    {
        Stage = stage;
        Completed = completed;
        Total = total;
    }

    /// <summary>What is being done, in words for people, such as "Fitting lognormal".</summary>
    public string Stage { get; }

    /// <summary>How many steps are done.</summary>
    public int Completed { get; }

    /// <summary>How many steps there are; 0 if that is not known in advance.</summary>
    public int Total { get; }

    /// <summary>The stage and the steps, such as "Resampling: 250 of 1,000".</summary>
    public override string ToString() => $"{Stage}: {Text.Amount(Completed)}" + (Total > 0 ? $" of {Text.Amount(Total)}" : "");
}
