using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Dense;

/// <summary>
/// The work that nodes with a given number of branches have lately taken. How fast that grows depends on the
/// graph, so it is learnt, to decide where a new frame will pay for itself.
/// </summary>
internal sealed class SubtreeSizes
{
    private const int MostBranches = 48;
    private readonly long[] steps = new long[MostBranches + 1];

    public SubtreeSizes()
    {
        for (int branches = 0; branches <= MostBranches; branches++)
            steps[branches] = 100L * branches * branches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Expect(int branches) => branches < MostBranches ? steps[branches] : long.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int branches, long spent)
    {
        ref long mean = ref steps[Math.Min(branches, MostBranches)];
        mean += (spent - mean) >> 3;
    }
}
