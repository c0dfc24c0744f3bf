using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// A tabu search that oscillates across the limits. Each move is the best by net benefit less fines, so a swap under a
/// count is two moves, and an exchange under a budget is as many as it needs. The scores carry Gumbel noise, which picks
/// each move with its odds under annealing but never rejects one. The noise fades as the walk goes on.
/// </summary>
internal sealed class ExchangeWalk
{
    /// <summary>Every move reads all vertices, so on a larger graph the annealer's sweeps do more.</summary>
    public const int MostVertices = 4096;

    /// <summary>With this many permanent edges for each vertex, most have several blockers, which makes swaps quick.</summary>
    private const int LeastConflictsForSwaps = 8;

    /// <summary>The vertices read their noise from a table, from one of this many places on, or of as many as there are vertices.</summary>
    private const int LeastNoiseStarts = 64;

    /// <summary>The noise fades within this part of a walk's length, and this part of it stays to break ties.</summary>
    private const float WarmPart = 0.85f, LastingNoise = 0.01f;

    private const int StepsPerMove = 25, SetUpStepsPerSize = 4, StepsPerNoise = 10;

    private readonly Graph graph;
    private readonly Rng rng;
    private readonly FinedSet fined;
    private readonly RoundedSet set;
    private readonly int[] tabuUntil;
    private readonly float[] noise;
    private readonly SwapScan? swapScan;
    private WalkStyle style;
    private long bestValue;
    private int move;
    private int lastMove;
    private int length;
    private long work;

    public ExchangeWalk(Problem problem, Rng rng)
    {
        (graph, this.rng) = (problem.Graph, rng);
        fined = new FinedSet(problem);
        set = fined.Set;
        if (fined.ShortRows.Count == 0 && 2 * graph.PermanentEdgeCount >= LeastConflictsForSwaps * graph.VertexCount)
            swapScan = new SwapScan(fined);
        tabuUntil = new int[set.Width];
        tabuUntil.AsSpan(graph.VertexCount).Fill(int.MaxValue);
        noise = new float[set.Width + Math.Max(LeastNoiseStarts, set.Width)];
        foreach (ref float draw in noise.AsSpan())
            draw = -MathF.Log(float.Epsilon - (float)Math.Log(1 - rng.NextDouble()));
        Best = new bool[graph.VertexCount];
        work = (SetUpStepsPerSize * problem.Size) + (StepsPerNoise * noise.Length);
    }

    /// <summary>The best feasible set since <see cref="Begin"/>, if there is one.</summary>
    public bool[] Best { get; }

    /// <summary>How often <see cref="Best"/> has changed since then.</summary>
    public int Records { get; private set; }

    /// <summary>The best set, or else the one that the walk stands on, which is not feasible.</summary>
    public bool[] Result => Records > 0 ? Best : set.Chosen;

    public bool IsOver => move >= lastMove;

    /// <summary>Begins a walk of so many moves from any set. It goes on for longer while it finds better sets.</summary>
    public void Begin(ReadOnlySpan<bool> start, int moves)
    {
        style = WalkStyle.Draw(rng, maySwap: swapScan is not null);
        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            if (start[vertex] != set.Chosen[vertex])
                work += fined.Flip(vertex);
        }

        for (int vertex = 0; style.Swaps && vertex < start.Length; vertex++)
        {
            if (set.Chosen[vertex] && set.Conflicts[vertex] > 0)
                work += fined.Flip(vertex);
        }

        Array.Clear(tabuUntil, 0, start.Length);
        (move, length, lastMove) = (0, moves, moves);
        (bestValue, Records) = (long.MinValue, 0);
        work += start.Length;
        NoteIfBest();
    }

    /// <summary>Goes on until the walk or the budget ends.</summary>
    public void Run(Budget budget)
    {
        while (!budget.Spend(work) && !IsOver)
        {
            work = StepsPerMove;
            move++;
            Make(Pick());
            work += fined.AdaptFines();
            NoteIfBest();
        }

        work = 0;
    }

    private int Pick()
    {
        var rules = new MoveRules
        {
            TabuUntil = tabuUntil,
            Move = move,
            Noise = noise.AsSpan(rng.Next(noise.Length - set.Width)),
            Temperature = style.Temperature * set.MeanSize * float.MaxNative(LastingNoise, 1 - (move / (WarmPart * length))),
            Terms = fined.LongRows.Terms(style.SlackWorth),
            ToRecord = Records > 0 ? bestValue - set.Value : float.NegativeInfinity,
        };
        int vertex = style.Swaps ? swapScan!.Pick(rules, ref work) : FlipScan.Pick(fined, rules, ref work);
        return vertex >= 0 ? vertex : rng.Next(graph.VertexCount);
    }

    private void Make(int vertex)
    {
        if (style.Swaps && set.Conflicts[vertex] == 1)
            FlipAndForbid(set.Blockers[vertex]);
        else if (style.Swaps && set.Conflicts[vertex] > 1)
            EvictBlockers(vertex);
        FlipAndForbid(vertex);
    }

    private void EvictBlockers(int vertex)
    {
        foreach (int other in graph.Permanent(vertex))
        {
            if (set.Chosen[other])
                FlipAndForbid(other);
        }
    }

    // A tenure longer than its side of the set would leave the walk no choice.
    private void FlipAndForbid(int vertex)
    {
        work += fined.Flip(vertex);
        int tenure = set.Chosen[vertex]
            ? Math.Min(style.TenureIn, set.Count / 2)
            : Math.Min(style.TenureOut, (graph.VertexCount - set.Count) / 2);
        tabuUntil[vertex] = move + 2 + rng.Next(tenure + 1);
    }

    private void NoteIfBest()
    {
        if (set.Value <= bestValue || !fined.IsFeasible)
            return;
        set.Chosen.CopyTo(Best, 0);
        bestValue = set.Value;
        Records++;
        lastMove = Math.Max(lastMove, move + (length / 2));
    }
}
