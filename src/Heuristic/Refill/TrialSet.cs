using HybridGis.Core;

namespace HybridGis.Heuristic.Refill;

/// <summary>A set whose latest flips can be taken back. It may break rows, but the caller keeps the permanent edges.</summary>
internal sealed class TrialSet
{
    private readonly Problem problem;
    private readonly long[] slacks;
    private readonly List<int> flips = [];
    private int brokenRows;

    public TrialSet(Problem problem, bool[] start)
    {
        (this.problem, Chosen) = (problem, start);
        Value = problem.Graph.Evaluate(start)!.Value;
        slacks = Array.ConvertAll(problem.Rows, row => row.Slack(start));
        brokenRows = slacks.Count(slack => slack < 0);
    }

    public bool[] Chosen { get; }

    public long Value { get; private set; }

    public bool MeetsRows => brokenRows == 0;

    /// <summary>The flips since the set was last kept.</summary>
    public IReadOnlyList<int> Flips => flips;

    public long Slack(int row) => slacks[row];

    public void Flip(int vertex)
    {
        flips.Add(vertex);
        Toggle(vertex);
    }

    public void Keep() => flips.Clear();

    public void TakeBack()
    {
        for (int index = flips.Count - 1; index >= 0; index--)
            Toggle(flips[index]);
        flips.Clear();
    }

    private void Toggle(int vertex)
    {
        int sign = Chosen[vertex] ? -1 : 1;
        Chosen[vertex] = !Chosen[vertex];
        Value += sign * problem.Graph.Gain(vertex, Chosen);
        foreach (var (row, amount) in problem.Index[vertex])
        {
            brokenRows -= slacks[row] < 0 ? 1 : 0;
            slacks[row] -= sign * amount;
            brokenRows += slacks[row] < 0 ? 1 : 0;
        }
    }
}
