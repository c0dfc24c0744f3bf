using HybridGis.Core;
using HybridGis.Heuristic;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>
/// Brings an earlier answer up to date where the instance has changed. Elsewhere it is as good as it was, so solving
/// the surroundings of each change exactly gains in a moment what a search of the whole graph needs long to find.
/// </summary>
internal static class LocalRepair
{
    /// <summary>The most that it may take of the run's limit.</summary>
    private const double Share = 0.2;

    /// <summary>With more changes than this part of the vertices, their surroundings are the whole graph.</summary>
    private const double MostChanged = 0.1;

    /// <summary>A change seldom reaches further, and on a map such a ball is still narrow enough for elimination.</summary>
    private const int BallSize = 200;

    public static bool[] Improve(
        Graph graph, bool[] start, int[] changed, RuleSet rules, SolveOptions options, RunLimits limits)
    {
        if (changed.Length == 0 || changed.Length > MostChanged * graph.VertexCount)
            return start;
        var incumbent = new Incumbent(graph);
        incumbent.Offer(start);

        // Each thread takes a stretch of the changes. Their gains are combined region by region.
        int[][] stretches = [.. changed.Chunk((changed.Length + options.Threads - 1) / options.Threads)];
        return limits.Within(Share * limits.StepsLeft, part =>
        {
            Parallel.For(0, stretches.Length, thread =>
            {
                var solver = new SmallProblems(rules) { Eliminator = new() };
                var balls = new ExactNeighbourhoods(incumbent, solver.Solve, new Rng((ulong)options.Seed + (ulong)thread));
                balls.SolveAround(stretches[thread], BallSize, new Budget(part));
            });
            return incumbent.BestSet();
        });
    }
}
