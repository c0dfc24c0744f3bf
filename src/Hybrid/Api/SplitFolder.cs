using System.Globalization;
using System.Security.Cryptography;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Answers;
using HybridGis.Hybrid.Questions;
using HybridGis.Hybrid.Splitting;

namespace HybridGis;

/// <summary>
/// One proof as a folder of independent jobs, for GNU parallel or Slurm. All names in it are relative, so it can move.
/// </summary>
/// <param name="root">The path of the folder.</param>
public sealed class SplitFolder(string root)
{
    internal const string ManifestName = "manifest.json", StackName = "reduction.stack";
    internal const string JobsName = "jobs", ResultsName = "results";
    internal const string LauncherName = "hgis.sh", CommandsName = "commands.txt", BatchName = "jobs.sbatch";

    /// <summary>The advice for a file of the folder that is damaged or was replaced.</summary>
    internal const string CopyAgain = "Copy it again from where the split was made.";

    /// <summary>The path of the folder.</summary>
    public string Root => root;

    /// <summary>Every file in the folder that an answer must not replace.</summary>
    public IReadOnlyList<string> Files
    {
        get
        {
            if (!Directory.Exists(root))
                return [];
            string[] names =
            [
                ManifestName, StackName, LauncherName, CommandsName, BatchName,
                InstanceName(asJson: true), InstanceName(asJson: false),
            ];
            var subfolders = new[] { JobsName, ResultsName }.Select(PathOf).Where(Directory.Exists);
            return [.. names.Select(PathOf), .. subfolders.SelectMany(Directory.GetFiles)];
        }
    }

    /// <summary>
    /// Fills the folder, which must be new or empty. If that fails or is cancelled, nothing is left in it.
    /// </summary>
    /// <returns>
    /// Where the proof stands before any job has run. An instance that the split proves itself gets no jobs.
    /// </returns>
    /// <exception cref="InputException">An option is wrong, or the folder cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SolveResult Split(
        Instance instance,
        SplitOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SplitOptions();
        options.Check();
        using var writer = new SplitWriter(this);

        // The copy carries all requirements, so that merging needs nothing but the folder.
        var warnings = new WarningList();
        var asked = new Question(instance, options.Search.Requirements, warnings.Add);
        var whole = instance.WithRequirements(instance.Requirements.Union(asked.Further));
        var copy = new Question(writer.Adopt(whole, cancellationToken));
        var division = new Splitter(copy, options.Search, progress, cancellationToken).Split(options.Jobs);
        var scripts = new JobScripts(options.Program) { Threads = options.JobThreads, MaxArraySize = options.MaxArraySize };
        var result = new Merger(this, writer.Finish(copy, division, scripts, cancellationToken)).Merge();
        result.Warnings = [.. warnings.Messages, .. division.Warnings];
        return result;
    }

    /// <summary>
    /// The answer from whatever results the jobs have so far. Its bound is always valid, and the folder stays as it is.
    /// </summary>
    /// <exception cref="InputException">The folder is no split, or is damaged.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SolveResult Merge(CancellationToken cancellationToken = default) =>
        new Merger(this, Read(cancellationToken)).Merge();

    internal static string InstanceName(bool asJson) => asJson ? "instance.json" : "instance.txt";

    internal static string JobName(int number, bool asJson = false) => $"{JobsName}/{Padded(number)}.{(asJson ? "json" : "txt")}";

    internal static string StartName(int number) => $"{JobsName}/{Padded(number)}.start";

    internal static string ResultName(int number) => $"{ResultsName}/{Padded(number)}.json";

    internal string PathOf(string name) => Path.Join(root, name);

    internal string HashOfStack()
    {
        using var file = File.OpenRead(PathOf(StackName));
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    internal StoredSplit Read(CancellationToken cancellation)
    {
        if (!Directory.Exists(root))
        {
            string problem = File.Exists(root) ? "this is a file" : "no such folder";
            throw new InputException($"{root}: {problem}. Give the folder that `SplitFolder.Split` wrote.");
        }

        if (!File.Exists(PathOf(ManifestName)))
        {
            throw new InputException(
                $"{root}: there is no {ManifestName}, so this is not a split, or `SplitFolder.Split` did not finish.");
        }

        var manifest = Manifest.Read(PathOf(ManifestName));
        string instancePath = PathOf(manifest.Instance);
        string stackPath = PathOf(StackName);
        var instance = InstanceFile.Read(instancePath, cancellation);
        if (!File.Exists(stackPath) || HashOfStack() != manifest.StackHash)
            throw new InputException($"{stackPath}: the stack is missing, damaged or from another split. {CopyAgain}");
        try
        {
            var (question, kernel) = StackFile.Read(stackPath, instance);
            return new StoredSplit(question, kernel, manifest.Plan);
        }
        catch (InputException error) when (error.InnerException is null)
        {
            // The stack is the one that the manifest names, so the fault lies with the instance.
            throw new InputException($"{instancePath}: this is not the instance that was split. {CopyAgain}", error);
        }
    }

    private static string Padded(int number) => number.ToString("D4", CultureInfo.InvariantCulture);
}
