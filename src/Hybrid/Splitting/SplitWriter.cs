using System.Text;
using HybridGis.Formats;
using HybridGis.Hybrid.Answers;
using HybridGis.Hybrid.Questions;

namespace HybridGis.Hybrid.Splitting;

/// <summary>Fills a new split folder. The manifest comes last, and without it all that was written is taken back.</summary>
internal sealed class SplitWriter : IDisposable
{
    private readonly SplitFolder folder;
    private readonly List<string> madeFolders = [];
    private readonly List<string> madeFiles = [];
    private string instanceName = "";
    private bool isComplete;

    /// <summary>Takes a folder that is new or empty. Another may hold the results of days.</summary>
    public SplitWriter(SplitFolder folder)
    {
        this.folder = folder;
        try
        {
            bool hasEntries = Directory.Exists(folder.Root) && Directory.EnumerateFileSystemEntries(folder.Root).Any();
            if (hasEntries || File.Exists(folder.Root))
            {
                throw new InputException(
                    $"Cannot write '{folder.Root}': it exists, and is not an empty folder. Choose a new name.");
            }

            MakeFolder(folder.PathOf(SplitFolder.JobsName));
            MakeFolder(folder.PathOf(SplitFolder.ResultsName));
        }
        catch (Exception error) when (OutputFile.IsWriteFailure(error))
        {
            Dispose();
            throw new InputException($"Cannot write '{folder.Root}': {error.Message}", error);
        }
    }

    /// <summary>Saves a copy, and returns that copy as merging will read it. Reading may choose another scale.</summary>
    public Instance Adopt(Instance instance, CancellationToken cancellation)
    {
        bool asJson = instance.HasNames || instance.Map is not null || instance.Requirements.Count > 0 || instance.Constant != 0;
        instanceName = SplitFolder.InstanceName(asJson);
        WriteInstance(instanceName, instance, asJson);
        return InstanceFile.Read(folder.PathOf(instanceName), cancellation).From(instance.Origin);
    }

    /// <param name="question">What <see cref="Adopt"/> returned, with its rows.</param>
    /// <param name="division">Its division.</param>
    /// <param name="scripts">How the jobs are run.</param>
    /// <param name="cancellation">Stops the writing between two jobs.</param>
    public StoredSplit Finish(
        Question question, Division division, JobScripts scripts, CancellationToken cancellation = default)
    {
        List<string> commands = [];
        var jobs = division.Parts.ConvertAll(_ => new List<PlannedJob>());

        // Longest first, so that no long job starts when the others are done.
        var pieces = division.Parts
            .SelectMany((part, index) => part.Pieces.Select(piece => (index, piece)))
            .OrderByDescending(item => item.piece.Effort);
        foreach (var (index, piece) in pieces)
        {
            cancellation.ThrowIfCancellationRequested();
            int number = commands.Count + 1;
            var job = new JobInstance(division.Parts[index].Incumbent, piece);
            var (built, start) = (job.Build(), job.Start());
            bool asJson = built.Requirements.Count > 0;
            WriteInstance(SplitFolder.JobName(number, asJson), built, asJson);
            if (start is not null)
                Write(SplitFolder.StartName(number), stream => SolutionLabels.Write(built, start, stream));
            commands.Add(scripts.Command(number, job.Cutoff, hasStart: start is not null, asJson));
            jobs[index].Add(job.Describe(number, built));
        }

        WriteText(SplitFolder.LauncherName, scripts.Launcher());
        WriteText(SplitFolder.CommandsName, string.Concat(commands));
        WriteText(SplitFolder.BatchName, scripts.Batch(commands.Count));
        Write(SplitFolder.StackName, stream => StackFile.Write(question, division.Kernel, stream));
        var parts = division.Parts.Select((part, index) => new PlannedPart(part.Vertices, [.. jobs[index]]));
        var plan = new SplitPlan(division.Start, division.Incumbent, [.. parts]);
        Write(SplitFolder.ManifestName, new Manifest(instanceName, folder.HashOfStack(), plan).Write);
        isComplete = true;
        return new StoredSplit(question, division.Kernel, plan);
    }

    public void Dispose()
    {
        try
        {
            if (isComplete)
                return;
            madeFiles.ForEach(File.Delete);
            foreach (string made in Enumerable.Reverse(madeFolders))
                Directory.Delete(made);
        }
        catch (Exception error) when (OutputFile.IsWriteFailure(error))
        {
            // The error that ended the split matters more, and without a manifest nothing mistakes the rest for one.
        }
    }

    private void MakeFolder(string path)
    {
        if (Directory.Exists(path))
            return;
        MakeFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        Directory.CreateDirectory(path);
        madeFolders.Add(path);
    }

    private void WriteInstance(string name, Instance instance, bool asJson)
    {
        if (asJson)
            Write(name, stream => NodeLinkWriter.Write(instance, stream));
        else
            Write(name, stream => BenchmarkWriter.Write(instance, stream));
    }

    private void WriteText(string name, string text) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private void Write(string name, Action<Stream> content)
    {
        OutputFile.Save(folder.PathOf(name), content);
        madeFiles.Add(folder.PathOf(name));
    }
}
