using System.Text;

namespace HybridGis.Formats;

/// <summary>A column that a table is searched for.</summary>
/// <param name="Name">Its own title, which beats every synonym.</param>
/// <param name="Synonyms">Groups of equally good titles, separated by spaces, the best group first.</param>
internal sealed record Column(string Name, params string[] Synonyms)
{
    public static Column Id => new("id", "vertexid nodeid", "vertex node", "name vertexname nodename", "label key item");

    public static Column Profit => new("profit", "profits weight value benefit revenue prize score reward gain w");

    public static Column Source => new("source", "from src sourceid fromid u vertex1 node1 id1 tail first", "start a i");

    public static Column Target => new("target", "to dst dest destination targetid toid v vertex2 node2 id2 head second", "end b j");

    public static Column Penalty => new("penalty", "penalties cost", "weight value p w");

    public bool IsIn(string[] header) => Matches(header).Length > 0;

    /// <summary>The column's place in a header, or -1.</summary>
    public int Find(string[] header) => Matches(header) switch
    {
        [] => -1,
        [int only] => only,
        var several => throw new InputException(
            $"the columns {Fields.Quote(header[several[0]])} and {Fields.Quote(header[several[1]])} could both be the {Name}; "
            + $"give the title '{Name}' to the right one only"),
    };

    /// <summary>Case, punctuation and a unit in brackets do not count: "Node_ID" is "nodeid", "Profit ($)" is "profit".</summary>
    private static string Simplify(string title)
    {
        var simple = new StringBuilder();
        foreach (char letter in title.TakeWhile(letter => letter is not ('(' or '[')).Where(char.IsLetterOrDigit))
            simple.Append(char.ToLowerInvariant(letter));
        return simple.ToString();
    }

    private int[] Matches(string[] header)
    {
        string[] titles = Array.ConvertAll(header, Simplify);
        foreach (string[] group in Synonyms.Prepend(Name).Select(group => group.Split(' ')))
        {
            int[] found = [.. Enumerable.Range(0, titles.Length).Where(place => group.Contains(titles[place]))];
            if (found.Length > 0)
                return found;
        }

        return [];
    }
}
