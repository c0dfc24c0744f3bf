using System.Security.Cryptography;

namespace HybridGis.Cli;

/// <summary>Finds, names and identifies the instances of a campaign.</summary>
internal static class BenchFiles
{
    private const int ChecksumBytes = 8;
    private const int BufferBytes = 1 << 16;

    /// <summary>
    /// The full paths, each once. A folder stands for its visible files, apart from the campaign's own tables.
    /// That of a Marxan project stands for the project.
    /// </summary>
    public static string[] Expand(string[] arguments, params string?[] tables) =>
        [.. arguments.SelectMany(argument => Expand(argument, tables)).Distinct()];

    /// <summary>The visible files directly in a folder, which is given by its full path, apart from the campaign's own tables.</summary>
    public static string[] Inside(string folder, string?[] tables)
    {
        var skipped = tables.Where(table => !string.IsNullOrEmpty(table)).Select(table => Path.GetFullPath(table!));

        // These options pass over hidden files, and give no files for a folder that may not be listed.
        string[] visible = Directory.GetFiles(folder, "*", new EnumerationOptions());
        return [.. visible.Except(skipped).Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// The file's name, and then what each dropped extension leaves of it. The ".9" of "C125.9" is no extension.
    /// </summary>
    public static IEnumerable<string> Names(string path)
    {
        string name = Path.GetFileName(path);
        yield return name;
        while (name.LastIndexOf('.') is > 0 and int dot && IsExtension(name[(dot + 1)..]))
        {
            name = name[..dot];
            yield return name;
        }
    }

    /// <summary>An instance's file, and then those that it names, as a Marxan project does.</summary>
    public static IReadOnlyList<string> Parts(string path) => InstanceFile.FilesOf(path, new ReadOptions());

    /// <summary>Keeps the runs on an instance that has since changed from passing for runs on the new one.</summary>
    public static string Checksum(string path)
    {
        byte[][] hashes = [.. Parts(path).Select(Hash)];
        byte[] hash = hashes is [var only] ? only : SHA256.HashData([.. hashes.SelectMany(part => part)]);
        return "sha256:" + Convert.ToHexStringLower(hash, 0, ChecksumBytes);
    }

    private static byte[] Hash(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
            if (!stream.CanSeek)
                throw new InputException($"{path}: bench cannot read a pipe; save the instance in a file");
            return SHA256.HashData(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string problem = File.Exists(path) ? error.Message : "no such file; check the path";
            throw new InputException($"{path}: {problem}", error);
        }
    }

    private static bool IsExtension(string text) =>
        text is [var first, ..] && char.IsAsciiLetter(first) && text.All(char.IsAsciiLetterOrDigit);

    private static string[] Expand(string argument, string?[] tables)
    {
        if (argument is "" or "-")
            throw new InputException($"bench needs the names of files or folders, not '{argument}'.");
        if (argument.StartsWith('-') && !Path.Exists(argument))
            throw new InputException($"Unknown option '{argument}'. See 'hgis bench --help'.");
        string path = Path.GetFullPath(argument);
        if (!Directory.Exists(path))
            return [path];
        if (Parts(path) is [var project, _, ..])
            return [project];
        string[] found = Inside(path, tables);
        if (found.Length == 0)
            throw new InputException($"{argument}: the folder has no files to read; folders inside it are not searched");
        return found;
    }
}
