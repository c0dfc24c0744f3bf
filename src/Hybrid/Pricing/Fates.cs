using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// Which vertices of a problem are taken, dropped or still free, with all that the edges and the rows then force.
/// </summary>
internal sealed class Fates(ConstrainedProblem problem)
{
    private readonly bool[] isDecided = new bool[problem.Graph.VertexCount];
    private int decisions;
    private bool isContradictory;

    public bool[] Taken { get; } = new bool[problem.Graph.VertexCount];

    public int[] Free => [.. Graph.Sequence(isDecided.Length).Where(vertex => !isDecided[vertex])];

    public void Decide(int vertex, bool isTaken)
    {
        if (isDecided[vertex])
        {
            isContradictory |= Taken[vertex] != isTaken;
            return;
        }

        (isDecided[vertex], Taken[vertex]) = (true, isTaken);
        decisions++;
        if (!isTaken)
            return;
        foreach (int other in problem.Graph.Permanent(vertex))
            Decide(other, isTaken: false);
    }

    /// <summary>Decides every vertex that some row leaves no choice. False if no set is left.</summary>
    public bool Propagate()
    {
        for (int before = -1; before < decisions && !isContradictory;)
        {
            before = decisions;
            Array.ForEach(problem.Rows, Enforce);
        }

        return !isContradictory;
    }

    private void Enforce(Row row)
    {
        // The slack if every free vertex goes the way that suits the row.
        long slack = row.Slack(Taken);
        for (int term = 0; term < row.Vertices.Length; term++)
            slack -= isDecided[row.Vertices[term]] ? 0 : Math.Min(0, row.Amounts[term]);
        isContradictory |= slack < 0;
        for (int term = 0; term < row.Vertices.Length && !isContradictory; term++)
        {
            if (!isDecided[row.Vertices[term]] && Math.Abs(row.Amounts[term]) > slack)
                Decide(row.Vertices[term], isTaken: row.Amounts[term] < 0);
        }
    }
}
