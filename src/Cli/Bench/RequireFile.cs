namespace HybridGis.Cli;

/// <summary>NAME.require, which lies beside an instance and holds its requirements, one a line.</summary>
internal static class RequireFile
{
    private const string Extension = ".require";

    public static bool IsOne(string path) => path.EndsWith(Extension, StringComparison.Ordinal);

    /// <summary>The file for an instance, by the longest of its names that has one, or null.</summary>
    public static string? Beside(string instance) => BenchFiles.Names(instance)
        .Select(name => Path.Join(Path.GetDirectoryName(instance), name + Extension))
        .FirstOrDefault(File.Exists);

    public static RequirementList Read(string path)
    {
        try
        {
            var lines = File.ReadLines(path).Select((line, index) => (Text: line, Place: $"{path}:{index + 1}"));
            return RequirementList.Parse(lines.Where(line => !line.Text.TrimStart().StartsWith('#')));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }
}
