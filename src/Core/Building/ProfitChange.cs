namespace HybridGis.Core.Building;

/// <summary>Gives an instance's graph other profits.</summary>
internal static class ProfitChange
{
    public static (Graph Graph, int Decimals, IReadOnlyList<string> Warnings) Apply(
        Instance instance, IReadOnlyDictionary<int, decimal> changes)
    {
        var scale = instance.Scale;
        long[] profits = instance.Graph.Profits.ToArray();
        bool fitsScale = true;
        foreach (var (vertex, profit) in changes)
        {
            profits[vertex] = scale.Floor(profit);
            fitsScale &= scale.ToUser(profits[vertex]) == profit;
        }

        var graph = instance.Graph.WithWeights(profits, instance.Graph.RemovablePenalties);
        if (fitsScale && graph.SumOfSizes() <= NumberCodes.MaxSum)
            return (graph, scale.Decimals, []);
        var rebuilt = Rebuild(instance, changes);
        return (rebuilt.Graph, rebuilt.Scale.Decimals, rebuilt.Warnings);
    }

    // Another scale changes every weight, by the same rules as for a new instance.
    private static Instance Rebuild(Instance instance, IReadOnlyDictionary<int, decimal> changes)
    {
        var assembler = new InstanceAssembler();
        for (int vertex = 0; vertex < instance.VertexCount; vertex++)
        {
            decimal profit = changes.TryGetValue(vertex, out decimal changed) ? changed : instance.Profit(vertex);
            assembler.AddVertex(instance.HasNames ? instance.Label(vertex) : null, Number.From(profit));
        }

        foreach (var (first, second) in instance.PermanentEdges)
            assembler.AddPermanentEdge(first, second);
        foreach (var (first, second, penalty) in instance.RemovableEdges)
            assembler.AddRemovableEdge(first, second, Number.From(penalty));
        return assembler.Build(keepEdges: false, CancellationToken.None);
    }
}
