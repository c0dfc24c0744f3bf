using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.BranchAndCut.Simplex;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// Writes what one <see cref="CutNodeSolver"/> shows. A node's dual is a sum, with prices of as few digits as will do.
/// A checker knows that an edge's column is a product, so its bound is never above the <see cref="DualBound"/> of those prices.
/// </summary>
internal sealed class CutProof
{
    /// <summary>Rounding the prices may widen a node's gap by one part in so many.</summary>
    private const long GapParts = 256;

    /// <summary>Each try has so many more binary places, which is about one digit.</summary>
    private const int BitsPerTry = 3;

    private readonly ProofTree tree;
    private readonly int[] statedRows;
    private readonly Linearisation model;
    private readonly LinearRelaxation relaxation;
    private readonly DualBound exact;
    private readonly ProofText text = new();
    private readonly CutWriter cuts;
    private readonly long mostChords;

    // Those of the last bound, with so many binary places.
    private readonly List<double> prices = [];
    private int bits;

    /// <param name="tree">The engine's proof.</param>
    /// <param name="statedRows">What <see cref="StateRows"/> gave.</param>
    /// <param name="model">The linear program.</param>
    /// <param name="relaxation">The solver's own.</param>
    public CutProof(ProofTree tree, int[] statedRows, Linearisation model, LinearRelaxation relaxation)
    {
        (this.tree, this.statedRows, this.model, this.relaxation) = (tree, statedRows, model, relaxation);
        exact = new DualBound(model);
        cuts = new CutWriter(text, Box.Lower, Box.Upper);
        mostChords = Steps.MostChords(model.Graph);
    }

    private Box Box => relaxation.Box;

    private List<Constraint> Constraints => relaxation.Basis.Program.Constraints;

    /// <summary>Derives the rows with the numbers that the linear program has, and returns them in the order of its constraints.</summary>
    public static int[] StateRows(ProofTree tree, Problem problem) =>
    [
        .. problem.Rows.Index().Where(entry => entry.Item.Vertices.Length > 0)
            .Select(entry => tree.Round(tree.RowOf(entry.Index), Row.Divisor(entry.Item.WideAmounts(), Linearisation.AmountBits))),
    ];

    /// <summary>Takes up a node. Returns it with what its rows force, so that no step is written again below. Null if it has no set.</summary>
    public CutNode? Load(CutNode node)
    {
        var place = node.Proof!;
        if (!relaxation.Load(node, tree.Forcing(text.Clear())))
        {
            foreach (int row in new[] { place.LeastRow, place.MostRow }.OfType<int>())
                text.Word("force"u8).Index(row);
            place.Node.Close(text);
            return null;
        }

        if (text.Bytes == 0)
            return node;
        place.Node.Add(text);
        var forced = new Fixings();
        foreach (int vertex in node.Fixings().Undecided(Graph.Sequence(model.Graph.VertexCount).Where(vertex => !Box.IsFree(vertex))))
            forced.Add(vertex, Box.Lower[vertex] == 1);
        return node.With(forced, node.Bound);
    }

    /// <summary>Notes a bound from the last solve, and returns it.</summary>
    public long Bound(CutNode node, long toBeat)
    {
        exact.Unit = model.Unit > 1 && IsFlat() ? 1 : model.Unit;
        long finest = Evaluate(exact.ScaleBits);
        long enough = finest <= toBeat ? toBeat : finest + ((finest - toBeat) / GapParts), bound;
        bits = Math.Max(0, bits - BitsPerTry);
        while ((bound = Evaluate(bits)) > enough)
            bits = Math.Min(exact.ScaleBits, bits + BitsPerTry);
        var place = node.Proof!;
        if (bound <= toBeat)
            place.Node.Close(Terms(place).Word("end"u8));
        else if (bound < node.Bound)
            place.Node.Bound(Terms(place).Word("end"u8), bound);
        return bound;
    }

    /// <summary>After <see cref="Bound"/>, decides what every set of the node that beats a value agrees on.</summary>
    public Fixings Decide(CutPlace place, long toBeat)
    {
        var decided = exact.Decide(Box, toBeat);
        if (decided.Count == 0)
            return decided;
        Terms(place);
        decided.Taken.ForEach(vertex => text.Word("fix"u8).Signed(vertex, true).Whole(0));
        decided.Dropped.ForEach(vertex => text.Word("fix"u8).Signed(vertex, false).Whole(0));
        place.Node.Add(text.Word("end"u8));
        return decided;
    }

    public (CutPlace Down, CutPlace Up) Split(CutPlace place, Branch branch) => branch.Column == model.CountColumn
        ? place.BranchOnCount(branch.Floor, model.Graph.VertexCount, tree)
        : place.BranchOnVertex(branch.Column);

    /// <summary>Closes a node without a free vertex, once its set has been offered.</summary>
    public void CloseEmpty(CutPlace place) => place.Node.Close(tree.LastSet(text.Clear()));

    // Whether the free vertices add nothing. A checker then knows of no common factor.
    private bool IsFlat()
    {
        var graph = model.Graph;
        foreach (int vertex in Graph.Sequence(graph.VertexCount).Where(Box.IsFree))
        {
            long gain = graph.Profits[vertex];
            for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            {
                if (Box.IsFree(graph.RemovableTargets[slot]) && graph.RemovablePenalties[slot] != 0)
                    return false;
                gain -= Box.Lower[graph.RemovableTargets[slot]] * graph.RemovablePenalties[slot];
            }

            if (gain != 0)
                return false;
        }

        return true;
    }

    // The bound of the prices rounded to some binary places. One that a sum cannot state counts as 0.
    private long Evaluate(int places)
    {
        long chordsLeft = mostChords;
        prices.Clear();
        for (int place = 0; place < Constraints.Count; place++)
        {
            double price = relaxation.Price(place);
            price = price > 0 || IsCount(place) ? Math.ScaleB(Math.Round(Math.ScaleB(price, places)), -places) : 0;
            chordsLeft -= price == 0 ? 0 : Constraints[place].Walk?.Count ?? 0;
            prices.Add(price != 0 && chordsLeft >= 0 && exact.Accepts(Constraints[place], price) ? price : 0);
        }

        return exact.Evaluate(Constraints, place => prices[place], Box);
    }

    private bool IsCount(int place) => place >= statedRows.Length && place < model.Constraints.Length;

    private ProofText Terms(CutPlace own)
    {
        text.Clear().Word("sum"u8).Whole(BigInteger.One << bits).EndLine();
        for (int place = 0; place < prices.Count; place++)
        {
            if (prices[place] == 0)
                continue;
            var multiplier = new BigInteger(Math.ScaleB(Math.Abs(prices[place]), bits));

            // A count that no branching has limited needs no term.
            if (place >= model.Constraints.Length)
                WriteCut(Constraints[place], multiplier);
            else if ((IsCount(place) ? (prices[place] > 0 ? own.MostRow : own.LeastRow) : statedRows[place]) is int row)
                text.RowTerm(multiplier, row);
        }

        return text;
    }

    // The separator puts an edge's column last. Its walks are shortest paths, so they do not pass their start again.
    private void WriteCut(Constraint cut, BigInteger multiplier)
    {
        int[] columns = cut.Row.Vertices;
        if (cut.Walk is { } walk)
            cuts.Cycle(multiplier, walk);
        else if (columns[^1] < model.Graph.VertexCount)
            cuts.Clique(multiplier, columns);
        else if (columns.Length == 3)
            cuts.Clique(multiplier, columns.AsSpan(0, 2));
        else if (model.Edges[columns[1] - model.Graph.VertexCount] is var (first, second))
            cuts.End(multiplier, columns[0], columns[0] == first ? second : first);
    }
}
