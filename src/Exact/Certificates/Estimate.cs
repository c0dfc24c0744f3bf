namespace HybridGis.Exact.Certificates;

/// <summary>
/// Bounds a part's linear form from above, term by term. Each move adds a multiple of a row, and keeps true:
/// <code>the form &lt;= Constant + sum of Rest x + the terms in y that have not been dealt with</code>
/// </summary>
internal sealed class Estimate(Part part, TextbookProgram program)
{
    public Multipliers Multipliers { get; } = [];

    public long[] Rest { get; } = part.Graph.Profits.ToArray();

    public long Constant { get; private set; }

    /// <summary>Deals with an edge by giving up what is left of its penalty, or by crediting its bonus to one end.</summary>
    public void Waive(int vertex, int slot, int credited, long usedPenalty = 0)
    {
        long penalty = part.Graph.RemovablePenalties[slot] - usedPenalty;
        if (penalty == 0)
            return;
        int edge = part.EdgeVariable(program, vertex, slot);
        if (penalty > 0)
        {
            Multipliers.Raise(TextbookProgram.NotNegative(edge), -penalty);
            return;
        }

        Multipliers.Raise(program.NeedsEnd(edge, part.Vertices[credited]), -penalty);
        Rest[credited] -= penalty;
    }

    /// <summary>Deals with an edge of a taken vertex, by moving its weight to the other end.</summary>
    public void Charge(int taken, int slot)
    {
        long penalty = part.Graph.RemovablePenalties[slot];
        int other = part.Graph.RemovableTargets[slot];
        if (penalty <= 0)
            Waive(taken, slot, credited: other);
        else
            Use(program.PaysIfBoth(part.EdgeVariable(program, taken, slot)), [taken, other], penalty);
    }

    /// <summary>Uses a multiple of a row that limits some vertices to 1 together.</summary>
    public void Use(int row, ReadOnlySpan<int> members, long amount)
    {
        Multipliers.Raise(row, amount);
        foreach (int member in members)
            Rest[member] -= amount;
        Constant += amount;
    }

    /// <summary>Uses a row that bounds the terms of some vertices, with the edges among them, by a constant.</summary>
    public void UseLemma(int row, ReadOnlySpan<int> members, long bound)
    {
        Multipliers.Raise(row, 1);
        foreach (int member in members)
            Rest[member] = 0;
        Constant += bound;
    }

    /// <summary>Removes an x whose coefficient is not positive.</summary>
    public void Forget(int vertex)
    {
        if (Rest[vertex] > 0)
            throw new System.Diagnostics.UnreachableException("A positive term of a proof was left uncovered.");
        Multipliers.Raise(TextbookProgram.NotNegative(part.Vertices[vertex]), Rest[vertex]);
        Rest[vertex] = 0;
    }

    /// <summary>Removes an x by granting it all that it can gain.</summary>
    public void Concede(int vertex)
    {
        Use(program.AtMostOne(part.Vertices[vertex]), [vertex], Math.Max(0, Rest[vertex]));
        Forget(vertex);
    }

    /// <summary>Removes an x by the assumption x &lt;= 0.</summary>
    public void Drop(int vertex, int assumption)
    {
        Multipliers.Raise(assumption, Math.Max(0, Rest[vertex]));
        Rest[vertex] = Math.Min(0, Rest[vertex]);
        Forget(vertex);
    }

    /// <summary>Removes the x of a permanent neighbour of a taken vertex.</summary>
    public void Block(int vertex, int taken)
    {
        if (Rest[vertex] > 0)
            Use(program.NotBoth(part.Vertices[vertex], part.Vertices[taken]), [vertex, taken], Rest[vertex]);
        Forget(vertex);
    }

    /// <summary>Removes an x by the assumption x >= 1. No later move may touch that vertex.</summary>
    public void Take(int vertex, int assumption)
    {
        long rest = Rest[vertex];
        Use(rest > 0 ? program.AtMostOne(part.Vertices[vertex]) : assumption, [vertex], rest);
    }
}
