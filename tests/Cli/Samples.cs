namespace HybridGis.Tests.Cli;

internal static class Samples
{
    /// <summary>Its one optimum is {1, 3}, worth 5 + 4 - 1.5.</summary>
    public const string Small = "p edge 3 1 1\nn 1 5\nn 2 3\nn 3 4\ne 1 2\nnot_e 1 3 1.5\n";

    /// <summary>Far too hard to prove while a test runs.</summary>
    public static string Hard { get; } = RandomGraphs.Benchmark(1, 400, 0.1, 0.5).ToString();
}
