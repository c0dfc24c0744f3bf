using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// Searches for a partition into few permanent cliques. A set holds one vertex of each at most, so the sum of their
/// largest potentials is a bound. Where the vertices are options and each clique is one choice among them, the right
/// partition is often a proof. It takes the largest cliques that it can grow, and then regroups them by Culberson's
/// iterated greedy method, which never needs more cliques than it had.
/// </summary>
internal sealed class PartitionBound(Incumbent incumbent, Rng rng) : PiecewiseEngine(incumbent)
{
    /// <summary>Growing the first cliques takes time cubic in this.</summary>
    public const int MaxVertices = 8192;

    private const int RegroupingsInVain = 20;

    protected override IEnumerable<bool> Work()
    {
        var conflicts = new ConflictMatrix(Graph);
        long[] potentials = Array.ConvertAll(Graph.Sequence(Graph.VertexCount), vertex => Math.Max(0, Graph.Potential(vertex)));
        List<List<int>> cliques = [];
        ulong[] uncovered = conflicts.SetOf(Graph.Sequence(Graph.VertexCount));
        for (int vertex = 0; vertex < Graph.VertexCount; vertex++)
        {
            if (!ConflictMatrix.Has(uncovered, vertex))
                continue;
            cliques.Add(TakeLargeClique(vertex, uncovered, conflicts));
            yield return true;
        }

        for (long lowest = long.MaxValue, inVain = 0; inVain < RegroupingsInVain;)
        {
            long bound = cliques.Sum(clique => clique.Max(vertex => potentials[vertex]));
            Incumbent.Tighten(bound, Prover.CliqueCover);
            inVain = bound < lowest ? 0 : inVain + 1;
            lowest = Math.Min(lowest, bound);
            yield return true;
            cliques = Regroup(cliques, conflicts);
        }
    }

    // Always adds the candidate that keeps the most candidates.
    private List<int> TakeLargeClique(int first, ulong[] uncovered, ConflictMatrix conflicts)
    {
        List<int> clique = [];
        ulong[] candidates = [.. uncovered];
        for (int next = first; next >= 0; next = MostConnected(candidates, conflicts))
        {
            clique.Add(next);
            uncovered[next >> 6] &= ~(1UL << next);
            ConflictMatrix.Keep(candidates, conflicts.Row(next));
        }

        return clique;
    }

    private int MostConnected(ulong[] candidates, ConflictMatrix conflicts)
    {
        (int best, int mostKept) = (-1, -1);
        for (int word = 0; word < candidates.Length; word++)
        {
            for (ulong bits = candidates[word]; bits != 0 && !Budget.Limits.Reason.HasValue; bits &= bits - 1)
            {
                int vertex = (64 * word) + BitOperations.TrailingZeroCount(bits), kept = 0;
                ulong[] row = conflicts.Row(vertex);
                for (int index = 0; index < row.Length; index++)
                    kept += BitOperations.PopCount(row[index] & candidates[index]);
                if (kept > mostKept)
                    (best, mostKept) = (vertex, kept);
                Budget.Spend(2 + (row.Length / 4));
            }
        }

        return best;
    }

    // Clique by clique, each vertex joins the first new clique that can take it.
    private List<List<int>> Regroup(List<List<int>> cliques, ConflictMatrix conflicts)
    {
        List<int>[] order = [.. cliques];
        rng.Shuffle(order.AsSpan());
        List<List<int>> regrouped = [];
        List<ulong[]> joinable = [];
        foreach (int vertex in (rng.Next(2) == 0 ? order : [.. order.OrderByDescending(clique => clique.Count)]).SelectMany(clique => clique))
        {
            int index = joinable.FindIndex(set => ConflictMatrix.Has(set, vertex));
            if (index < 0)
            {
                index = regrouped.Count;
                regrouped.Add([]);
                joinable.Add([.. conflicts.Row(vertex)]);
            }

            regrouped[index].Add(vertex);
            ConflictMatrix.Keep(joinable[index], conflicts.Row(vertex));
            Budget.Spend(10 + index + (joinable[index].Length / 4));
        }

        return regrouped;
    }
}
