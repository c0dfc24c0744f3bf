using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// A small part of the graph that is solved exactly. It obeys every permanent edge between its vertices, pays the
/// removable edges that it owns, and earns a share of each vertex's profit.
/// </summary>
internal sealed class Cluster(int[] vertices, Graph graph)
{
    private const int RoundsToForget = 8;
    private Pattern[] patterns = [new Pattern([], 0) { Weight = 1 }];
    private int patternCount = 1;

    /// <summary>Its vertices in the whole graph, ascending.</summary>
    public int[] Vertices => vertices;

    /// <summary>Its own problem. The profits are its current shares, and are the one array of a graph that changes.</summary>
    public Graph Graph => graph;

    /// <summary>The shares that the next ones should stay near.</summary>
    public double[] Centre { get; } = new double[vertices.Length];

    /// <summary>How much of each vertex the weighted patterns choose.</summary>
    public double[] Usage { get; } = new double[vertices.Length];

    /// <summary>Sets that were best for some shares, with weights that sum to 1.</summary>
    public Span<Pattern> Patterns => patterns.AsSpan(0, patternCount);

    /// <summary>Whether <see cref="Patterns"/> holds every feasible set.</summary>
    public bool IsEnumerated { get; set; }

    /// <summary>The steps that the last exact solve took.</summary>
    public long Effort { get; set; }

    /// <summary>Adds a set that is worth <paramref name="value"/> at the current shares.</summary>
    public void AddPattern(int[] members, long value)
    {
        foreach (int member in members)
            value -= graph.Profits[member];
        if (patternCount == patterns.Length)
            Array.Resize(ref patterns, 2 * patternCount);
        patterns[patternCount++] = new Pattern(members, -value);
    }

    /// <summary>Drops the patterns that have long had no weight, except the empty set.</summary>
    public void ForgetIdlePatterns()
    {
        for (int index = patternCount - 1; index > 0; index--)
        {
            ref var pattern = ref patterns[index];
            if ((pattern.Idle = pattern.Weight > 0 ? 0 : pattern.Idle + 1) > RoundsToForget)
                pattern = patterns[--patternCount];
        }
    }

    /// <summary>Starts a merged cluster on the best set of its first solve, in place of the empty one.</summary>
    public void StartOnNewestPattern()
    {
        (Patterns[0].Weight, Patterns[^1].Weight) = (0, 1);
        foreach (int member in Patterns[^1].Members)
            Usage[member] = 1;
    }
}
