using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Proofs;

/// <summary>
/// One engine's proof about one problem. The certificate has the problem's rows with their true numbers, in the same order.
/// An engine that works with rounded ones derives them first, before the root has any other step.
/// </summary>
internal sealed class ProofTree
{
    private readonly ProofStore store;
    private readonly Problem problem;
    private readonly int[] rows;

    public ProofTree(ProofStore store, Problem problem)
    {
        (this.store, this.problem, Root, RowCount) = (store, problem, new ProofNode(store), problem.Rows.Length);
        rows = Graph.Sequence(RowCount);
        for (int row = 0; row < rows.Length; row++)
        {
            if (problem.Rows[row].Unrounded is { } exact)
                rows[row] = Round(row, Row.Divisor(exact.Amounts));
        }
    }

    public ProofNode Root { get; }

    /// <summary>The rows of the root, with those that were derived.</summary>
    public int RowCount { get; private set; }

    /// <summary>The certificate's row that has the numbers of one of the problem's.</summary>
    public int RowOf(int row) => rows[row];

    /// <summary>Returns the certificate's row that is another one divided and rounded down.</summary>
    public int Round(int row, BigInteger divisor)
    {
        if (divisor.IsOne)
            return row;
        Root.Add(new ProofText().Word("round"u8).Index(row).Whole(divisor));
        return RowCount++;
    }

    /// <summary>Gives the root some steps that add one row, and returns that.</summary>
    public int Derive(ProofText steps)
    {
        Root.Add(steps);
        return RowCount++;
    }

    /// <summary>Leaves the whole proof to a tree on the graph alone, which it returns.</summary>
    /// <param name="alone">The incumbent of the engine that writes that tree.</param>
    public ProofTree WithoutRows(Incumbent alone)
    {
        var (inner, graph) = (new ProofTree(store, alone.Problem), alone.Graph);
        Root.Relax(new ProofText().List(Graph.Sequence(graph.VertexCount)).Profits(graph).RemovableEdges(graph).List([]), inner.Root, alone);
        return inner;
    }

    /// <summary>A listener for <see cref="Propagation"/>, which writes why it decides each vertex.</summary>
    public Action<int> Forcing(ProofText text) => row => text.Word("force"u8).Index(rows[row]);

    /// <summary>Writes the steps that close a node without candidates, once its set has been offered.</summary>
    public ProofText LastSet(ProofText text)
    {
        // The set may meet the rounded rows, and break a true one.
        for (int row = 0; row < rows.Length; row++)
        {
            if (problem.Rows[row].Unrounded is not null)
                text.Word("force"u8).Index(row);
        }

        return text.TrivialSum();
    }
}
