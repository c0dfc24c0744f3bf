using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>
/// The sets and bounds that a run reached on its kernel's components. A later run takes them over for each component that
/// is the very same graph, weights and all. Tiny components are solved again sooner than they are looked up.
/// </summary>
internal sealed class KnownComponents
{
    private const int LeastVertices = 33;

    private readonly List<Entry> entries = [];

    public KnownComponents(Incumbent[] components)
    {
        foreach (var component in components)
        {
            if (component.Graph.VertexCount >= LeastVertices)
                entries.Add(new Entry(component.Graph, component.BestSet(), component.Bound, component.Prover));
        }
    }

    public void PassOn(Incumbent[] components)
    {
        var byHash = entries.ToLookup(entry => Hash(entry.Graph));
        foreach (var component in components.Where(component => component.Graph.VertexCount >= LeastVertices))
        {
            if (byHash[Hash(component.Graph)].FirstOrDefault(entry => entry.Graph.IsSameAs(component.Graph)) is not { } known)
                continue;
            component.Offer(known.Set);
            if (known.Prover is Prover.CpSat or Prover.Scip)
                component.TightenFromBackEnd(known.Bound, known.Prover);
            else
                component.Tighten(known.Bound, known.Prover);
        }
    }

    private static ulong Hash(Graph graph)
    {
        ulong hash = 0;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            hash = Rng.Mix(hash + (ulong)graph.Profits[vertex]) + (ulong)graph.Degree(vertex);
        return hash;
    }

    private sealed record Entry(Graph Graph, bool[] Set, long Bound, Prover Prover);
}
