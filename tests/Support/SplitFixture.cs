using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>A small dense instance, split before any search, in a folder that has since moved to an awkward name.</summary>
internal sealed class SplitFixture : IDisposable
{
    public SplitFixture(int jobs = 4)
    {
        var graph = RandomGraphs.Benchmark(2, 40, 0.7, 0.5).ToGraph();
        Optimum = Exhaustive.Optimum(graph);
        using (var file = File.Create(Input))
            InstanceFile.Write(new Instance(graph), file);
        Split = CommandRun.Of("", "split", Input, "--jobs", $"{jobs}", "--work-limit", "0", "--output", Scratch["first"], "--json", "--quiet");
        Assert.Equal((0, ""), (Split.ExitCode, Split.Error));
        Directory.Move(Scratch["first"], Folder);
    }

    public ScratchFolder Scratch { get; } = new();

    public string Input => Scratch["dense.txt"];

    public string Folder => Scratch[OperatingSystem.IsWindows() ? "Jo's $HOME proof" : "Jo's \"big\" $HOME proof"];

    public long Optimum { get; }

    public CommandRun Split { get; }

    public SplitJobs Jobs => new(Folder);

    public void AssertProved()
    {
        var merged = Jobs.Merge();
        Assert.Equal((Optimum, "proved"), (merged.Value, merged.StopReason));
        Assert.Empty(Jobs.Open());
    }

    public void Dispose() => Scratch.Dispose();
}
