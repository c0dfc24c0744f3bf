namespace HybridGis.Formats.Generation;

/// <summary>The vertices of an instance and its edges of both kinds, without their weights.</summary>
internal sealed class InstanceTopology(Instance instance) : Topology(instance.VertexCount)
{
    public override void AddEdgesTo(EdgeSieve sieve)
    {
        AddRows(instance.Graph.PermanentStarts, instance.Graph.PermanentTargets, sieve);
        AddRows(instance.Graph.RemovableStarts, instance.Graph.RemovableTargets, sieve);
    }

    public override void WriteNames(BenchmarkLines lines) => lines.Names(instance);

    private void AddRows(ReadOnlySpan<int> starts, ReadOnlySpan<int> targets, EdgeSieve sieve)
    {
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            for (int edge = starts[vertex]; edge < starts[vertex + 1] && targets[edge] < vertex; edge++)
                sieve.Add(targets[edge], vertex);
        }
    }
}
