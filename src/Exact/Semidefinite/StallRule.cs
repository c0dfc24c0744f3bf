namespace HybridGis.Exact.Semidefinite;

/// <summary>Says when a node's bound falls too slowly for more rounds to be cheaper than branching.</summary>
internal sealed class StallRule
{
    /// <summary>
    /// Branching lowers a bound by about this many times the bound per vertex. On a wide gap the root need only beat that.
    /// </summary>
    public const int BranchingGain = 3;

    /// <summary>A node goes on while this many rounds at its latest pace would close its gap.</summary>
    private const int Patience = 4;

    /// <summary>All nodes inherit the root's progress, so it goes on for longer.</summary>
    private const int RootPatience = 12;

    /// <summary>From a cold start the bound falls unevenly, so its pace is taken over this many rounds.</summary>
    private const int ColdWindow = 3;

    /// <summary>A cold start never stalls within this many rounds.</summary>
    private const int ColdRounds = 5;

    private readonly List<double> lowest = [];
    private bool cold;
    private bool root;

    /// <summary>The lowest bound of the node's rounds, if it has had any.</summary>
    public double? Bound => lowest.Count > 0 ? lowest[^1] : null;

    public void Begin(bool isCold, bool isRoot)
    {
        cold = isCold;
        root = isRoot;
        lowest.Clear();
    }

    public void Record(double bound) => lowest.Add(Math.Min(bound, Bound ?? bound));

    public bool HasStalled(long toBeat, double boundPerVertex)
    {
        int window = cold || root ? ColdWindow : 1;
        if (lowest.Count <= (cold ? ColdRounds : window))
            return false;
        double pace = (lowest[^(window + 1)] - lowest[^1]) / window;
        double gap = lowest[^1] - toBeat - 1;

        // Near 2^53 a double cannot show the last unit, so a bound that stands still has stalled whatever the gap.
        if (pace <= 0)
            return true;
        return root ? pace * RootPatience < Math.Min(gap, BranchingGain * boundPerVertex) : pace * Patience < gap;
    }
}
