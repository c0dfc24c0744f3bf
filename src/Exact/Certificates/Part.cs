using HybridGis.Core;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// Some vertices with weights of their own, which stand for the linear form  sum of profit x - sum of penalty y.
/// It has every permanent edge between its vertices.
/// </summary>
/// <param name="Graph">The weights.</param>
/// <param name="Vertices">Each vertex's number in the instance, which is also that of its x.</param>
internal sealed record Part(Graph Graph, int[] Vertices)
{
    /// <summary>The y of the removable edge in a slot of a vertex.</summary>
    public int EdgeVariable(TextbookProgram program, int vertex, int slot) =>
        program.EdgeVariable(Vertices[vertex], Vertices[Graph.RemovableTargets[slot]])!.Value;

    public Term EdgeTerm(TextbookProgram program, int vertex, int slot) =>
        new(EdgeVariable(program, vertex, slot), -Graph.RemovablePenalties[slot]);

    public Term[] Terms(TextbookProgram program)
    {
        List<Term> terms = [];
        for (int vertex = 0; vertex < Vertices.Length; vertex++)
        {
            if (Graph.Profits[vertex] != 0)
                terms.Add(new Term(Vertices[vertex], Graph.Profits[vertex]));
            for (int slot = Graph.RemovableStarts[vertex]; slot < Graph.RemovableStarts[vertex + 1]; slot++)
            {
                if (Graph.RemovableTargets[slot] > vertex && Graph.RemovablePenalties[slot] != 0)
                    terms.Add(EdgeTerm(program, vertex, slot));
            }
        }

        return [.. terms];
    }

    /// <summary>The part on some of the vertices, which are ascending, with the given profits.</summary>
    public Part Restricted(int[] members, ReadOnlyArray<long> profits)
    {
        var induced = new Subgraphs(Graph).Induce(members);
        var graph = induced.WithWeights(Array.ConvertAll(members, member => profits[member]), induced.RemovablePenalties);
        return new Part(graph, Array.ConvertAll(members, member => Vertices[member]));
    }
}
