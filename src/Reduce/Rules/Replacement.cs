namespace HybridGis.Reduce.Rules;

/// <summary>
/// What R12 and R16 share: the search for a permanent neighbour, the rival, that a vertex can replace in any set at no
/// loss. Some optimum then lacks the rival, so it is deleted.
/// </summary>
internal abstract class Replacement : ILocalRule
{
    /// <summary>The swap may drop any neighbour. Each rival must also take as much of every row as the vertex.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) =>
        rows.MayAllLeave(graph.Permanent(vertex)) && rows.MayAllLeave(graph.Removable(vertex));

    public int Apply(EditableGraph graph, int vertex)
    {
        var rivals = graph.Permanent(vertex);
        int heaviest = -1;
        long heaviestWorth = 0;
        foreach (int other in rivals)
        {
            if (graph.Worth(other) > heaviestWorth)
            {
                heaviest = other;
                heaviestWorth = graph.Worth(other);
            }
        }

        int liveBefore = graph.LiveCount;
        foreach (int rival in rivals)
        {
            long slack = Slack(graph, vertex, rival);
            if (slack < 0)
                continue;

            // Most rivals fail on the heaviest neighbour alone, whose row stays in the cache.
            if (slack < heaviestWorth && rival != heaviest && !CanSpare(graph, heaviest, rival, heaviestWorth - slack))
                continue;
            if (graph.Guard?.MayReplace(vertex, rival) == false || !CanReplace(graph, vertex, rival))
                continue;
            graph.Remove(rival);
            break;
        }

        return liveBefore - graph.LiveCount;
    }

    /// <summary>At least what the swap gains before the vertex's other permanent neighbours are paid for.</summary>
    protected abstract long Slack(EditableGraph graph, int vertex, int rival);

    /// <summary>Whether a permanent neighbour of the vertex may cost less than its worth, by at least an amount.</summary>
    protected virtual bool CanSpare(EditableGraph graph, int other, int rival, long amount) => graph.IsPermanent(other, rival);

    protected abstract bool CanReplace(EditableGraph graph, int vertex, int rival);
}
