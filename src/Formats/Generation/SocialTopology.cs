using HybridGis.Core;

namespace HybridGis.Formats.Generation;

/// <summary>
/// Vertices arrive one by one. Each meets earlier vertices at random, and is introduced to some of their contacts.
/// An introduction closes a triangle, and favours vertices that many know already, which makes the hubs.
/// Only the lower end of each edge is stored, in the row of its higher end.
/// </summary>
internal sealed class SocialTopology : Topology
{
    private readonly int[] starts;
    private readonly int[] contacts;

    public SocialTopology(int vertexCount, int edgeCount, ulong seed, CancellationToken cancellation)
        : base(vertexCount)
    {
        starts = new int[vertexCount + 1];
        contacts = new int[edgeCount];
        var known = new bool[vertexCount];
        var rng = new Rng(seed);
        for (int vertex = 1; vertex < vertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = contacts.AsSpan(starts[vertex], DrawRowLength(vertex, rng));
            starts[vertex + 1] = starts[vertex] + row.Length;
            for (int kept = 0; kept < row.Length;)
            {
                // Repeats are dropped in a loop of their own, so that the proposals' cache misses overlap.
                Propose(vertex, row[kept..], rng);
                foreach (int other in row[kept..])
                {
                    if (!known[other])
                        (known[other], row[kept++]) = (true, other);
                }
            }

            foreach (int other in row)
                known[other] = false;
        }
    }

    public static double BytesNeeded(double vertices, double edges) => (5 * vertices) + (4 * edges);

    public override void AddEdgesTo(EdgeSieve sieve)
    {
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            for (int edge = starts[vertex]; edge < starts[vertex + 1]; edge++)
                sieve.Add(contacts[edge], vertex);
        }
    }

    /// <summary>A Pareto draw whose mean is an equal share of the edges left, bounded so that the total is exact.</summary>
    private int DrawRowLength(int vertex, Rng rng)
    {
        int edgesLeft = contacts.Length - starts[vertex];
        long roomInLaterRows = ((long)VertexCount + vertex) * (VertexCount - vertex - 1) / 2;
        double share = (double)edgesLeft / (VertexCount - vertex);
        double length = (share / (2 * Math.Sqrt(1 - rng.NextDouble()))) + rng.NextDouble();
        return (int)Math.Clamp(length, Math.Max(0, edgesLeft - roomInLaterRows), Math.Min(vertex, edgesLeft));
    }

    private void Propose(int vertex, Span<int> places, Rng rng)
    {
        for (int place = 0; place < places.Length;)
        {
            int met = rng.Next(vertex);
            places[place++] = met;
            int first = starts[met], count = starts[met + 1] - first;
            int introductions = 1 + rng.Next(2);
            for (; introductions > 0 && count > 0 && place < places.Length; introductions--)
                places[place++] = contacts[first + rng.Next(count)];
        }
    }
}
