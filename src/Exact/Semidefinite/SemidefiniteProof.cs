using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Semidefinite;

/// <summary>Writes what one <see cref="NodeSolver"/> shows, into the proof of the node that it is working on.</summary>
/// <param name="tree">The engine's proof.</param>
/// <param name="equations">Those of the whole problem.</param>
/// <param name="vertexCount">Of the whole problem. The slack variables are numbered after its vertices.</param>
internal sealed class SemidefiniteProof(ProofTree tree, Equation[] equations, int vertexCount)
{
    private readonly ProofText text = new();
    private readonly ProofText fixings = new();
    private CliqueProver? cliques;

    public ProofNode Node { get; set; } = null!;

    /// <summary>Whether the format has room for the multipliers of a problem's equations.</summary>
    public static bool Fits(Problem problem) => problem.Rows.Length * SemidefiniteEngine.Order(problem) <= Steps.MostMultipliers;

    /// <summary>How many pairs the cuts may name. A small matrix has too few to pass the format's limit.</summary>
    public static long MostCutPairs(Problem problem)
    {
        long most = Steps.MostPairs(problem.Graph.VertexCount + problem.Graph.PermanentEdgeCount), order = SemidefiniteEngine.Order(problem);
        return order * order / 2 <= most ? long.MaxValue : most;
    }

    /// <summary>The node with all vertices decided that the rows force. Null if they leave no set, which closes it.</summary>
    public OpenNode? Propagate(OpenNode open, Problem problem)
    {
        var propagated = open.Propagated(problem, tree.Forcing(text.Clear()));
        if (propagated is null)
            Node.Close(text);
        else
            Node.Add(text);
        return propagated;
    }

    public void DropUseless(OpenNode open, Subproblem kept)
    {
        if (kept.Graph.VertexCount < open.Candidates.Length)
            Node.Add(text.Clear().Word("useless"u8).List([.. open.Candidates.Except(kept.Node.Candidates)]));
    }

    public void CloseEmpty() => Node.Close(tree.LastSet(text.Clear()));

    /// <summary>Closes a node without rows in which the bitset search has found no better set. False if the run has stopped.</summary>
    public bool TryCloseByCliques(Subproblem node, Budget budget)
    {
        using var whole = budget.Grant(Budget.Uninterrupted);
        bool closes = (cliques ??= new()).TryClose(text.Clear(), node.Graph, [.. node.Node.Candidates], node.ToBeat, budget);
        if (closes)
            Node.Close(text);
        return closes;
    }

    /// <summary>Notes the bound that was last evaluated, which holds for the whole node.</summary>
    public void Bound(Subproblem node, ExactBound exact, long bound)
    {
        if (bound < Node.Ceiling)
            Node.Bound(Terms(node, exact).Word("end"u8), bound);
        fixings.Clear();
    }

    /// <summary>Notes the fixing that the exact bound has just confirmed.</summary>
    public void Confirm(Subproblem node, ExactBound exact, int place, bool isTaken)
    {
        fixings.Word("fix"u8).Signed(node.Node.Candidates[place], isTaken).Whole(exact.Direction.Length);
        foreach (long entry in exact.Direction)
            fixings.Whole(entry);
        fixings.EndLine();
    }

    /// <summary>Applies the fixings since the last bound.</summary>
    public void Fix(Subproblem node, ExactBound exact)
    {
        if (fixings.Bytes > 0)
            Node.Add(Terms(node, exact).Raw(fixings.Held).Word("end"u8));
    }

    private ProofText Terms(Subproblem node, ExactBound exact)
    {
        int[] variables = Array.ConvertAll(node.Names(), name => name >= 0 ? name : vertexCount + equations[~name].Stated.Row);
        text.Clear().Word("sum"u8).Whole(exact.Scale).EndLine();
        foreach (var (cut, multiplier) in exact.Cuts)
        {
            text.Word("cut"u8).Whole(multiplier).Whole(cut.Offset).Whole(cut.Count);
            for (int place = 0; place < cut.Count; place++)
                text.Signed(variables[cut.Vertex(place)], cut.Sign(place) > 0);
            text.EndLine();
        }

        text.Word("square"u8).List(variables).Whole(variables.Length).EndLine();
        for (int line = 0; line <= variables.Length; line++)
            Line(exact.Factor.Row(line)[..Math.Min(line + 1, variables.Length)]);
        text.Whole(exact.EquationMultipliers.Length);
        foreach (var (multipliers, owner) in exact.EquationMultipliers.Zip(node.Equations.Owners))
        {
            var (row, opposite) = equations[owner].Stated;
            text.Index(row).Index(opposite ?? -1).Whole(equations[owner].Range);
            Line(multipliers);
        }

        return text;
    }

    private void Line(ReadOnlySpan<long> numbers)
    {
        foreach (long number in numbers)
            text.Whole(number);
        text.EndLine();
    }
}
