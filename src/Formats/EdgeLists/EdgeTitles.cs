namespace HybridGis.Formats;

/// <summary>Tells the titles of an edge's two ends from the labels of two vertices.</summary>
internal static class EdgeTitles
{
    /// <summary>The pairs of marks that tell the first end from the second.</summary>
    private static readonly (string One, string Other)[] OrderMarks =
    [
        ("1", "2"), ("a", "b"), ("x", "y"), ("i", "j"), ("u", "v"),
        ("from", "to"), ("source", "target"), ("src", "nbr"), ("src", "dst"),
    ];

    /// <summary>Whether two words are titles wherever they stand.</summary>
    public static bool AreUsual(string first, string second) => $"{Column.Simplify(first)} {Column.Simplify(second)}"
        is "source target" or "from to" or "src dst" or "node1 node2" or "fromnodeid tonodeid";

    /// <summary>Whether a line has a title for each end, other than a single letter.</summary>
    public static bool AreIn(string[] titles)
    {
        string[] words = Array.FindAll(titles, title => Column.Simplify(title).Length > 1);
        return Column.Source.IsIn(words) && Column.Target.IsIn(words);
    }

    /// <summary>
    /// Whether two words could be titles: known ones, or one stem with two marks, as in gene_a and gene_b.
    /// </summary>
    public static bool AreAPair(string first, string second) =>
        AreIn([first, second])
        || (Column.Simplify(first), Column.Simplify(second)) is ("u", "v") or ("i", "j")
        || Stem(first, second) is not null;

    /// <summary>Whether a word is more often the title of an edge's end than a vertex.</summary>
    public static bool IsRole(string word) => new Column(
        "origin",
        "destination parent child left right sender receiver follower followee",
        "citing cited neighbour neighbor partner friend",
        "gene protein regulator user item actor movie author paper city site stand",
        "name vertex node source target").IsIn([word]);

    /// <summary>Why a line of titles does not head an edge list, with the remedy, or null.</summary>
    public static string? Misfit(string[] titles, EdgeValues? meaning)
    {
        const string AsTable = "save the table as CSV, with the titles source, target and penalty";
        bool hasLaterPair = titles.Zip(titles.Skip(1), AreAPair).Skip(1).Contains(true);
        bool beginsWithId = new Column("id", "objectid fid index").IsIn(titles[..1]);
        bool endsComeLater = hasLaterPair || AreIn(titles) || beginsWithId;
        if (endsComeLater && !AreAPair(titles[0], titles[1]))
            return $"do not begin with the two ends; {AsTable}";
        bool BeatsThird(string title) => Column.Penalty.RankOf(title) < (Column.Penalty.RankOf(titles[2]) ?? int.MaxValue);
        if (meaning != EdgeValues.Ignore && titles.Skip(3).Any(BeatsThird))
            return $"have a weight after the third column; {AsTable}";
        return Column.Profit.IsIn(titles[..2]) || new Column("x", "lon longitude lat latitude").IsIn(titles[..2])
            ? "are not those of edges; "
                + "save the table as CSV, and give vertices with `ReadOptions.EdgesPath` or points to `MapBuilder.Build`"
            : null;
    }

    /// <summary>What two titles share, if only a mark of their order is left without it.</summary>
    public static string? Stem(string first, string second)
    {
        (first, second) = (Column.Simplify(first), Column.Simplify(second));
        foreach (var (one, other) in OrderMarks.Where(mark => first.Length > mark.One.Length && !Fields.IsCount(first)))
        {
            if (first.EndsWith(one, StringComparison.Ordinal) && second == first[..^one.Length] + other)
                return first[..^one.Length];
            if (one.Length > 1 && first.StartsWith(one, StringComparison.Ordinal) && second == other + first[one.Length..])
                return first[one.Length..];
        }

        return null;
    }
}
