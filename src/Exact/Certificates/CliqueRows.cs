using System.Runtime.InteropServices;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// Derives the row  sum of x - sum of y &lt;= 1  of a clique of edges of either kind, once for each clique.
/// For k members and one more, w, take (k - 1) / k times their row and 1 / k times the row of each edge to w, and lower
/// every y's coefficient to -1. That gives the new row with the limit 2 - 1 / k, which rounds down to 1.
/// </summary>
internal sealed class CliqueRows(Derivation proof)
{
    /// <summary>Beyond this many, the known rows are forgotten, and derived again if they are needed.</summary>
    private const int MostKnown = 4_000_000;

    // By the row of a clique and one more vertex.
    private readonly Dictionary<(int Row, int Vertex), int> known = [];

    /// <param name="members">The instance's vertices. Cliques that begin alike share their first steps.</param>
    public int RowOf(ReadOnlySpan<int> members)
    {
        if (members.Length == 1)
            return proof.Program.AtMostOne(members[0]);
        if (known.Count > MostKnown)
            known.Clear();
        int row = EdgeRow(members[0], members[1]);
        for (int size = 2; size < members.Length; size++)
        {
            if (!known.TryGetValue((row, members[size]), out int larger))
            {
                larger = Extend(row, members[..(size + 1)]);
                known.Add((row, members[size]), larger);
            }

            row = larger;
        }

        return row;
    }

    private int EdgeRow(int first, int second) => proof.Program.EdgeVariable(first, second) is int edge
        ? proof.Program.PaysIfBoth(edge)
        : proof.Program.NotBoth(first, second);

    private int Extend(int row, ReadOnlySpan<int> members)
    {
        int size = members.Length - 1;
        List<Term> terms = [];
        Multipliers multipliers = new() { [row] = size - 1 };
        for (int place = 0; place <= size; place++)
        {
            terms.Add(new Term(members[place], 1));
            if (place < size)
                multipliers.Raise(EdgeRow(members[place], members[size]), 1);
            foreach (int earlier in members[..place])
            {
                if (proof.Program.EdgeVariable(earlier, members[place]) is not int edge)
                    continue;
                terms.Add(new Term(edge, -1));
                multipliers.Raise(TextbookProgram.NotNegative(edge), place < size ? -1 : 1 - size);
            }
        }

        return proof.Round(CollectionsMarshal.AsSpan(terms), 1, multipliers, size);
    }
}
