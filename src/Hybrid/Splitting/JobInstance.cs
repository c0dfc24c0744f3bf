using HybridGis.Core;
using HybridGis.Core.Building;
using HybridGis.Exact.Dense;
using HybridGis.Hybrid.Answers;
using HybridGis.Hybrid.Questions;

namespace HybridGis.Hybrid.Splitting;

/// <summary>
/// Some open nodes as one ordinary instance. One node is just its candidates, with profits net of the penalties to
/// the chosen vertices. Several share their candidates, and each adds a selector: a vertex that stands for what the
/// node has chosen and conflicts with the other selectors and with all that is no candidate of the node.
/// Selectors carry a bonus, and the cutoff rises by it, so that sets without one are soon ruled out.
/// The bonus affects only speed: whatever it is, each set of a node is in the instance, worth that much more.
/// A part with rows is divided into single nodes, and each job gets what its node leaves of them.
/// </summary>
internal sealed class JobInstance
{
    private readonly Incumbent part;
    private readonly OpenNode[] nodes;
    private readonly int[] chosen;
    private readonly int[] own;
    private readonly int[][] selectors;
    private readonly long offset;
    private readonly long bonus;

    public JobInstance(Incumbent part, Piece piece)
    {
        (this.part, nodes) = (part, piece.Nodes);
        int sharedCount = nodes.Min(node => node.Chosen.AsSpan().CommonPrefixLength(nodes[0].Chosen.AsSpan()));
        chosen = nodes[0].Chosen.AsSpan()[..sharedCount].ToArray();
        own = Graph.Members(part.Graph.Mark(nodes.SelectMany(node => node.Candidates)));
        selectors = nodes.Length == 1 ? [] : Array.ConvertAll(nodes, node => node.Chosen.AsSpan()[sharedCount..].ToArray());
        offset = part.Graph.Evaluate(part.Graph.Mark(chosen))!.Value;
        bonus = selectors.Length == 0 ? 0 : Math.Max(0, part.Value - offset);
    }

    /// <summary>The value that a set of the instance must exceed to beat the part's incumbent.</summary>
    public long Cutoff => part.Value - offset + bonus;

    /// <summary>The incumbent's vertices in the instance, or null where they would be no useful start.</summary>
    public int[]? Start()
    {
        bool[] best = part.BestSet();
        bool[] start = Array.ConvertAll(own, vertex => best[vertex]);
        return selectors.Length == 0 && Array.TrueForAll(OwnRows(), row => row.IsMetBy(start)) ? Graph.Members(start) : null;
    }

    public PlannedJob Describe(int number, Instance built) => new(
        number,
        chosen,
        [.. Graph.Sequence(part.Graph.VertexCount).Except(own)],
        selectors,
        offset,
        bonus,
        Math.Min(part.Bound, nodes.Max(node => node.Bound)),
        SealedAnswer.Fingerprint(new Question(built)));

    /// <summary>Whether the selectors leave the weights within what an instance may hold.</summary>
    public bool Fits()
    {
        Int128 sum = OwnGraph().SumOfSizes();
        for (int index = 0; index < selectors.Length; index++)
        {
            sum += Math.Abs(SelectorProfit(index));
            foreach (long? penalty in SelectorPenalties(index))
                sum += Math.Abs(penalty ?? 0);
        }

        return sum <= NumberCodes.MaxSum;
    }

    public Instance Build()
    {
        var graph = OwnGraph();
        var assembler = new InstanceAssembler();
        for (int vertex = 0; vertex < own.Length; vertex++)
        {
            assembler.AddVertex(null, new Number(graph.Profits[vertex]));
            foreach (int other in graph.Permanent(vertex))
                Join(vertex, other, null);
            for (int edge = 0; edge < graph.Removable(vertex).Length; edge++)
                Join(vertex, graph.Removable(vertex)[edge], graph.Penalties(vertex)[edge]);
        }

        for (int index = 0; index < selectors.Length; index++)
        {
            int selector = assembler.AddVertex(null, new Number(SelectorProfit(index)));
            long?[] penalties = SelectorPenalties(index);
            for (int other = 0; other < selector; other++)
                Join(selector, other, other < own.Length ? penalties[other] : null);
        }

        return WrittenRows.On(assembler.Build(keepEdges: false, CancellationToken.None), OwnRows());

        void Join(int vertex, int other, long? penalty)
        {
            if (other < vertex && penalty is null)
                assembler.AddPermanentEdge(other, vertex);
            else if (other < vertex && penalty is long amount and not 0)
                assembler.AddRemovableEdge(other, vertex, new Number(amount));
        }
    }

    private Graph OwnGraph() => new Subgraphs(part.Graph).Induce(own, part.Graph.Mark(chosen));

    private Row[] OwnRows()
    {
        if (!part.Problem.HasRows)
            return [];
        var (places, taken) = (Row.Places(own, part.Graph.VertexCount), part.Graph.Mark(chosen));
        return Array.ConvertAll(part.Problem.Rows, row => row.Restrict(places, taken));
    }

    private long SelectorProfit(int index) => nodes[index].Value - offset + bonus;

    // Null stands for a permanent edge.
    private long?[] SelectorPenalties(int index)
    {
        bool[] isCandidate = part.Graph.Mark(nodes[index].Candidates);
        return Array.ConvertAll(own, PenaltyTo);

        long? PenaltyTo(int vertex) =>
            isCandidate[vertex] ? selectors[index].Sum(member => part.Graph.Penalty(member, vertex)) : null;
    }
}
