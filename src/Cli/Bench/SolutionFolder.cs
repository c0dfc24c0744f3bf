namespace HybridGis.Cli;

/// <summary>
/// The folder of --solutions-from. A file in it belongs to the instance with which it shares the longest name, so that
/// "a.v2.sol" is for "a.v2.txt" and not for "a.v1.txt".
/// </summary>
internal sealed class SolutionFolder
{
    private const string MarxanProject = "input.dat";

    private readonly string folder;
    private readonly ILookup<string, string> instancesByName;
    private readonly ILookup<string, string> filesByInstance;

    /// <param name="folder">As the user gave it.</param>
    /// <param name="instances">The full paths of the suite.</param>
    /// <param name="tables">The campaign's own files, which are no solutions.</param>
    /// <exception cref="InputException">There is no such folder, or it cannot hold any solution.</exception>
    public SolutionFolder(string folder, string[] instances, params string?[] tables)
    {
        if (!Directory.Exists(folder))
            throw new InputException($"--solutions-from needs a folder, and '{folder}' is {(File.Exists(folder) ? "a file" : "not there")}.");
        string[] files = [.. BenchFiles.Inside(Path.GetFullPath(folder), tables).Except(instances).Where(path => !RequireFile.IsOne(path))];
        if (files.Length == 0)
        {
            throw new InputException(
                $"--solutions-from: '{folder}' has no files to read, apart from any that are instances; folders inside it are not searched");
        }

        this.folder = folder;
        instancesByName = instances.SelectMany(NamesOf, (path, name) => (path, name)).ToLookup(pair => pair.name, pair => pair.path);
        filesByInstance = files.SelectMany(Owners, (file, owner) => (file, owner)).ToLookup(pair => pair.owner, pair => pair.file);
    }

    /// <summary>Finds the solution of an instance, and evaluates it under the instance's own requirements and some more.</summary>
    public GivenSolution Read(string path, Instance instance, Requirement[] further)
    {
        string[] files = [.. filesByInstance[path]];
        if (files is not [var file])
        {
            return files.Length == 0
                ? new(null, null, Verdict.Missing, $"'{folder}' has no solution named {NamesOf(path).Last()}, with any extension")
                : new(null, null, Verdict.Ambiguous, $"several files have its name: {string.Join(", ", files.Select(Path.GetFileName))}");
        }

        if (Owners(file).FirstOrDefault(owner => owner != path) is { } other)
            return new(null, null, Verdict.Ambiguous, $"{Path.GetFileName(file)} has the name of {other} too");
        try
        {
            var verification = Solver.Verify(instance, SolutionFile.Read(file, instance), further);
            return verification.Value is null
                ? new(file, null, Verdict.Infeasible, FirstFault(verification))
                : new(file, verification.Value, null, null);
        }
        catch (InputException error)
        {
            return new(file, null, Verdict.Unreadable, Flags.Reword(error.Message));
        }
    }

    // All Marxan projects have the same file name, so their folder's counts too.
    private static IEnumerable<string> NamesOf(string instance) => Path.GetFileName(instance) == MarxanProject
        ? BenchFiles.Names(instance).Append(Path.GetFileName(Path.GetDirectoryName(instance)!)).Distinct()
        : BenchFiles.Names(instance);

    private static string FirstFault(Verification verification)
    {
        var instance = verification.Instance;
        return verification.Violations.Take(1).ToArray() is [var (first, second)]
            ? $"it holds {instance.Label(first)} and {instance.Label(second)}, which a permanent edge joins"
            : $"it breaks {verification.Totals.First(total => !total.IsMet).Limit}";
    }

    private IEnumerable<string> Owners(string file) =>
        BenchFiles.Names(file).FirstOrDefault(instancesByName.Contains) is { } name ? instancesByName[name] : [];
}
