using HybridGis.Core;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>The bounds of the columns in one node.</summary>
internal sealed class Box(Problem problem, Linearisation model)
{
    public int[] Lower { get; } = new int[model.Profits.Length];

    public int[] Upper { get; } = new int[model.Profits.Length];

    public bool IsFree(int column) => Lower[column] < Upper[column];

    /// <summary>Takes up a node's decisions, with all that they force. Returns false if they leave no set.</summary>
    public bool Load(CutNode node, Action<int>? forcing = null)
    {
        if (Propagation.Close(problem, node.Fixings(), forcing) is not { } closed)
            return false;
        int vertexCount = problem.Graph.VertexCount;
        Array.Clear(Lower);
        Array.Fill(Upper, 1);
        foreach (int vertex in closed.Taken)
            Lower[vertex] = 1;
        foreach (int vertex in closed.Dropped)
            Upper[vertex] = 0;
        for (int edge = 0; edge < model.Edges.Length; edge++)
        {
            var (first, second) = model.Edges[edge];
            (Lower[vertexCount + edge], Upper[vertexCount + edge]) = (Lower[first] & Lower[second], Upper[first] & Upper[second]);
        }

        (Lower[^1], Upper[^1]) = (node.LeastCount, node.MostCount);
        return closed.Taken.Count <= node.MostCount && vertexCount - closed.Dropped.Count >= node.LeastCount;
    }
}
