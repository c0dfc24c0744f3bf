namespace HybridGis.Cli;

/// <summary>The exit codes, which scripts rely on.</summary>
internal static class ExitCode
{
    public const int Answer = 0;
    public const int Infeasible = 1;
    public const int BadInput = 2;
    public const int Failure = 3;
    public const int Interrupted = 130;
}
