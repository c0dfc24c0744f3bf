using System.Numerics;

namespace HybridGis.Checker.Hgcert;

/// <summary>A term of a sum: a bound that is proved for other weights on some candidates, less the value by those weights.</summary>
internal static class Lemma
{
    public static void Add(Proof proof, Node node, Polynomial total)
    {
        using var nested = proof.Lemmas.Hold(1);
        var words = proof.Words;
        long bound = words.OfSize(Node.LargestClaim, "a lemma's bound");
        int[] members = words.Ascending(node.Graph.Count, "a vertex");
        Flaw.Unless(Array.TrueForAll(members, node.IsCandidate), "a lemma has a vertex that is no candidate");
        var graph = new Graph(Words.Many(members.Length, () => words.OfSize(Graph.MostWeight, "a profit")));
        AddPermanentEdges(graph, node.Graph, members);
        graph.ReadRemovable(words, proof.Capacity);
        var rows = Array.ConvertAll(words.Ascending(node.Rows.Count, "a row"), row => Relaxed(node.Restricted(row), members));

        proof.Check(new Node(graph, rows, bound));
        if (bound < graph.LowestValue)
            node.Close();
        total.Constant += bound;
        for (int place = 0; place < members.Length; place++)
        {
            total.Add(members[place], -graph.Profits[place]);
            foreach (var (other, penalty) in graph.Removable[place].Where(edge => edge.Other > place))
                total.Add(members[place], members[other], penalty);
        }
    }

    private static void AddPermanentEdges(Graph graph, Graph whole, int[] members)
    {
        for (int place = 0; place < members.Length; place++)
        {
            // A hub may be in thousands of small lemmas, so the shorter list is the one that is read.
            var neighbours = whole.Permanent[members[place]];
            var others = neighbours.Count < members.Length
                ? neighbours.Select(neighbour => Array.BinarySearch(members, neighbour))
                : Enumerable.Range(0, members.Length).Where(other => whole.IsPermanent(members[place], members[other]));
            foreach (int other in others.Where(other => other > place))
                graph.AddPermanent(place, other);
        }
    }

    // Every vertex outside the lemma goes the way that suits the row.
    private static Row Relaxed(Row row, int[] members)
    {
        List<(int, BigInteger)> terms = [];
        var limit = row.Limit;
        foreach (var (vertex, amount) in row.Terms)
        {
            if (Array.BinarySearch(members, vertex) is >= 0 and int place)
                terms.Add((place, amount));
            else
                limit -= BigInteger.Min(0, amount);
        }

        return new Row([.. terms], limit);
    }
}
