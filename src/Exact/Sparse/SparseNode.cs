using HybridGis.Core;
using HybridGis.Exact.Proofs;
using HybridGis.Reduce;

namespace HybridGis.Exact.Sparse;

/// <summary>An open node of the sparse search: a problem with some of its vertices decided.</summary>
/// <param name="Problem">The parent's problem, or at the root the whole one.</param>
/// <param name="Decided">Vertices of that problem. No two taken ones are in conflict.</param>
/// <param name="Bound">None of its sets is worth more in the whole problem.</param>
/// <param name="Depth">The number of branchings above it.</param>
internal sealed record SparseNode(NestedProblem Problem, Fixings Decided, long Bound, int Depth) : ITreeNode
{
    public long Bytes => Problem.Bytes;

    /// <summary>The steps that it may spend on elimination at once: 0 unless its parent branched to shrink tables.</summary>
    public double EliminationAllowance { get; init; }

    /// <summary>Only elimination knows its work in advance.</summary>
    public double ExpectedSteps => EliminationAllowance > 0 ? EliminationAllowance / 2 : double.PositiveInfinity;

    /// <summary>Its parent's best elimination order, if it had one.</summary>
    public int[]? Order { get; init; }

    /// <summary>Where its proof goes, in a search that writes one.</summary>
    public ProofNode? Proof { get; init; }
}

/// <summary>
/// A kernel of a kernel, to any depth, with an incumbent of its own. Reductions change what a vertex stands for, so
/// decisions are made on each kernel in turn, and a set is lifted through all of them.
/// </summary>
internal sealed class NestedProblem
{
    private readonly Incumbent whole;
    private readonly NestedProblem? parent;
    private readonly Kernel? kernel;
    private long liftedValue = -1;

    public NestedProblem(Incumbent whole)
    {
        this.whole = whole;
        Own = whole;
    }

    private NestedProblem(NestedProblem parent, Kernel kernel)
    {
        whole = parent.whole;
        this.parent = parent;
        this.kernel = kernel;
        Offset = parent.Offset + kernel.Offset;
        Own = new Incumbent(kernel.Graph);
        Own.Offer(kernel.Project(parent.Own.BestSet()));
    }

    public Incumbent Own { get; }

    public Graph Graph => Own.Graph;

    /// <summary>What its sets are worth in the whole problem, beyond their own value.</summary>
    public long Offset { get; }

    /// <summary>Roughly the memory that it holds.</summary>
    public long Bytes => BytesOf(Graph);

    public static long BytesOf(Graph graph) => 1000 + (40L * graph.VertexCount) + (24 * graph.EdgeCount);

    /// <summary>Decides some vertices, and reduces what is left.</summary>
    public NestedProblem With(Fixings decided, Func<EditableGraph, Kernel> reduce, Budget budget)
    {
        var edited = new EditableGraph(Graph);
        decided.Dropped.ForEach(edited.Remove);
        decided.Taken.ForEach(edited.Include);
        budget.Spend(20_000 + (100L * Graph.VertexCount) + (10 * Graph.EdgeCount));
        return new NestedProblem(this, reduce(edited));
    }

    /// <summary>What is left of an order of its parent's vertices.</summary>
    public int[] Inherit(int[] order) =>
        kernel is null ? order : [.. order.Select(vertex => kernel.Originals.BinarySearch(vertex)).Where(own => own >= 0)];

    /// <summary>Lifts its best set into the whole problem, and takes over the whole problem's value to beat.</summary>
    public void Exchange()
    {
        if (parent is null)
            return;
        if (Own.Value > liftedValue)
        {
            liftedValue = Own.Value;
            bool[] chosen = Own.BestSet();
            for (var problem = this; problem.parent is not null; problem = problem.parent)
                chosen = problem.kernel!.Lift(chosen);
            whole.Combine(chosen);
        }

        Own.RaiseFloor(whole.ToBeat - Offset);
    }
}
