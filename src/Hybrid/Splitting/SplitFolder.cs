using System.Globalization;
using System.Security.Cryptography;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Splitting;

/// <summary>A split as merging sees it.</summary>
internal sealed record StoredSplit(Instance Instance, Kernel Kernel, SplitPlan Plan);

/// <summary>Where a split keeps its files. All names are relative, so the folder can move.</summary>
internal sealed class SplitFolder(string root)
{
    public const string ManifestName = "manifest.json", StackName = "reduction.stack", JobsName = "jobs", ResultsName = "results";
    public const string LauncherName = "hgis.sh", CommandsName = "commands.txt", BatchName = "jobs.sbatch";

    public string Root => root;

    /// <summary>Every file in the folder that an answer must not replace.</summary>
    public string[] Files => !Directory.Exists(root) ? [] :
    [
        .. new[] { ManifestName, StackName, LauncherName, CommandsName, BatchName, InstanceName(asJson: true), InstanceName(asJson: false) }.Select(PathOf),
        .. new[] { JobsName, ResultsName }.Select(PathOf).Where(Directory.Exists).SelectMany(Directory.GetFiles),
    ];

    public static string InstanceName(bool asJson) => asJson ? "instance.json" : "instance.txt";

    public static string JobName(int number) => $"{JobsName}/{Padded(number)}.txt";

    public static string StartName(int number) => $"{JobsName}/{Padded(number)}.start";

    public static string ResultName(int number) => $"{ResultsName}/{Padded(number)}.json";

    public string PathOf(string name) => Path.Join(root, name);

    public string HashOfStack()
    {
        using var file = File.OpenRead(PathOf(StackName));
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public StoredSplit Read(CancellationToken cancellation)
    {
        if (!Directory.Exists(root))
            throw new InputException($"{root}: {(File.Exists(root) ? "this is a file" : "no such folder")}. Give the folder that 'hgis split' wrote.");
        if (!File.Exists(PathOf(ManifestName)))
            throw new InputException($"{root}: there is no {ManifestName}, so this is not a split, or 'hgis split' did not finish.");
        var manifest = Manifest.Read(PathOf(ManifestName));
        var instance = InstanceFile.Read(PathOf(manifest.Instance), cancellation);
        if (!File.Exists(PathOf(StackName)) || HashOfStack() != manifest.StackHash)
            throw new InputException($"{PathOf(StackName)}: the stack is missing, damaged or from another split. Copy it again from where the split was made.");
        try
        {
            return new StoredSplit(instance, StackFile.Read(PathOf(StackName), instance), manifest.Plan);
        }
        catch (InputException error) when (error.InnerException is null)
        {
            // The stack is the one that the manifest names, so the fault lies with the instance.
            throw new InputException($"{PathOf(manifest.Instance)}: this is not the instance that was split. Copy it again from where the split was made.", error);
        }
    }

    private static string Padded(int number) => number.ToString("D4", CultureInfo.InvariantCulture);
}
