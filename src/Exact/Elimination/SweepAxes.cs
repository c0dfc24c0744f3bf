using HybridGis.Core;

namespace HybridGis.Exact.Elimination;

/// <summary>
/// Coordinates that vary smoothly over a graph: the distances from a few far-apart vertices, averaged over neighbours.
/// Sorting by a mix of them sweeps a straight front across a map or a grid, however its vertices are numbered.
/// </summary>
internal sealed class SweepAxes
{
    public const int Count = 4;

    private const int MostSmoothings = 100;
    private readonly Graph graph;
    private readonly float[][] axes = new float[Count][];

    public SweepAxes(Graph graph, Rng rng, Budget budget)
    {
        this.graph = graph;
        float[] nearest = Distances(rng.Next(graph.VertexCount));
        for (int axis = 0; axis < Count; axis++)
        {
            float[] distances = Distances(Array.IndexOf(nearest, nearest.Max()));
            for (int vertex = 0; vertex < nearest.Length; vertex++)
                nearest[vertex] = axis == 0 ? distances[vertex] : Math.Min(nearest[vertex], distances[vertex]);

            // Averaging spreads a value by the root of its rounds, so these reach half of the largest distance.
            int smoothings = Math.Min(MostSmoothings, (int)Math.Min(int.MaxValue, Math.Pow(distances.Max(), 2) / 4));
            for (int round = 0; round < smoothings && !budget.Spend(graph.VertexCount + (graph.EdgeCount / 2)); round++)
                distances = Smoothed(distances);
            axes[axis] = distances;
        }
    }

    /// <summary>Sorts some vertices along a direction, which has a number for each axis.</summary>
    public void Sort(Span<int> vertices, float[] direction)
    {
        var keys = new float[vertices.Length];
        for (int axis = 0; axis < Count; axis++)
        {
            for (int place = 0; place < keys.Length; place++)
                keys[place] += direction[axis] * axes[axis][vertices[place]];
        }

        keys.AsSpan().Sort(vertices);
    }

    // Counted from 1, so that 0 marks a vertex not yet reached.
    private float[] Distances(int source)
    {
        var distances = new float[graph.VertexCount];
        List<int> queue = [source];
        distances[source] = 1;
        for (int next = 0; next < queue.Count; next++)
        {
            Reach(graph.Permanent(queue[next]), distances[queue[next]] + 1);
            Reach(graph.Removable(queue[next]), distances[queue[next]] + 1);
        }

        return distances;

        void Reach(ReadOnlySpan<int> row, float distance)
        {
            foreach (int other in row)
            {
                if (distances[other] > 0)
                    continue;
                distances[other] = distance;
                queue.Add(other);
            }
        }
    }

    private float[] Smoothed(float[] values)
    {
        var smoothed = new float[values.Length];
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            float sum = values[vertex];
            foreach (int other in graph.Permanent(vertex))
                sum += values[other];
            foreach (int other in graph.Removable(vertex))
                sum += values[other];
            smoothed[vertex] = sum / (1 + graph.Degree(vertex));
        }

        return smoothed;
    }
}
