using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Report;

/// <summary>
/// Places a small graph in the plane, the same way every time. Each pair of vertices is a spring as long as
/// the shortest path between them, so an edge is about 1 long. Components are then packed in rows.
/// </summary>
internal static class GraphLayout
{
    // How far apart vertices are pushed.
    private const float Clearance = 0.8f;
    private const int Rounds = 30;

    // The turns of a drawing that are tried, over half a circle.
    private const int Turns = 90;

    /// <summary>The vertices' places, with no coordinate below 0.</summary>
    public static Vector2[] Of(Graph graph)
    {
        var components = ConnectedComponents.Of(graph);
        var subgraphs = new Subgraphs(graph);
        var drawings = Enumerable.Range(0, components.Count)
            .Select(component => Relax(subgraphs.Induce(components[component])))
            .ToArray();
        var sizes = Array.ConvertAll(drawings, drawing => drawing.Aggregate(Vector2.Max) + Vector2.One);
        float rowWidth = Math.Max(sizes.Max(size => size.X), 1.4f * MathF.Sqrt(sizes.Sum(size => size.X * size.Y)));

        var places = new Vector2[graph.VertexCount];
        var corner = Vector2.Zero;
        float bottom = 0;
        foreach (int component in Enumerable.Range(0, components.Count).OrderByDescending(component => sizes[component].Y))
        {
            if (corner.X + sizes[component].X > rowWidth)
                corner = new Vector2(0, bottom);
            foreach (var (index, place) in drawings[component].Index())
                places[components[component][index]] = corner + place;
            bottom = Math.Max(bottom, corner.Y + sizes[component].Y);
            corner.X += sizes[component].X;
        }

        return places;
    }

    private static Vector2[] Relax(Graph graph)
    {
        int count = graph.VertexCount;
        var random = new Rng(0);
        var places = new Vector2[count];
        List<(int First, int Second, int Length)> springs = [];
        for (int vertex = 0; vertex < count; vertex++)
        {
            places[vertex] = new Vector2((float)random.NextDouble(), (float)random.NextDouble());
            int[] distances = Distances(graph, vertex);
            for (int other = 0; other < vertex; other++)
                springs.Add((vertex, other, distances[other]));
        }

        // Every spring is obeyed in full at first. Later the long ones fade, and the short ones decide the detail.
        var order = springs.ToArray();
        int longest = springs.Select(spring => spring.Length).DefaultIfEmpty(1).Max();
        for (int round = 0; round < Rounds; round++)
        {
            float strength = longest * longest * MathF.Pow(0.02f / (longest * longest), round / (Rounds - 1f));
            random.Shuffle(order.AsSpan());
            foreach (var (first, second, length) in order)
                Pull(ref places[first], ref places[second], length, Math.Min(1, strength / (length * length)));
        }

        // A dense graph has only short paths, and needs more room than they give it.
        var extent = places.Aggregate(Vector2.Max) - places.Aggregate(Vector2.Min);
        float stretch = Math.Max(1, MathF.Sqrt(count) / Math.Max(1, Math.Max(extent.X, extent.Y)));
        places = Array.ConvertAll(places, place => place * stretch);
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var (first, second, _) in order)
            {
                if (Vector2.DistanceSquared(places[first], places[second]) < Clearance * Clearance)
                    Pull(ref places[first], ref places[second], Clearance, 1);
            }
        }

        return Settle(places);
    }

    private static void Pull(ref Vector2 first, ref Vector2 second, float length, float share)
    {
        var between = first == second ? Vector2.UnitX / 100 : second - first;
        var move = between * (share * (1 - (length / between.Length())) / 2);
        (first, second) = (first + move, second - move);
    }

    /// <summary>Turns a drawing so that it is as low as it can be, and moves it to the origin.</summary>
    private static Vector2[] Settle(Vector2[] places)
    {
        var turned = Enumerable.Range(0, Turns)
            .Select(step => Matrix3x2.CreateRotation(step * MathF.PI / Turns))
            .Select(rotation => Array.ConvertAll(places, place => Vector2.Transform(place, rotation)))
            .MinBy(drawing => drawing.Max(place => place.Y) - drawing.Min(place => place.Y))!;
        var origin = turned.Aggregate(Vector2.Min);
        return Array.ConvertAll(turned, place => place - origin);
    }

    private static int[] Distances(Graph graph, int source)
    {
        var distances = new int[graph.VertexCount];
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out int vertex))
        {
            Visit(graph.Permanent(vertex), distances[vertex] + 1);
            Visit(graph.Removable(vertex), distances[vertex] + 1);
        }

        return distances;

        void Visit(ReadOnlySpan<int> neighbours, int distance)
        {
            foreach (int other in neighbours)
            {
                if (other == source || distances[other] > 0)
                    continue;
                distances[other] = distance;
                queue.Enqueue(other);
            }
        }
    }
}
