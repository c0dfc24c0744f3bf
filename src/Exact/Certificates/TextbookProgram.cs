using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// The integer program that a certificate is about, and the numbers of its variables and rows. There is a binary x for
/// each vertex and a binary y for each removable edge. The rows come in this order:
/// <code>
/// z >= 0 for each variable,  z &lt;= 1 for each variable
/// x_u + x_v &lt;= 1 for each permanent edge
/// x_u + x_v - y &lt;= 1,  y - x_u &lt;= 0  and  y - x_v &lt;= 0 for each removable edge, where u &lt; v
/// the rows of the requirements
/// </code>
/// </summary>
internal sealed class TextbookProgram
{
    private const int RowsPerRemovableEdge = 3;

    private readonly Graph graph;
    private readonly List<(int First, int Second)> permanent = [], removable = [];

    // An edge's place in its list, by its slot at the lower end.
    private readonly int[] permanentPlaces, removablePlaces;

    public TextbookProgram(Graph graph, Scale scale, params StatedRow[] rows)
    {
        this.graph = graph;
        Rows = rows;
        Unit = BigInteger.Pow(10, scale.Decimals);
        permanentPlaces = Number(graph.PermanentStarts, graph.PermanentTargets, permanent);
        removablePlaces = Number(graph.RemovableStarts, graph.RemovableTargets, removable);
    }

    /// <summary>What 1 of the user's is in the graph's whole weights.</summary>
    public BigInteger Unit { get; }

    public int VariableCount => graph.VertexCount + removable.Count;

    /// <summary>The rows of the requirements.</summary>
    public StatedRow[] Rows { get; }

    public int RowCount => Requirement(Rows.Length);

    private int FirstRemovableRow => checked((2 * VariableCount) + permanent.Count);

    /// <summary>The row z >= 0.</summary>
    public static int NotNegative(int variable) => variable;

    /// <summary>The row z &lt;= 1.</summary>
    public int AtMostOne(int variable) => VariableCount + variable;

    /// <summary>The y of two vertices, or null if no removable edge joins them.</summary>
    public int? EdgeVariable(int first, int second)
    {
        int low = Math.Min(first, second);
        int place = graph.Removable(low).BinarySearch(Math.Max(first, second));
        return place < 0 ? null : graph.VertexCount + removablePlaces[graph.RemovableStarts[low] + place];
    }

    /// <summary>The row x_u + x_v &lt;= 1 of a permanent edge.</summary>
    public int NotBoth(int first, int second)
    {
        int low = Math.Min(first, second);
        int place = graph.Permanent(low).BinarySearch(Math.Max(first, second));
        return (2 * VariableCount) + permanentPlaces[graph.PermanentStarts[low] + place];
    }

    /// <summary>The row x_u + x_v - y &lt;= 1 of an edge's y.</summary>
    public int PaysIfBoth(int variable) => FirstRemovableRow + (RowsPerRemovableEdge * (variable - graph.VertexCount));

    /// <summary>The row y - x &lt;= 0 of an edge's y and one of its ends.</summary>
    public int NeedsEnd(int variable, int end) =>
        PaysIfBoth(variable) + (removable[variable - graph.VertexCount].First == end ? 1 : 2);

    /// <summary>The number of one of the <see cref="Rows"/>.</summary>
    public int Requirement(int place) => checked(FirstRemovableRow + (RowsPerRemovableEdge * removable.Count) + place);

    /// <summary>The objective in the graph's whole weights.</summary>
    public List<Term> Objective()
    {
        var profits = graph.Profits.Select((profit, vertex) => new Term(vertex, profit));
        var penalties = removable.Select((edge, place) =>
            new Term(graph.VertexCount + place, -graph.Penalty(edge.First, edge.Second)));
        return [.. profits.Concat(penalties).Where(term => term.Amount != 0)];
    }

    /// <summary>Writes everything that comes before the derivation.</summary>
    /// <param name="text">Takes it.</param>
    /// <param name="chosen">The best set, or null if none is known.</param>
    /// <param name="bound">Null if the claim is that there is no set.</param>
    public void Write(ProofText text, bool[]? chosen, long? bound)
    {
        text.Raw("% A Generalized Independent Set instance as its textbook integer program.\n"u8);
        text.Raw("% xV is 1 when vertex V is chosen. There is a y for each removable edge, in the order of their ends.\n"u8);
        text.Word("VER 1.0"u8).EndLine();
        WriteVariables(text);
        var objective = Objective();
        text.Word("OBJ max\n"u8).Whole(objective.Count).EndLine();
        objective.ForEach(term => text.Whole(term.Index).Fraction(term.Amount, Unit).EndLine());
        WriteRows(text);
        if (bound is null)
            text.Word("RTP infeas\nSOL 0"u8).EndLine();
        else if (chosen is null)
            text.Word("RTP range -inf"u8).Fraction(bound.Value, Unit).Word("\nSOL 0"u8).EndLine();
        else
            WriteRange(text, chosen, bound.Value);
    }

    private static int[] Number(ReadOnlyArray<int> starts, ReadOnlyArray<int> targets, List<(int, int)> edges)
    {
        var places = new int[starts[^1]];
        for (int vertex = 0; vertex < starts.Length - 1; vertex++)
        {
            for (int slot = starts[vertex]; slot < starts[vertex + 1]; slot++)
            {
                places[slot] = edges.Count;
                if (targets[slot] > vertex)
                    edges.Add((vertex, targets[slot]));
            }
        }

        return places;
    }

    private void WriteRange(ProofText text, bool[] chosen, long bound)
    {
        text.Word("RTP range"u8).Fraction(graph.Evaluate(chosen)!.Value, Unit).Fraction(bound, Unit).EndLine();
        var paid = Graph.Sequence(removable.Count)
            .Where(place => chosen[removable[place].First] && chosen[removable[place].Second]);
        int[] ones = [.. Graph.Members(chosen), .. paid.Select(place => graph.VertexCount + place)];
        text.Word("SOL 1\nbest"u8).Whole(ones.Length);
        Array.ForEach(ones, variable => text.Whole(variable).Whole(1));
        text.EndLine();
    }

    private void WriteVariables(ProofText text)
    {
        text.Word("VAR"u8).Whole(VariableCount).EndLine();
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            text.Name('x', vertex + 1).EndLine();
        for (int place = 0; place < removable.Count; place++)
            text.Name('y', place + 1).EndLine();
        text.Word("INT"u8).Whole(VariableCount).EndLine();
        for (int variable = 0; variable < VariableCount; variable++)
            text.Whole(variable).EndLine();
    }

    private void WriteRows(ProofText text)
    {
        int row = 0;
        text.Word("CON"u8).Whole(RowCount).Whole(2L * VariableCount).EndLine();
        for (int variable = 0; variable < VariableCount; variable++)
            Row("G 0 1"u8).Whole(variable).Whole(1).EndLine();
        for (int variable = 0; variable < VariableCount; variable++)
            Row("L 1 1"u8).Whole(variable).Whole(1).EndLine();
        foreach (var (first, second) in permanent)
            Row("L 1 2"u8).Whole(first).Whole(1).Whole(second).Whole(1).EndLine();
        foreach (var (place, (first, second)) in removable.Index())
        {
            int variable = graph.VertexCount + place;
            Row("L 1 3"u8).Whole(first).Whole(1).Whole(second).Whole(1).Whole(variable).Whole(-1).EndLine();
            Row("L 0 2"u8).Whole(first).Whole(-1).Whole(variable).Whole(1).EndLine();
            Row("L 0 2"u8).Whole(second).Whole(-1).Whole(variable).Whole(1).EndLine();
        }

        foreach (var (vertices, amounts, limit) in Rows)
        {
            Row("L"u8).Whole(limit).Whole(vertices.Length);
            foreach (var (vertex, amount) in vertices.Zip(amounts))
                text.Whole(vertex).Whole(amount);
            text.EndLine();
        }

        ProofText Row(ReadOnlySpan<byte> form) => text.Name('c', row++).Word(form);
    }
}

/// <summary>A variable with its coefficient, or a row with its multiplier.</summary>
internal readonly record struct Term(int Index, long Amount);
