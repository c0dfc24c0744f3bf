using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>Extends a pair of vertices, greedily, by a permanent clique of their common permanent neighbours.</summary>
internal sealed class CliqueGrower(Graph graph)
{
    /// <summary>What one binary search in a row is charged.</summary>
    public const int StepsPerLookUp = 8;

    private readonly List<int> members = [];
    private readonly List<int> candidates = [];

    /// <summary>
    /// Returns the pair and the vertices added to it, valid until the next call. The work follows the smaller of the
    /// two degrees, so a hub is not scanned once for each of its edges. An exhausted budget ends the growth early.
    /// </summary>
    public ReadOnlySpan<int> Grow(int first, int second, int maxMembers, Func<int, long> priority, Budget budget)
    {
        members.Clear();
        members.Add(first);
        members.Add(second);
        bool firstIsSmaller = graph.Permanent(first).Length <= graph.Permanent(second).Length;
        candidates.Clear();
        candidates.AddRange(graph.Permanent(firstIsSmaller ? first : second));
        int newest = firstIsSmaller ? second : first;
        while (members.Count < maxMembers && !budget.Spend((long)StepsPerLookUp * candidates.Count))
        {
            KeepNeighboursOf(newest);
            if (candidates.Count == 0)
                break;
            newest = BestCandidate(priority);
            members.Add(newest);
        }

        return CollectionsMarshal.AsSpan(members);
    }

    private void KeepNeighboursOf(int vertex)
    {
        var row = graph.Permanent(vertex);
        int kept = 0;
        for (int place = 0; place < candidates.Count; place++)
        {
            if (row.BinarySearch(candidates[place]) >= 0)
                candidates[kept++] = candidates[place];
        }

        CollectionsMarshal.SetCount(candidates, kept);
    }

    private int BestCandidate(Func<int, long> priority)
    {
        int best = candidates[0];
        long highest = long.MinValue;
        foreach (int candidate in candidates)
        {
            long rank = priority(candidate);
            if (rank > highest)
                (best, highest) = (candidate, rank);
        }

        return best;
    }
}
