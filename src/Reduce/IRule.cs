using HybridGis.Core;

namespace HybridGis.Reduce;

/// <summary>An edit that keeps the optimum. A rule knows nothing of queues, timers or counters.</summary>
internal interface IRule;

/// <summary>A rule that looks at one vertex and its surroundings.</summary>
internal interface ILocalRule : IRule
{
    /// <summary>Applies the rule at a live vertex if it can, and returns how many times it did.</summary>
    int Apply(EditableGraph graph, int vertex);

    /// <summary>Whether its argument holds at a vertex under rows. By default it is tried only where no row reaches.</summary>
    bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => false;
}

/// <summary>A rule that looks at the whole graph, once the local rules are done. It is not tried under rows.</summary>
internal interface IGlobalRule : IRule
{
    /// <summary>Applies the rule wherever it can, and returns how many times it did.</summary>
    int Apply(EditableGraph graph, Budget budget);
}
