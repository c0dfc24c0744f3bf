using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// Searches for a partition of the vertices into few permanent cliques.
/// <code>bound = sum over the cliques of max(0, largest potential of a member)</code>
/// A set holds at most one vertex of each clique, and no vertex adds more than its potential: its profit plus its rewards.
/// Where the vertices are options and each clique is one choice among them, the right partition is often a proof.
/// It takes the largest cliques that it can grow, and then regroups them by Culberson's iterated greedy method, which
/// never needs more cliques than it had.
/// </summary>
internal sealed class PartitionBound(Incumbent incumbent, Rng rng) : PiecewiseEngine(incumbent)
{
    /// <summary>Growing the first cliques takes time cubic in this.</summary>
    public const int MaxVertices = 8192;

    /// <summary>It retires after this many regroupings in a row that do not lower the bound.</summary>
    private const int RegroupingsInVain = 20;

    protected override IEnumerable<Pause> Work()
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
            yield return Pause.Midway;
        }

        long lowest = long.MaxValue;
        int inVain = 0;
        while (inVain < RegroupingsInVain)
        {
            long bound = cliques.Sum(clique => clique.Max(vertex => potentials[vertex]));
            Incumbent.Tighten(bound, Prover.CliqueCover);
            inVain = bound < lowest ? 0 : inVain + 1;
            lowest = Math.Min(lowest, bound);
            yield return Pause.Midway;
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
        int best = -1, mostKept = -1;
        for (int word = 0; word < candidates.Length; word++)
        {
            for (ulong bits = candidates[word]; bits != 0 && !Budget.Limits.Reason.HasValue; bits &= bits - 1)
            {
                int vertex = (64 * word) + BitOperations.TrailingZeroCount(bits);
                int kept = 0;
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
        bool largestFirst = rng.Next(2) != 0;
        if (largestFirst)
            order = [.. order.OrderByDescending(clique => clique.Count)];
        List<List<int>> regrouped = [];
        List<ulong[]> joinable = [];
        foreach (int vertex in order.SelectMany(clique => clique))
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
