using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.Knapsack;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Support;

/// <summary>The trees that take rows. The semidefinite one is helped by the knapsack search on small nodes, unless it is alone.</summary>
public enum RowTree
{
    Semidefinite,
    SemidefiniteAlone,
    Knapsack,
    BranchAndCut,
}

internal static class RowTrees
{
    public static IEngine On(this RowTree tree, Incumbent incumbent) => tree switch
    {
        RowTree.Semidefinite => new SemidefiniteEngine(incumbent, new Rng(0), new SemidefiniteSettings { MostForBitsets = 5 }),
        RowTree.SemidefiniteAlone => new SemidefiniteEngine(incumbent, new Rng(0), new SemidefiniteSettings { MostForBitsets = 0 }),
        RowTree.Knapsack => new KnapsackEngine(incumbent) { StepsPerNode = 1L * incumbent.Graph.VertexCount * incumbent.Graph.VertexCount },
        _ => new BranchAndCutEngine(incumbent, new Rng(0)),
    };
}
