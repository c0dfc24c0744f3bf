using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// An open node as a problem of its own: its candidates, with profits net of the penalties to its chosen vertices, and
/// what those leave of the rows.
/// </summary>
internal sealed class Subproblem
{
    private readonly Incumbent whole;
    private readonly bool[] chosen;

    /// <param name="whole">The whole problem.</param>
    /// <param name="node">With rows, it must hold all that they force.</param>
    /// <param name="equations">Those of the whole problem.</param>
    public Subproblem(Incumbent whole, OpenNode node, Equation[] equations)
    {
        this.whole = whole;
        chosen = whole.Graph.Mark(node.Chosen);
        var subgraphs = new Subgraphs(whole.Graph);
        var all = subgraphs.Induce(node.Candidates, chosen);

        // A vertex that can add nothing is missing from some best set.
        int[] useful = [.. node.Candidates.Where((_, place) => !whole.AllowsDominance || all.Potential(place) > 0)];
        Graph = useful.Length == all.VertexCount ? all : subgraphs.Induce(useful, chosen);
        Node = node with { Candidates = useful };
        int[] places = whole.Problem.HasRows ? Row.Places(useful, chosen.Length) : [];
        Problem = new Problem(Graph, Array.ConvertAll(whole.Problem.Rows, row => row.Restrict(places, chosen)));
        Equations = new NodeEquations(useful.Length, Array.ConvertAll(equations, equation => equation.Restrict(places, chosen)));
    }

    /// <summary>Its candidates are ascending, and <see cref="Graph"/> numbers them by their places.</summary>
    public OpenNode Node { get; }

    public Graph Graph { get; }

    public Problem Problem { get; }

    public NodeEquations Equations { get; }

    /// <summary>The value that a set of <see cref="Graph"/> must exceed to be of use.</summary>
    public long ToBeat => whole.ToBeat - Node.Value;

    /// <summary>What stands at each index of its matrix: a vertex of the whole graph, or the complement of an equation's place.</summary>
    public int[] Names() => [.. Node.Candidates, .. Equations.SlackOwners.Select(owner => ~owner)];

    /// <summary>The index of one of an ancestor's <see cref="Names"/>, or its <see cref="FixedPlace"/>.</summary>
    public int PlaceOf(int name)
    {
        if (name < 0)
            return Array.BinarySearch(Equations.SlackOwners, ~name) is >= 0 and int slack ? Graph.VertexCount + slack : FixedPlace.Dropped;
        return chosen[name] ? FixedPlace.Taken : Math.Max(FixedPlace.Dropped, Node.Candidates.AsSpan().BinarySearch(name));
    }

    /// <summary>Passes on a set of <see cref="Graph"/> if it beats the incumbent, which evaluates it anew.</summary>
    public void Offer(ReadOnlySpan<bool> set, long value)
    {
        if (Node.Value + value > whole.Value)
            whole.Offer(Lift(set));
    }

    /// <summary>Asks the search to improve a set of <see cref="Graph"/>, unless it has others to do.</summary>
    public void Suggest(ReadOnlySpan<bool> set)
    {
        if (whole.Hints.Suggestions is [])
            whole.Hints.Suggest(Lift(set));
    }

    private bool[] Lift(ReadOnlySpan<bool> set)
    {
        bool[] lifted = [.. chosen];
        for (int place = 0; place < set.Length; place++)
            lifted[Node.Candidates[place]] = set[place];
        return lifted;
    }
}
