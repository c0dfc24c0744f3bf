namespace HybridGis.Tests.Cli;

/// <summary>StoredSplit is a folder in format 1, with selectors and a folded vertex. It must never be renewed.</summary>
public sealed class StoredSplitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public StoredSplitTests()
    {
        string stored = Path.Join(ExampleTests.FindModels(), "..", "tests", "Cli", "StoredSplit");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            string copy = folder[Path.GetRelativePath(stored, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ItMergesFromItsStoredResultsAndFromNewOnes(bool runsAgain)
    {
        var jobs = new SplitJobs(folder.Root);
        if (runsAgain)
        {
            Array.ForEach(Directory.GetFiles(folder["results"]), File.Delete);
            Assert.Equal(3, jobs.Open().Length);
            jobs.RunAll();
        }

        var merged = jobs.Merge();

        Assert.Equal((857.2m, "proved"), (merged.Value, merged.StopReason));
        Assert.Equal(merged.Value, CommandRun.Of("", "solve", folder["instance.json"], "--json").Value);
    }
}
