namespace HybridGis.Exact.BranchAndCut;

/// <summary>Says which cuts a node still seeks, by how fast its rounds narrow the gap.</summary>
internal sealed class CutPace
{
    /// <summary>The pace is taken over so many rounds. All nodes inherit the root's cuts, so it is more patient.</summary>
    private const int RootWindow = 10, Window = 1;

    /// <summary>Cycles are sought while that many rounds close this part of the gap.</summary>
    private const double LeastRootProgress = 0.02, LeastProgress = 0.1;

    /// <summary>Even the basic cuts end after so many rounds, should rounding keep one violated.</summary>
    private const int MostRounds = 1000;

    /// <summary>Of the nodes whose cycles achieve nothing, ever fewer try them, down to one in so many.</summary>
    private const int LongestRest = 64;

    private readonly List<double> gaps = [];
    private bool isRoot, seeksCycles;
    private int? firstWithCycles;
    private int rest, restLeft;

    public bool IsOver => gaps.Count > MostRounds;

    public void Begin(bool root)
    {
        (isRoot, firstWithCycles) = (root, null);
        gaps.Clear();
        seeksCycles = root || restLeft-- <= 0;
    }

    public void Record(double gap) => gaps.Add(gap);

    /// <summary>Whether this round seeks cycles too, after it has found so many basic cuts.</summary>
    public bool WantsCycles(int basicCuts)
    {
        if (!seeksCycles || (firstWithCycles is null && basicCuts > 0))
            return false;
        firstWithCycles ??= gaps.Count;
        int window = isRoot ? RootWindow : Window, rounds = gaps.Count - firstWithCycles.Value;
        if (rounds == 0)
            restLeft = rest = Math.Min(LongestRest, (2 * rest) + 1);
        if (rounds < window)
            return true;
        seeksCycles = gaps[^(window + 1)] - gaps[^1] > (isRoot ? LeastRootProgress : LeastProgress) * gaps[^1];
        if (seeksCycles)
            restLeft = rest = 0;
        return seeksCycles;
    }
}
