namespace HybridGis.Formats;

/// <summary>Tells the titles of an edge's two ends from the labels of two vertices.</summary>
internal static class EdgeTitles
{
    /// <summary>Whether two words are titles wherever they stand.</summary>
    public static bool AreUsual(string first, string second) => $"{Column.Simplify(first)} {Column.Simplify(second)}"
        is "source target" or "from to" or "src dst" or "node1 node2" or "fromnodeid tonodeid";

    /// <summary>Whether a line has a title for each end, other than a single letter.</summary>
    public static bool AreIn(string[] titles)
    {
        string[] words = Array.FindAll(titles, title => Column.Simplify(title).Length > 1);
        return Column.Source.IsIn(words) && Column.Target.IsIn(words);
    }

    /// <summary>Whether two words could be titles: known ones, or one stem with two marks, as in gene_a and gene_b.</summary>
    public static bool AreAPair(string first, string second) =>
        AreIn([first, second]) || (Column.Simplify(first), Column.Simplify(second)) is ("u", "v") or ("i", "j") || Stem(first, second) is not null;

    /// <summary>What two titles share, if only a mark of their order is left without it.</summary>
    public static string? Stem(string first, string second)
    {
        (first, second) = (Column.Simplify(first), Column.Simplify(second));
        (string One, string Other)[] marks = [("1", "2"), ("a", "b"), ("x", "y"), ("i", "j"), ("u", "v"), ("from", "to"), ("source", "target")];
        foreach (var (one, other) in marks.Where(mark => first.Length > mark.One.Length))
        {
            if (first.EndsWith(one, StringComparison.Ordinal) && second == first[..^one.Length] + other)
                return first[..^one.Length];
            if (one.Length > 1 && first.StartsWith(one, StringComparison.Ordinal) && second == other + first[one.Length..])
                return first[one.Length..];
        }

        return null;
    }
}
