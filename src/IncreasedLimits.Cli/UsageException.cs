namespace IncreasedLimits.Cli;

/// <summary>The arguments do not say what to do. The message is for the user, and names the flags.</summary>
internal sealed class UsageException(string message) : Exception(message);
