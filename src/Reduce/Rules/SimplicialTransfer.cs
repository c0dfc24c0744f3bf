namespace HybridGis.Reduce.Rules;

/// <summary>
/// R10, R11 and, for cliques of any size, R15. A vertex u that can pay all its penalties is worth taking whenever no
/// permanent neighbour is taken. If those form a clique, then x(u) = 1 - (the sum of the clique's x), and this is
/// substituted: u is booked as chosen, and each clique member undoes the booking.
/// </summary>
/// <remarks>
/// This is case 3 of the paper's R11, which holds whenever the premise does. Its cases 1 and 2 lose optima as
/// printed, because they compare w(u) with a member's potential and forget that u pays its penalties. They are
/// right with u's sure gain in place of w(u), and a member that fails that test is deleted here.
/// </remarks>
internal sealed class SimplicialTransfer(int smallestClique, int largestClique) : ILocalRule
{
    /// <summary>Each member inherits the removable edges, so a chain of transfers would copy a hub again and again.</summary>
    public const int MaxRemovableDegree = 256;

    /// <summary>The weights that each member inherits are together at most this many times the vertex's potential.</summary>
    private const long MostGrowthPerMember = 4;

    /// <summary>The vertex is folded, and may take the place of a member that is deleted.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) =>
        rows.IsInNoRow(vertex) && rows.MayAllLeave(graph.Permanent(vertex));

    public int Apply(EditableGraph graph, int vertex)
    {
        int size = graph.PermanentDegree(vertex);
        long sureGain = graph.SureGain(vertex);
        if (size < smallestClique || size > largestClique)
            return 0;
        if (sureGain < 0 || graph.RemovableDegree(vertex) > MaxRemovableDegree)
            return 0;
        if (graph.Potential(vertex) > graph.Headroom / (MostGrowthPerMember * size) || !graph.IsSimplicial(vertex))
            return 0;

        foreach (int member in graph.Permanent(vertex))
        {
            if (graph.Potential(member) <= sureGain)
                graph.Remove(member);
        }

        var clique = graph.Permanent(vertex);
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        graph.Stack.Push(vertex, 1, clique, [], []);
        graph.Collect(vertex);
        graph.Remove(vertex);
        foreach (int member in clique)
        {
            graph.AddProfit(member, -graph.Profit(vertex));
            for (int edge = 0; edge < others.Length; edge++)
                graph.AddPenalty(member, others[edge], -penalties[edge]);
        }

        return 1;
    }
}
