namespace HybridGis.Tests.Cli;

/// <summary>
/// StoredSplit is a folder in format 1, with selectors and a folded vertex. StoredRowSplit has requirements, a constant
/// and a stack of version 2. They must never be renewed.
/// </summary>
public sealed class StoredSplitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("StoredSplit", 857.2, false)]
    [InlineData("StoredSplit", 857.2, true)]
    [InlineData("StoredRowSplit", 116.25, false)]
    [InlineData("StoredRowSplit", 116.25, true)]
    public void ItMergesFromItsStoredResultsAndFromNewOnes(string name, decimal optimum, bool runsAgain)
    {
        Copy(name);
        var jobs = new SplitJobs(folder.Root);
        if (runsAgain)
        {
            Array.ForEach(Directory.GetFiles(folder["results"]), File.Delete);
            Assert.Equal(3, jobs.Open().Length);
            jobs.RunAll();
        }

        var merged = jobs.Merge();

        Assert.Equal((optimum, "proved"), (merged.Value, merged.StopReason));
        Assert.Equal(merged.Value, CommandRun.Of("", "solve", folder["instance.json"], "--json").Value);
    }

    private void Copy(string name)
    {
        string stored = Path.Join(ExampleTests.FindModels(), "..", "tests", "Cli", name);
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            string copy = folder[Path.GetRelativePath(stored, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
