namespace IncreasedLimits.Cli.Flags;

internal enum OutputFormat
{
    Text,
    Csv,
    Json,
}
