using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Elimination;

/// <summary>The step "eliminate" of a certificate. It lists only the order, and the checker fills the tables again.</summary>
internal static class EliminationStep
{
    /// <summary>A checker has no vectors, so it takes about this many times a plan's steps.</summary>
    public const double CheckerFactor = 8;

    /// <summary>The format's limits.</summary>
    private const long WidestScope = 20, MostEntries = 1 << 22;

    /// <summary>By what factor a plan's tables exceed the format's limits. At most 1 if they fit.</summary>
    public static double Excess(EliminationPlan plan) => Math.Max(Math.Pow(2, plan.Width - WidestScope), (double)plan.LiveEntries / MostEntries);

    /// <summary>
    /// The same for the graph as a certificate states it, without the penalties of 0. That only narrows the tables, but it
    /// may leave more of them waiting at once.
    /// </summary>
    public static double Excess(Graph graph, EliminationPlan plan) => plan.AllEntries <= MostEntries || Excess(plan) > 1
        ? Excess(plan)
        : Excess(EliminationPlan.Of(WithoutFreeEdges(graph), [.. plan.Order], double.PositiveInfinity, new Budget())!);

    /// <param name="text">Takes the step.</param>
    /// <param name="order">Of all vertices of a graph.</param>
    /// <param name="names">The certificate's vertex for each one of the graph.</param>
    public static ProofText Eliminate(this ProofText text, ReadOnlySpan<int> order, int[] names)
    {
        text.Word("eliminate"u8).Whole(order.Length);
        foreach (int vertex in order)
            text.Index(names[vertex]);
        return text;
    }

    /// <summary>For a tiny lemma, in which any order will do.</summary>
    public static ProofText Eliminate(this ProofText text, int vertexCount) => text.Word("eliminate"u8).List(Graph.Sequence(vertexCount));

    private static Graph WithoutFreeEdges(Graph graph)
    {
        var starts = new int[graph.VertexCount + 1];
        List<int> kept = [];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            {
                if (graph.RemovablePenalties[slot] != 0)
                    kept.Add(slot);
            }

            starts[vertex + 1] = kept.Count;
        }

        int[] targets = [.. kept.Select(slot => graph.RemovableTargets[slot])];
        long[] penalties = [.. kept.Select(slot => graph.RemovablePenalties[slot])];
        return new Graph(graph.Profits, graph.PermanentStarts, graph.PermanentTargets, starts, targets, penalties);
    }
}
