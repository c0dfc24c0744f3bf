namespace HybridGis.Core;

/// <summary>
/// Draws the consequences of some fixings. A taken vertex drops its permanent neighbours. A row's slack is what it has
/// left if every free vertex goes the way that suits it, and a vertex whose amount is larger than that must go that way.
/// </summary>
internal sealed class Propagation
{
    private readonly Problem problem;
    private readonly Action<int>? forcing;
    private readonly Fixings closed = new();
    private readonly bool[] isDecided, isTaken;
    private readonly long[] slacks;

    // At least the size of each row's largest free amount. While its slack is no less, the row forces nothing.
    private readonly long[] largest;
    private readonly Stack<int> dueRows = [];
    private readonly bool[] isDue;
    private bool isContradictory;

    private Propagation(Problem problem, Action<int>? forcing)
    {
        (this.problem, this.forcing) = (problem, forcing);
        isDecided = new bool[problem.Graph.VertexCount];
        isTaken = new bool[problem.Graph.VertexCount];
        slacks = Array.ConvertAll(problem.Rows, row => row.MostSlack);
        largest = Array.ConvertAll(problem.Rows, _ => long.MaxValue);
        isDue = new bool[problem.Rows.Length];
    }

    /// <summary>The fixings with all that they force. Null if no set agrees with them.</summary>
    /// <param name="problem">The graph and the rows.</param>
    /// <param name="fixings">What is decided.</param>
    /// <param name="forcing">Told of a row whenever its slack, as it is then, forces vertices or is negative.</param>
    public static Fixings? Close(Problem problem, Fixings fixings, Action<int>? forcing = null) =>
        new Propagation(problem, forcing).Run(fixings);

    private Fixings? Run(Fixings fixings)
    {
        for (int row = 0; row < slacks.Length; row++)
            Schedule(row);
        fixings.Taken.ForEach(vertex => Decide(vertex, taken: true));
        fixings.Dropped.ForEach(vertex => Decide(vertex, taken: false));
        while (!isContradictory && dueRows.TryPop(out int row))
            Enforce(row);
        if (isContradictory && forcing is not null && Array.FindIndex(slacks, slack => slack < 0) is >= 0 and int broken)
            forcing(broken);
        return isContradictory ? null : closed;
    }

    private void Decide(int vertex, bool taken)
    {
        if (isDecided[vertex])
        {
            isContradictory |= isTaken[vertex] != taken;
            return;
        }

        (isDecided[vertex], isTaken[vertex]) = (true, taken);
        closed.Add(vertex, taken);
        foreach (var (row, amount) in problem.Index[vertex])
        {
            if (taken != amount > 0)
                continue;
            slacks[row] -= Math.Abs(amount);
            Schedule(row);
        }

        if (!taken)
            return;
        foreach (int other in problem.Graph.Permanent(vertex))
            Decide(other, taken: false);
    }

    private void Schedule(int row)
    {
        isContradictory |= slacks[row] < 0;
        if (isDue[row] || slacks[row] >= largest[row])
            return;
        isDue[row] = true;
        dueRows.Push(row);
    }

    private void Enforce(int row)
    {
        var (vertices, amounts, _) = problem.Rows[row];
        long largestFree = 0, toldSlack = -1;
        for (int term = 0; term < vertices.Length && !isContradictory; term++)
        {
            if (isDecided[vertices[term]])
                continue;
            if (Math.Abs(amounts[term]) <= slacks[row])
            {
                largestFree = Math.Max(largestFree, Math.Abs(amounts[term]));
                continue;
            }

            if (slacks[row] != toldSlack)
                forcing?.Invoke(row);
            toldSlack = slacks[row];
            Decide(vertices[term], taken: amounts[term] < 0);
        }

        // A taken vertex may have dropped others of this row, and so used up more of its slack.
        (largest[row], isDue[row]) = (largestFree, false);
        Schedule(row);
    }
}
