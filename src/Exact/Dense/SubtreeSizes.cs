using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Dense;

/// <summary>
/// The work that nodes with a given number of branches have lately taken. How fast that grows depends on the
/// graph, so it is learnt, to decide where a new frame will pay for itself.
/// </summary>
internal sealed class SubtreeSizes
{
    /// <summary>A node with this many branches is taken to be worth any frame.</summary>
    private const int MostBranches = 48;

    /// <summary>The guess before anything is learnt, for each squared branch.</summary>
    private const long FirstGuess = 100;

    /// <summary>Each record moves its mean by an eighth of the difference.</summary>
    private const int SmoothingShift = 3;

    private readonly long[] steps = new long[MostBranches + 1];

    public SubtreeSizes()
    {
        for (int branches = 0; branches <= MostBranches; branches++)
            steps[branches] = FirstGuess * branches * branches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Expect(int branches) => branches < MostBranches ? steps[branches] : long.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int branches, long spent)
    {
        ref long mean = ref steps[Math.Min(branches, MostBranches)];
        mean += (spent - mean) >> SmoothingShift;
    }
}
