namespace HybridGis.Reduce;

/// <summary>An edit that keeps the optimum. A rule knows nothing of queues, timers or counters.</summary>
internal interface IRule
{
    /// <summary>Applies the rule at a live vertex if it can, and returns how many times it did.</summary>
    int Apply(EditableGraph graph, int vertex);
}
