using HybridGis.Core;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// The cases of one node. Its vertices have an order, and the case at a place takes that vertex and drops all before it.
/// Each edge belongs to its earlier end. One row for each vertex waives all of its edges, and every case can use that
/// row, which keeps a case as short as the node has vertices.
/// </summary>
internal sealed class Branching
{
    private readonly Part part;
    private readonly Graph graph;
    private readonly Derivation proof;
    private readonly int[] places;

    // For each vertex: the bonuses of its edges, and the row that waives them all once that is derived.
    private readonly long[] credits;
    private readonly int?[] waivers;

    public Branching(Part part, int[] order, Derivation proof)
    {
        this.part = part;
        this.proof = proof;
        graph = part.Graph;
        Order = order;
        places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        credits = Credits(graph, places);
        waivers = new int?[order.Length];
    }

    public int[] Order { get; }

    /// <summary>The assumptions x &lt;= 0 of the first vertices of the order.</summary>
    public List<int> Dropped { get; } = [];

    /// <summary>The bonuses that each vertex gets when an edge's bonus goes to the end with the lower place.</summary>
    public static long[] Credits(Graph graph, int[] places)
    {
        var credits = new long[graph.VertexCount];
        for (int vertex = 0; vertex < credits.Length; vertex++)
        {
            for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            {
                if (places[graph.RemovableTargets[slot]] > places[vertex])
                    credits[vertex] += Math.Max(0, -graph.RemovablePenalties[slot]);
            }
        }

        return credits;
    }

    /// <summary>What each vertex can add at most in the case that takes the next vertex. It is 0 if the case excludes it.</summary>
    public long[] WeightsBeside(int taken)
    {
        var weights = new long[Order.Length];
        foreach (int vertex in Order.AsSpan(places[taken] + 1))
            weights[vertex] = graph.Profits[vertex] + credits[vertex];
        foreach (int other in graph.Permanent(taken))
            weights[other] = 0;
        foreach (int slot in OwnSlots(taken))
            weights[graph.RemovableTargets[slot]] -= graph.RemovablePenalties[slot];
        return weights;
    }

    /// <summary>The vertices that are still of use in a case, ascending.</summary>
    public int[] CandidatesBeside(int? taken)
    {
        var gains = new long[Order.Length];
        foreach (int vertex in Order.AsSpan(Dropped.Count))
            gains[vertex] = graph.Potential(vertex);
        if (taken is not int vertexTaken)
            return [.. Graph.Sequence(gains.Length).Where(vertex => gains[vertex] > 0)];
        foreach (int slot in OwnSlots(vertexTaken))
            gains[graph.RemovableTargets[slot]] -= Math.Max(0, graph.RemovablePenalties[slot]);
        foreach (int other in graph.Permanent(vertexTaken))
            gains[other] = 0;
        return [.. Graph.Sequence(gains.Length).Where(vertex => gains[vertex] > 0 && vertex != vertexTaken)];
    }

    /// <summary>
    /// Begins a case's estimate. It removes the dropped, the taken and the blocked vertices, and every edge but those
    /// between two of the kept vertices.
    /// </summary>
    public Estimate Begin((int Vertex, int Assumption)? taken, int[] kept)
    {
        var estimate = new Estimate(part, proof.Program);
        bool[] isKept = graph.Mark(kept);
        foreach (int vertex in Order)
        {
            if (vertex != taken?.Vertex && !isKept[vertex])
            {
                WaiveAll(vertex, estimate);
                continue;
            }

            foreach (int slot in OwnSlots(vertex))
            {
                if (vertex == taken?.Vertex)
                    estimate.Charge(vertex, slot);
                else if (!isKept[graph.RemovableTargets[slot]])
                    estimate.Waive(vertex, slot, credited: graph.RemovableTargets[slot]);
            }
        }

        for (int place = 0; place < Dropped.Count; place++)
            estimate.Drop(Order[place], Dropped[place]);
        if (taken is var (takenVertex, assumption))
        {
            foreach (int other in graph.Permanent(takenVertex))
                estimate.Block(other, takenVertex);
            estimate.Take(takenVertex, assumption);
        }

        return estimate;
    }

    private IEnumerable<int> OwnSlots(int vertex)
    {
        for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
        {
            if (places[graph.RemovableTargets[slot]] > places[vertex] && graph.RemovablePenalties[slot] != 0)
                yield return slot;
        }
    }

    private void WaiveAll(int vertex, Estimate estimate)
    {
        if (waivers[vertex] is null)
        {
            int[] slots = [.. OwnSlots(vertex)];

            // A row of its own pays only where it stands for several edges, in several cases.
            if (slots.Length < 2 || Order.Length < 4)
            {
                Array.ForEach(slots, slot => estimate.Waive(vertex, slot, credited: vertex));
                return;
            }

            var own = new Estimate(part, proof.Program);
            Array.ForEach(slots, slot => own.Waive(vertex, slot, credited: vertex));
            var edges = slots.Select(slot => part.EdgeTerm(proof.Program, vertex, slot));
            Term[] terms = credits[vertex] == 0 ? [.. edges] : [.. edges, new Term(part.Vertices[vertex], -credits[vertex])];
            waivers[vertex] = proof.Combine(terms, isAtLeast: false, 0, own.Multipliers);
        }

        estimate.Multipliers.Raise(waivers[vertex]!.Value, 1);
        estimate.Rest[vertex] += credits[vertex];
    }
}
