using HybridGis.Core;

namespace HybridGis.Heuristic.Constrained;

/// <summary>
/// Simulated annealing on the net benefit less the fines of <see cref="SoftRows"/>. A move flips a vertex and drops those
/// that block it. If that breaks a row, a partner from the row may flip too, which makes a swap.
/// Only sets that meet every row are handed on.
/// </summary>
internal sealed class ConstrainedAnnealer
{
    private const int MostEvictions = 3;

    /// <summary>A partner is the best of this many random members of the row.</summary>
    private const int PartnerDraws = 6;

    /// <summary>The fines adapt after each sweep, so a sweep over a tiny graph goes round several times.</summary>
    private const int LeastSweep = 32;

    /// <summary>
    /// After cooling, so many sweeps in a row without a better set end the round, and so many end it anyway.
    /// </summary>
    private const int IdleSweeps = 12, MostColdSweeps = 60;

    /// <summary>
    /// Among thousands of rows, mending one breaks another whose fine is still low, and no sweep ever meets them all.
    /// So after this many cold sweeps in a row that end with a broken one, every fine rises.
    /// </summary>
    private const int MostBrokenSweeps = 25;

    /// <summary>A loss of this many temperatures has odds of 6 in a million, so it is refused without a draw.</summary>
    private const int MostLossInTemperatures = 12;

    private readonly Incumbent incumbent;
    private readonly Problem problem;
    private readonly Graph graph;
    private readonly Rng rng;
    private readonly SearchState state;
    private readonly SoftRows rows;
    private readonly int[] move = new int[MostEvictions + 2];

    // The best set is brought up to date only from the vertices that flipped since, as copying all would be quadratic.
    private readonly bool[] best;
    private readonly VertexSet flipped;
    private long bestValue;
    private bool hasUnofferedBest;

    private int moveLength;
    private double firstTemperature;
    private int warmSweeps;
    private int sweep;
    private int lastGainSweep;
    private int brokenSweeps;
    private int visitsLeft;
    private int next;
    private long work;

    public ConstrainedAnnealer(Incumbent incumbent, Rng rng)
    {
        (this.incumbent, problem, graph, this.rng) = (incumbent, incumbent.Problem, incumbent.Graph, rng);
        TypicalWeight = Math.Max(1, (double)graph.SumOfSizes() / (graph.VertexCount + graph.RemovableEdgeCount));
        state = new SearchState(graph);
        rows = new SoftRows(problem, TypicalWeight);
        best = new bool[graph.VertexCount];
        flipped = new VertexSet(graph.VertexCount);
    }

    /// <summary>The mean size of the profits and penalties.</summary>
    public double TypicalWeight { get; }

    public bool IsCooling { get; private set; }

    private int SweepLength => Math.Max(LeastSweep, graph.VertexCount);

    /// <summary>
    /// Begins a round from a set that may break rows. With no warm sweeps, the round only repairs and descends.
    /// </summary>
    public void Begin(bool[] start, double[] prices, double temperature, int sweeps)
    {
        state.MoveTo(start);
        rows.Reset(start, prices);
        start.CopyTo(best, 0);
        flipped.Clear();
        (firstTemperature, warmSweeps) = (temperature, sweeps);
        (sweep, lastGainSweep, visitsLeft) = (0, sweeps, SweepLength);
        (bestValue, IsCooling) = (incumbent.Value, true);
        brokenSweeps = 0;
        next = rng.Next(graph.VertexCount);
        NoteIfBest();
    }

    /// <summary>Goes on until the round or the budget ends.</summary>
    public void Run(Budget budget)
    {
        double temperature = Temperature();
        while (IsCooling && bestValue < incumbent.Bound && !budget.Spend(work))
        {
            work = 0;
            for (int batch = Math.Min(visitsLeft, LeastSweep); batch > 0; batch--, visitsLeft--)
                Visit(temperature);
            if (visitsLeft > 0)
                continue;
            EndSweep();
            temperature = Temperature();
        }

        IsCooling &= bestValue < incumbent.Bound;
        if (hasUnofferedBest)
            incumbent.Offer(best);
        hasUnofferedBest = false;
    }

    private double Temperature() => sweep < warmSweeps ? firstTemperature * (warmSweeps - sweep) / warmSweeps : 0;

    private void EndSweep()
    {
        sweep++;
        visitsLeft = SweepLength;
        brokenSweeps = rows.AreMet || sweep <= warmSweeps ? 0 : brokenSweeps + 1;
        if (brokenSweeps > MostBrokenSweeps)
            rows.DoubleFines();
        rows.AdaptFines();
        work += problem.Rows.Length;
        bool isIdle = rows.AreMet && sweep - lastGainSweep >= IdleSweeps;
        IsCooling = !isIdle && sweep < warmSweeps + MostColdSweeps;
    }

    private void Visit(double temperature)
    {
        next = next + 1 < graph.VertexCount ? next + 1 : 0;
        work += 4;
        if (state.Conflicts[next] > MostEvictions)
            return;
        moveLength = 0;
        double change = 0;
        if (state.Conflicts[next] == 1)
            change += Extend(state.Blockers[next]);
        else if (state.Conflicts[next] > 1)
            change += ExtendByBlockers(next);
        change += Extend(next);

        double tolerated = ToleratedLoss(change, temperature);
        if (change < -tolerated && FindPartner(next) is int partner)
            change += Extend(partner);

        // Half of the moves that change nothing are taken, so that a sweep does not just flip them all.
        if (change > -tolerated || (change == 0 && rng.Next(2) == 0))
            Commit();
        else
            Undo();
    }

    private double ToleratedLoss(double change, double temperature)
    {
        bool isHopeless = rows.AreMet && change < -MostLossInTemperatures * temperature;
        return temperature == 0 || isHopeless ? 0 : -temperature * Math.Log(1 - rng.NextDouble());
    }

    private double ExtendByBlockers(int vertex)
    {
        double change = 0;
        foreach (int other in graph.Permanent(vertex))
        {
            work++;
            if (state.Chosen[other])
                change += Extend(other);
        }

        return change;
    }

    private int Sign(int vertex) => state.Chosen[vertex] ? -1 : 1;

    // Adds a flip to the move, and returns what that gains. The rows follow at once, and the state only on a commit.
    private double Extend(int vertex)
    {
        int sign = Sign(vertex);
        long gain = state.Gains[vertex];
        foreach (int earlier in move.AsSpan(0, moveLength))
            gain -= Sign(earlier) * graph.Penalty(vertex, earlier);
        move[moveLength++] = vertex;
        work += 6 + (2 * rows.Of(vertex).Length);
        return (sign * gain) - rows.Shift(vertex, sign);
    }

    // A vertex whose flip eases one of the broken rows that the moved vertex stands in.
    private int? FindPartner(int vertex)
    {
        if (rows.AreMet || ShortestBrokenRow(vertex) is not { } row)
            return null;
        int? partner = null;
        for (int draw = 0; draw < PartnerDraws; draw++)
        {
            int term = rng.Next(row.Vertices.Length);
            int other = row.Vertices[term];
            bool eases = Sign(other) * row.Amounts[term] < 0 && state.Conflicts[other] == 0;
            if (!eases || (partner is int rival && Sign(other) * state.Gains[other] <= Sign(rival) * state.Gains[rival]))
                continue;
            if (!move.AsSpan(0, moveLength).Contains(other) && (state.Chosen[other] || !graph.IsPermanent(vertex, other)))
                partner = other;
        }

        work += 4 * PartnerDraws;
        return partner;
    }

    // A swap within a group also keeps the rows over all vertices.
    private Row? ShortestBrokenRow(int vertex)
    {
        Row? shortest = null;
        foreach (var (row, _) in rows.Of(vertex))
        {
            if (rows.IsBroken(row) && (shortest is null || problem.Rows[row].Vertices.Length < shortest.Vertices.Length))
                shortest = problem.Rows[row];
        }

        return shortest;
    }

    private void Commit()
    {
        foreach (int vertex in move.AsSpan(0, moveLength))
        {
            state.Flip(vertex);
            flipped.Add(vertex);
            work += 10 + (2L * graph.Degree(vertex));
        }

        NoteIfBest();
    }

    private void Undo()
    {
        foreach (int vertex in move.AsSpan(0, moveLength))
            rows.Shift(vertex, -Sign(vertex));
    }

    private void NoteIfBest()
    {
        if (!rows.AreMet || state.Value <= bestValue)
            return;
        foreach (int vertex in flipped.Items)
            best[vertex] = state.Chosen[vertex];
        flipped.Clear();
        (bestValue, hasUnofferedBest) = (state.Value, true);
        lastGainSweep = Math.Max(lastGainSweep, sweep);
    }
}
