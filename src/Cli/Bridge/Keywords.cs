namespace HybridGis.Cli;

/// <summary>Words the library's remedies as the keyword arguments of the Python package, which are named like the flags.</summary>
internal static class Keywords
{
    /// <summary>The options that only the command has.</summary>
    private static readonly string[] FlagsOnly = ["--memory-limit", "--no-reduce", "--output"];

    public static string Reword(string message) => Remedy.Reword(message, remedy =>
    {
        string[] parts = Flags.Word(remedy).Split(' ', 2);
        if (!parts[0].StartsWith("--", StringComparison.Ordinal) || FlagsOnly.Contains(parts[0]))
            return $"'{Flags.Word(remedy)}' of the command";
        string keyword = parts switch
        {
            [var flag and ("--include" or "--exclude"), var vertex] => $"{OfLeadingFlag(flag)}=[{vertex}]",
            [var flag, var value] => $"{OfLeadingFlag(flag)}={Literal(value)}",
            _ => OfLeadingFlag(parts[0]),
        };
        return remedy.Member.StartsWith(nameof(ReadOptions), StringComparison.Ordinal) ? $"read(..., {keyword})" : keyword;
    });

    /// <summary>A text whose first word may be a flag, with that as a keyword.</summary>
    public static string OfLeadingFlag(string text)
    {
        string first = text.Split(' ')[0];
        return first.StartsWith("--", StringComparison.Ordinal) ? first[2..].Replace('-', '_') + text[first.Length..] : text;
    }

    private static string Literal(string value) => value is [>= '0' and <= '9', ..] or ['"', ..] ? value : $"\"{value}\"";
}
