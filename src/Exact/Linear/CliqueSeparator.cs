using System.Numerics;
using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Linear;

/// <summary>
/// Finds the violated inequalities among a vertex and its lower neighbours. With x for a vertex and y for an edge, which
/// is 1 if both ends are chosen, and so 0 for a permanent edge:
/// <code>
/// clique, of edges of any kind:  sum of x - sum of y ≤ 1     as k chosen vertices have at least k - 1 edges
/// end of an edge:                y(a, b) ≤ x(a)
/// corner of a triangle:          y(a, b) + y(a, c) - y(b, c) ≤ x(a)
/// </code>
/// </summary>
internal sealed class CliqueSeparator(Graph graph, OwnedEdges edges, Variables variables, Draft draft)
{
    /// <summary>A permanent clique of this size is likely part of a larger one, whose inequality replaces many.</summary>
    private const int LeastToExtend = 5;

    /// <summary>Extending is tried only from a row of at most this length, which keeps a visit to a hub short.</summary>
    private const int LongestRowToExtend = 2048;

    private readonly Neighbourhood near = new(edges, variables);
    private readonly CliqueGrower grower = new(graph);
    private readonly float[] gains = new float[Neighbourhood.Capacity];
    private readonly int[] members = new int[Neighbourhood.Capacity];

    /// <summary>Visits the vertices of a block until the draft is full. Each pass begins at another, so that all have their turn.</summary>
    public void Separate(int first, int end, int pass)
    {
        near.ChangeHash((ulong)pass);
        int vertex = first + (int)(Rng.Mix((ulong)pass) % (uint)(end - first));
        for (int left = end - first; left > 0 && !draft.IsFull; left--)
        {
            int next = vertex + 1 < end ? vertex + 1 : first;
            PrefetchAround(next);
            Visit(vertex);
            vertex = next;
        }
    }

    private void PrefetchAround(int vertex)
    {
        if (variables.Usage(vertex) == 0)
            return;
        foreach (int other in edges.PermanentBelow(vertex))
        {
            variables.Prefetch(other);
            edges.Prefetch(other);
        }

        foreach (int other in edges.RemovableBelow(vertex))
        {
            variables.Prefetch(other);
            edges.Prefetch(other);
        }
    }

    private void Visit(int vertex)
    {
        var permanent = edges.PermanentBelow(vertex);
        var removable = edges.RemovableBelow(vertex);
        int firstVariable = edges.FirstVariable(vertex);
        draft.Steps += 4 + permanent.Length + (2 * removable.Length);
        for (int edge = 0; edge < removable.Length; edge++)
        {
            float paid = variables.Usage(firstVariable + edge) - draft.LeastViolation;
            if (paid <= 0)
                continue;
            OfferEnd(firstVariable + edge, vertex, paid);
            OfferEnd(firstVariable + edge, removable[edge], paid);
        }

        float usage = variables.Usage(vertex);
        if (usage == 0)
            return;
        near.Clear();
        float most = 0;
        foreach (int other in permanent)
            most = float.MaxNative(most, Meet(other, OwnedEdges.Permanent));
        for (int edge = 0; edge < removable.Length; edge++)
            most = float.MaxNative(most, Meet(removable[edge], firstVariable + edge) - variables.Usage(firstVariable + edge));
        bool breaksAnEdge = usage + most > 1 + draft.LeastViolation;

        // At a vertex that is wholly chosen, the inequalities of its edges imply those of its triangles.
        if (near.Count > 1 && (breaksAnEdge || Primal.IsFractional(usage)))
            VisitTriangles(vertex);
        if (!breaksAnEdge)
            return;
        foreach (int other in permanent)
            OfferEdge(vertex, other, OwnedEdges.Permanent);
        for (int edge = 0; edge < removable.Length; edge++)
            OfferEdge(vertex, removable[edge], firstVariable + edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Meet(int other, int edge)
    {
        float usage = variables.Usage(other);
        if (usage > Primal.Tolerance)
            near.Add(other, edge);
        return usage;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferEnd(int edge, int end, float paid)
    {
        if (paid <= variables.Usage(end))
            return;
        draft.Plus(edge);
        draft.Minus(end);
        draft.Offer(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferEdge(int vertex, int other, int edge)
    {
        if (variables.Usage(vertex) + variables.Usage(other) - variables.EdgeUsage(edge) <= 1 + draft.LeastViolation)
            return;
        draft.Plus(vertex);
        draft.Plus(other);
        draft.Minus(edge);
        draft.Offer(1);
    }

    private void VisitTriangles(int vertex)
    {
        draft.Steps += near.Link();
        for (int second = 0; second < near.Count; second++)
        {
            if (near.Below(second) != 0)
                GrowClique(vertex, second);
        }
    }

    // Grows a clique from an edge, always by the lower neighbour that adds most. The edge's triangles are checked on the way.
    private void GrowClique(int vertex, int second)
    {
        ulong open = near.Below(second);
        int first = near.Spoke(second);
        float firstPaid = variables.EdgeUsage(first);
        for (ulong left = open; left != 0; left &= left - 1, draft.Steps += 6)
        {
            int third = BitOperations.TrailingZeroCount(left);
            int spoke = near.Spoke(third), rim = near.Between(second, third);
            float spokePaid = variables.EdgeUsage(spoke), rimPaid = variables.EdgeUsage(rim);
            gains[third] = variables.Usage(near[third]) - spokePaid - rimPaid;
            OfferCorner(vertex, first, spoke, rim, firstPaid + spokePaid - rimPaid);
            OfferCorner(near[second], first, rim, spoke, firstPaid + rimPaid - spokePaid);
            OfferCorner(near[third], spoke, rim, first, spokePaid + rimPaid - firstPaid);
        }

        float sum = variables.Usage(vertex) + variables.Usage(near[second]) - firstPaid;
        members[0] = second;
        int count = 1;
        for (int best; (best = MostGaining(open)) >= 0;)
        {
            sum += gains[best];
            members[count++] = best;
            open &= near.Around(best);
            for (ulong left = open; left != 0; left &= left - 1, draft.Steps += 2)
            {
                int other = BitOperations.TrailingZeroCount(left);
                gains[other] -= variables.EdgeUsage(near.Between(best, other));
            }
        }

        if (count > 1 && sum > 1 + draft.LeastViolation)
            OfferClique(vertex, members.AsSpan(0, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MostGaining(ulong open)
    {
        int best = -1;
        float most = 0;
        for (; open != 0; open &= open - 1)
        {
            int place = BitOperations.TrailingZeroCount(open);
            if (gains[place] > most)
                (best, most) = (place, gains[place]);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferCorner(int corner, int side, int otherSide, int opposite, float paid)
    {
        if (paid <= variables.Usage(corner) + draft.LeastViolation)
            return;
        draft.Plus(side);
        draft.Plus(otherSide);
        draft.Minus(opposite);
        draft.Minus(corner);
        draft.Offer(0);
    }

    private void OfferClique(int vertex, ReadOnlySpan<int> places)
    {
        bool isPermanent = true;
        draft.Plus(vertex);
        for (int member = 0; member < places.Length; member++)
        {
            draft.Plus(near[places[member]]);
            for (int other = 0; other <= member; other++)
            {
                int edge = other == member ? near.Spoke(places[member]) : near.Between(places[member], places[other]);
                draft.Minus(edge);
                isPermanent &= edge == OwnedEdges.Permanent;
            }
        }

        if (isPermanent && places.Length + 1 >= LeastToExtend && graph.Permanent(vertex).Length <= LongestRowToExtend)
            Extend(vertex, places);
        draft.Offer(1);
    }

    // Adds the vertices that conflict with all members, also unused and higher ones.
    private void Extend(int vertex, ReadOnlySpan<int> places)
    {
        grower.Begin(vertex, graph.Permanent(vertex));
        foreach (int place in places)
        {
            draft.Steps += CliqueGrower.StepsPerLookUp * grower.CandidateCount;
            grower.Add(near[place]);
        }

        int largest = draft.Proof is null ? int.MaxValue : Steps.LargestCut;
        for (int size = places.Length + 1; size < largest && grower.CandidateCount > 0; size++)
        {
            draft.Steps += CliqueGrower.StepsPerLookUp * grower.CandidateCount;
            draft.Plus(grower.AddFirst());
        }
    }
}
