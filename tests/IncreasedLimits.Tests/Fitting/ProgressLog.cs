using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

/// <summary>Keeps reports in the order given, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class ProgressLog : List<string>, IProgress<FitProgress>
{
    public void Report(FitProgress value) => Add(value.ToString());
}
