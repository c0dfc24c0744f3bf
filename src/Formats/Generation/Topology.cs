namespace HybridGis.Formats.Generation;

/// <summary>A graph without weights, which need not be held in memory.</summary>
internal abstract class Topology(int vertexCount)
{
    public int VertexCount { get; } = vertexCount;

    /// <summary>Adds every edge once, lower end first. Each call gives the same edges in the same order.</summary>
    public abstract void AddEdgesTo(EdgeSieve sieve);

    /// <summary>Writes the names of the vertices, if they have any.</summary>
    public virtual void WriteNames(BenchmarkLines lines)
    {
    }
}
