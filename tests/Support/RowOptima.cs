namespace HybridGis.Tests.Support;

/// <summary>Problems too large for exhaustive search, whose optima come from arguments that share no code with any engine.</summary>
internal static class RowOptima
{
    /// <summary>
    /// Edges join only vertices that are a few places apart, before the vertices are shuffled. So a table over the last few
    /// choices and the amount used so far holds the optimum.
    /// </summary>
    public static (Problem Problem, long Optimum) Band(int seed, int count, double permanentShare, int mostAmount, bool isEquation)
    {
        const int Width = 5;
        var random = new Random(seed);
        int[] places = Graph.Sequence(count);
        random.Shuffle(places);
        long[] profits = [.. places.Select(_ => (long)random.Next(-10, 60))];
        long[] amounts = [.. places.Select(_ => (long)random.Next(1, mostAmount + 1))];
        var drawn = new SmallGraph(profits);
        for (int step = 0; step < count; step++)
        {
            foreach (int earlier in places[Math.Max(0, step - Width)..step])
                _ = random.NextDouble() < permanentShare ? drawn.Permanent(places[step], earlier) : drawn.Removable(places[step], earlier, random.Next(-30, 30));
        }

        var graph = drawn.ToGraph();
        long limit = amounts.Sum() / 5;
        Dictionary<(int Recent, long Used), long> best = new() { [(0, 0)] = 0 };
        for (int step = 0; step < count; step++)
        {
            Dictionary<(int Recent, long Used), long> next = [];
            int vertex = places[step];
            foreach (var ((recent, used), value) in best)
            {
                int[] chosen = [.. Enumerable.Range(0, Width).Where(back => ((recent >> back) & 1) == 1).Select(back => places[step - 1 - back])];
                Keep(2 * recent, used, value);
                if (used + amounts[vertex] <= limit && !chosen.Any(other => graph.IsPermanent(vertex, other)))
                    Keep((2 * recent) + 1, used + amounts[vertex], value + profits[vertex] - chosen.Sum(other => graph.Penalty(vertex, other)));
            }

            best = next;

            void Keep(int recent, long used, long value)
            {
                var state = (recent % (1 << Width), used);
                next[state] = Math.Max(value, next.GetValueOrDefault(state, long.MinValue));
            }
        }

        Row atMost = new(Graph.Sequence(count), amounts, limit), atLeast = new(Graph.Sequence(count), [.. amounts.Select(amount => -amount)], -limit);
        long optimum = best.Where(entry => !isEquation || entry.Key.Used == limit).Max(entry => entry.Value);
        return (new Problem(graph, isEquation ? [atMost, atLeast] : [atMost]), optimum);
    }

    /// <summary>
    /// A max-cut on a torus that is a sum of loops. Each loop favours one planted cut on all of its edges but one, and no cut
    /// can please a whole loop. So the planted cut is the best for every loop at once.
    /// </summary>
    public static (Graph Graph, long Optimum) FrustratedTorus(int seed, int side, int loops)
    {
        var random = new Random(seed);
        bool[] planted = [.. Enumerable.Range(0, side * side).Select(_ => random.Next(2) == 0)];
        Dictionary<(int Low, int High), long> weights = [];
        for (int loop = 0; loop < loops; loop++)
        {
            (int top, int left, int height, int width) = (random.Next(side), random.Next(side), random.Next(1, 6), random.Next(1, 6));
            int At(int down, int right) => ((top + down) % side * side) + ((left + right) % side);
            int[] ring =
            [
                .. Enumerable.Range(0, width).Select(step => At(0, step)),
                .. Enumerable.Range(0, height).Select(step => At(step, width)),
                .. Enumerable.Range(0, width).Select(step => At(height, width - step)),
                .. Enumerable.Range(0, height).Select(step => At(height - step, 0)),
            ];
            int frustrated = random.Next(ring.Length);
            for (int step = 0; step < ring.Length; step++)
            {
                (int from, int to) = (ring[step], ring[(step + 1) % ring.Length]);
                var edge = (Math.Min(from, to), Math.Max(from, to));
                weights[edge] = weights.GetValueOrDefault(edge) + ((planted[from] != planted[to]) != (step == frustrated) ? 1 : -1);
            }
        }

        var graph = new SmallGraph(new long[planted.Length]);
        foreach (var ((low, high), weight) in weights.Where(edge => edge.Value != 0))
            graph.Removable(low, high, weight);
        return (Weights.AsMaxCut(graph.ToGraph()), weights.Where(edge => planted[edge.Key.Low] != planted[edge.Key.High]).Sum(edge => edge.Value));
    }
}
