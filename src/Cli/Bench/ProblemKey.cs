namespace HybridGis.Cli;

/// <summary>What a run solved: a file as it was then, under its requirements.</summary>
internal sealed record ProblemKey(string File, string Checksum, string Requirements, int OwnRequirements);
