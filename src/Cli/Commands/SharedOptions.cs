using System.CommandLine;

namespace HybridGis.Cli;

/// <summary>The options that mean the same in every command that takes them.</summary>
internal sealed class SharedOptions
{
    private const double DefaultSeconds = 60;

    public Option<string> TimeLimit { get; } = OptionValues.Define(
        "--time-limit", "S", "Seconds of wall time for the whole run, reading included, or 'none'. Default: 60.");

    public Option<string[]> DisableRules { get; } = OptionValues.DefineList(
        "--disable-rules", "R6,R12", "Reduction rules to leave out.");

    public Option<bool> Json { get; } = OptionValues.DefineFlag("--json", "Print one JSON object and nothing else.");

    public Option<bool> Quiet { get; } = OptionValues.DefineFlag("--quiet", "Show no progress.");

    /// <summary>The time limit in seconds, which is infinite for 'none'.</summary>
    public double GetTimeLimit(ParseResult parsed) =>
        string.Equals(parsed.GetValue(TimeLimit), "none", StringComparison.OrdinalIgnoreCase)
            ? double.PositiveInfinity
            : parsed.GetNumber(TimeLimit, 0, double.MaxValue, "a number of seconds, 0 or more, or 'none'") ?? DefaultSeconds;
}
