using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Adds doubtful vertices around a cluster. Clusters that only touch leave a gap along every border. Once they
/// overlap, each short cycle across a border lies inside one of them.
/// </summary>
internal sealed class Margin(Graph graph, Sharing sharing)
{
    /// <summary>A hub is next to too many vertices to say where a cluster should grow.</summary>
    private const int MostDegree = 256;

    private readonly VertexSet reached = new(graph.VertexCount);
    private readonly double[] sharedDoubts = new double[graph.VertexCount];
    private readonly PriorityQueue<int, double> mostDoubtful = new();

    /// <summary>Adds vertices up to a size, first those with the most doubt shared with their neighbours inside.</summary>
    public void Grow(VertexSet members, int size, double leastDoubt, Budget budget)
    {
        // A layer is complete before its neighbours are scored, so the margin is of even depth.
        for (int next = 0; next < members.Count && members.Count < size;)
        {
            for (; next < members.Count; next++)
                ScoreNeighbours(members.Items[next], members, budget);
            while (members.Count < size && mostDoubtful.TryDequeue(out int vertex, out double priority))
            {
                if (-priority > leastDoubt)
                    members.Add(vertex);
            }
        }

        foreach (int vertex in reached.Items)
            sharedDoubts[vertex] = 0;
        reached.Clear();
        mostDoubtful.Clear();
    }

    private void ScoreNeighbours(int vertex, VertexSet members, Budget budget)
    {
        if (graph.Degree(vertex) > MostDegree)
            return;
        budget.Spend(10L * graph.Degree(vertex));
        ScoreRow(graph.Permanent(vertex));
        ScoreRow(graph.Removable(vertex));

        void ScoreRow(ReadOnlySpan<int> row)
        {
            foreach (int other in row)
            {
                if (members.Contains(other))
                    continue;
                reached.Add(other);
                sharedDoubts[other] += Math.Min(sharing.Doubt(vertex), sharing.Doubt(other));
                mostDoubtful.Enqueue(other, -sharedDoubts[other]);
            }
        }
    }
}
