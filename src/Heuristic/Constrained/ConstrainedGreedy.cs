using HybridGis.Core;

namespace HybridGis.Heuristic.Constrained;

/// <summary>
/// A first set that meets the rows, wherever one is easy to find. A pass only adds vertices, and none that overfills a
/// row: first those that mend a broken row, and then those that gain. No one order suits every problem, so it tries several.
/// </summary>
internal sealed class ConstrainedGreedy
{
    private const int StepsPerEntry = 40;

    private readonly Problem problem;
    private readonly Graph graph;
    private readonly Func<int, long, double> rank;
    private readonly Budget budget;
    private readonly SearchState state;
    private readonly long[] slacks;
    private readonly PriorityQueue<int, double> queue = new();
    private int brokenCount;

    private ConstrainedGreedy(Problem problem, Func<int, long, double> rank, Budget budget)
    {
        (this.problem, graph, this.rank, this.budget) = (problem, problem.Graph, rank, budget);
        state = new SearchState(graph);
        slacks = Array.ConvertAll(problem.Rows, row => row.Limit);
        brokenCount = Array.FindAll(slacks, slack => slack < 0).Length;
    }

    /// <summary>The first pass runs even when the budget is exhausted, so that every run has its set.</summary>
    public static void Improve(Incumbent incumbent, Budget budget)
    {
        var problem = incumbent.Problem;
        double[] usage = Usage(problem);
        double vertexShare = 1.0 / Math.Max(1, usage.Length);
        Pass((vertex, gain) => gain / (usage[vertex] + (vertexShare / 100)));
        if (!budget.IsExhausted)
            Pass((vertex, gain) => gain / (usage[vertex] + (vertexShare * (1 + problem.Graph.Permanent(vertex).Length))));
        if (!budget.IsExhausted)
            Pass((_, gain) => gain);

        // The vertices that take the least of the rows, and exclude the fewest others, leave the most room for mending.
        if (!incumbent.HasSet)
            Pass((vertex, _) => 1 / (usage[vertex] + (vertexShare * (1 + problem.Graph.Permanent(vertex).Length))), true);

        void Pass(Func<int, long, double> rank, bool ranksLosses = false)
        {
            var pass = new ConstrainedGreedy(problem, rank, budget) { RanksLosses = ranksLosses };
            if (pass.Run())
                incumbent.Offer(pass.state.Chosen, pass.state.Value);
        }
    }

    /// <summary>Whether the rank also orders the vertices that lose. Otherwise they go by their loss for what they mend.</summary>
    private bool RanksLosses { get; init; }

    // The parts of the rows' room that each vertex takes, summed.
    private static double[] Usage(Problem problem)
    {
        var usage = new double[problem.Graph.VertexCount];
        foreach (var row in problem.Rows)
        {
            double room = Math.Max(1, row.MostSlack);
            for (int term = 0; term < row.Vertices.Length; term++)
                usage[row.Vertices[term]] += Math.Max(0, row.Amounts[term]) / room;
        }

        return usage;
    }

    private bool Run()
    {
        if (brokenCount > 0)
            AddBest(isMending: true);
        if (brokenCount > 0)
            return false;
        AddBest(isMending: false);
        return true;
    }

    // Scores mostly fall as the set grows, so an entry is brought up to date only when it comes first.
    private void AddBest(bool isMending)
    {
        queue.Clear();
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            Enqueue(vertex, isMending);
        while ((brokenCount > 0 || !isMending) && queue.TryDequeue(out int vertex, out double negated))
        {
            if (Score(vertex, isMending) is not double score)
                continue;
            if (score < -negated)
                Enqueue(vertex, isMending);
            else
                Add(vertex, isMending);
        }
    }

    private void Enqueue(int vertex, bool isMending)
    {
        budget.Spend(StepsPerEntry);
        if (Score(vertex, isMending) is double score)
            queue.Enqueue(vertex, -score);
    }

    // Null for a vertex that cannot join, or would not help.
    private double? Score(int vertex, bool isMending)
    {
        if (state.Chosen[vertex] || state.Conflicts[vertex] > 0)
            return null;
        double mended = 0;
        foreach (var (row, amount) in problem.Index[vertex])
        {
            if (amount > Math.Max(0, slacks[row]))
                return null;
            if (slacks[row] < 0)
                mended += (double)Math.Max(amount, slacks[row]) / Math.Min(-1, problem.Rows[row].Limit);
        }

        long gain = state.Gains[vertex];
        if (isMending ? mended == 0 : gain <= 0)
            return null;
        return gain > 0 || RanksLosses ? rank(vertex, gain) : gain / mended;
    }

    private void Add(int vertex, bool isMending)
    {
        state.Flip(vertex);
        foreach (var (row, amount) in problem.Index[vertex])
        {
            brokenCount -= slacks[row] < 0 && slacks[row] >= amount ? 1 : 0;
            slacks[row] -= amount;
        }

        if (budget.Spend(graph.Degree(vertex)))
            return;

        // A reward raises a score.
        var partners = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < partners.Length; edge++)
        {
            if (penalties[edge] < 0)
                Enqueue(partners[edge], isMending);
        }
    }
}
