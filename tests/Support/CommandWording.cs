using HybridGis.Cli;

namespace HybridGis.Tests.Support;

/// <summary>The library's messages as a user of the command sees them.</summary>
internal static class CommandWording
{
    public static string WithFlags(this Exception error) => Flags.Reword(error.Message);

    public static string[] WarningsWithFlags(this Instance instance) => [.. instance.Warnings.Select(Flags.Reword)];
}
