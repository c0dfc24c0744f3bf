using HybridGis.Core;

namespace HybridGis.Heuristic.Refill;

/// <summary>
/// Fills one row as well as some cheap moves allow. A move flips a vertex of the row, or exchanges it for the one vertex
/// that blocks it. No edge joins two of the moves, so their gains add up and the best choice of them is a knapsack.
/// </summary>
internal sealed class RowFiller(Problem problem, Rng rng)
{
    /// <summary>Of a longer row, only a stretch is looked at.</summary>
    private const int MostLookedAt = 256;

    private const int None = -1;

    private const long StepsPerSum = 2, StepsPerVertex = 10;

    private readonly Graph graph = problem.Graph;
    private readonly MovePacker packer = new();
    private readonly VertexSet used = new(problem.Graph.VertexCount);
    private readonly Move[] moves = new Move[MostLookedAt];
    private readonly double[] losses = new double[MostLookedAt];
    private readonly Change[] changes = new Change[MovePacker.MostItems];

    /// <param name="set">It stays as it is if no choice of the moves meets the row.</param>
    /// <param name="row">The row's place.</param>
    /// <param name="price">What a unit of the row is worth. The moves that lose least at this price are tried.</param>
    /// <param name="noise">The most that is added to a move's loss, so that each call tries others.</param>
    /// <param name="held">A vertex that must stay as it is.</param>
    /// <param name="budget">Charged with the work.</param>
    public void Fill(TrialSet set, int row, double price, double noise, int held, Budget budget)
    {
        int count = ListMoves(set, problem.Rows[row], budget);
        for (int index = 0; index < count; index++)
            losses[index] = (price * moves[index].Change.Amount) - moves[index].Change.Gain + (noise * rng.NextDouble());
        Array.Sort(losses, moves, 0, count);
        count = KeepIndependent(count, held);
        long before = packer.Work;
        int picked = packer.Best(changes.AsSpan(0, count), set.Slack(row)) ?? 0;
        budget.Spend(StepsPerSum * (packer.Work - before));
        for (int index = 0; index < count; index++)
        {
            if (((picked >> index) & 1) == 1)
                Make(set, moves[index]);
        }
    }

    private static void Make(TrialSet set, Move move)
    {
        if (move.Blocker != None)
            set.Flip(move.Blocker);
        set.Flip(move.Vertex);
    }

    private int ListMoves(TrialSet set, Row row, Budget budget)
    {
        int count = 0, first = rng.Next(row.Vertices.Length);
        long steps = 0;
        for (int step = 0; step < Math.Min(MostLookedAt, row.Vertices.Length); step++)
        {
            int term = (first + step) % row.Vertices.Length;
            steps += StepsPerVertex + graph.Degree(row.Vertices[term]);
            if (MoveOf(set.Chosen, row, term) is { } move)
                moves[count++] = move;
        }

        budget.Spend(steps);
        return count;
    }

    // Null if more than one vertex blocks it, or one from outside the row.
    private Move? MoveOf(bool[] chosen, Row row, int term)
    {
        int vertex = row.Vertices[term], blocker = None;
        if (chosen[vertex])
            return new Move(vertex, None, new Change(-graph.Gain(vertex, chosen), -row.Amounts[term]));
        foreach (int other in graph.Permanent(vertex))
        {
            if (chosen[other] && blocker != None)
                return null;
            blocker = chosen[other] ? other : blocker;
        }

        long gain = graph.Gain(vertex, chosen), amount = row.Amounts[term];
        if (blocker == None)
            return new Move(vertex, None, new Change(gain, amount));
        int blockerTerm = Array.BinarySearch(row.Vertices, blocker);
        if (blockerTerm < 0)
            return null;
        return new Move(vertex, blocker, new Change(gain - graph.Gain(blocker, chosen), amount - row.Amounts[blockerTerm]));
    }

    // Brings to the front the first moves that no edge joins, and returns their number.
    private int KeepIndependent(int count, int held)
    {
        used.Clear();
        int kept = 0;
        for (int index = 0; index < count && kept < changes.Length; index++)
        {
            var move = moves[index];
            if (move.Vertex == held || move.Blocker == held)
                continue;
            if (Touches(move.Vertex) || (move.Blocker != None && Touches(move.Blocker)))
                continue;
            used.Add(move.Vertex);
            if (move.Blocker != None)
                used.Add(move.Blocker);
            (moves[kept], changes[kept]) = (move, move.Change);
            kept++;
        }

        return kept;
    }

    private bool Touches(int vertex) => used.Contains(vertex) || HasUsed(graph.Permanent(vertex)) || HasUsed(graph.Removable(vertex));

    private bool HasUsed(ReadOnlySpan<int> vertices)
    {
        foreach (int vertex in vertices)
        {
            if (used.Contains(vertex))
                return true;
        }

        return false;
    }

    private readonly record struct Move(int Vertex, int Blocker, Change Change);
}
