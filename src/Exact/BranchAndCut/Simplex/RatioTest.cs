using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>
/// Chooses the variable that enters the basis. The dual step passes every variable that can flip to its other bound
/// while the leaving one stays infeasible. Among nearly equal steps it takes the largest pivot (Harris).
/// </summary>
internal sealed class RatioTest
{
    private const double LeastPivot = 1e-7, CostTolerance = 1e-10;

    /// <summary>Each group takes a pass over all candidates. Stopping early only makes the step shorter.</summary>
    private const int MostGroups = 100;

    private readonly List<Candidate> candidates = [];

    /// <summary>The variables that the step passed.</summary>
    public List<int> Flips { get; } = [];

    /// <summary>The work of the last choice.</summary>
    public long Steps { get; private set; }

    /// <summary>The entering variable, or -1 if the dual is unbounded.</summary>
    /// <param name="variables">All of them.</param>
    /// <param name="pivotRow">Each variable's entry in the leaving one's row.</param>
    /// <param name="touched">The variables whose entry may not be 0.</param>
    /// <param name="excess">How far the leaving variable is above its upper bound, or below its lower one if negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(Variable[] variables, double[] pivotRow, ReadOnlySpan<int> touched, double excess)
    {
        Collect(variables, pivotRow, touched, Math.Sign(excess));
        Flips.Clear();
        var left = CollectionsMarshal.AsSpan(candidates);
        double slope = Math.Abs(excess);
        for (int group = 1; !left.IsEmpty; group++)
        {
            Steps += left.Length;
            var nearest = MoveNearestToFront(left);
            var best = nearest[0];
            foreach (var candidate in nearest)
            {
                slope -= candidate.Reach;
                best = candidate.Pivot > best.Pivot ? candidate : best;
            }

            if (slope <= DualSimplex.Tolerance || group == MostGroups)
                return best.Variable;
            foreach (var candidate in nearest)
                Flips.Add(candidate.Variable);
            left = left[nearest.Length..];
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<Candidate> MoveNearestToFront(Span<Candidate> left)
    {
        double longest = double.PositiveInfinity;
        foreach (ref var candidate in left)
            longest = double.MinNative(longest, candidate.LongestStep);
        int count = 0;
        for (int place = 0; place < left.Length; place++)
        {
            if (left[place].Step > longest)
                continue;
            (left[count], left[place]) = (left[place], left[count]);
            count++;
        }

        return left[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(Variable[] variables, double[] pivotRow, ReadOnlySpan<int> touched, int sign)
    {
        candidates.Clear();
        Steps = touched.Length;
        foreach (int index in touched)
        {
            ref var variable = ref variables[index];
            if (variable.Row >= 0 || variable.Lower == variable.Upper)
                continue;
            int side = variable.Value == variable.Lower ? 1 : -1;
            double pivot = side * sign * pivotRow[index];
            if (!(pivot > LeastPivot))
                continue;
            double step = Math.Max(0, side * variable.ReducedCost) / pivot;
            candidates.Add(new Candidate(index, pivot, step, step + (CostTolerance / pivot), pivot * (variable.Upper - variable.Lower)));
        }
    }

    /// <summary>A variable whose reduced cost reaches 0 after a step. Flipping it takes its reach off the excess.</summary>
    private readonly record struct Candidate(int Variable, double Pivot, double Step, double LongestStep, double Reach);
}
