using HybridGis.Core;

namespace HybridGis.Heuristic.Multilevel;

/// <summary>
/// One multilevel cycle. It merges vertices into regions, and those into larger ones, until few are left. Then it searches
/// each level in turn from the coarsest, so a move there flips a whole region, and the finer levels mend its border.
/// </summary>
internal sealed class Cycle
{
    /// <summary>Merging ends when it leaves more than this part of the vertices.</summary>
    private const double MostLeft = 0.9;

    /// <summary>Or when all levels together are this many times the problem's size, as edges need not merge when vertices do.</summary>
    private const int MostCopies = 8;

    /// <summary>Each cycle draws from this range how many regions its coarsest level should have.</summary>
    private const double FewestRegions = 8, MostRegions = 128;

    /// <summary>A coarse level may exceed a limit by up to this many times what its largest amount has grown by.</summary>
    private const double MostLeeway = 2.5;

    /// <summary>The work of finding the regions, and of contracting them.</summary>
    private const int StepsPerVertex = 15, FindingStepsPerSize = 3, ContractingStepsPerSize = 6;

    private readonly Stack<(Level Finer, Regions Regions)> way = new();
    private readonly Hints hints;
    private readonly Rng rng;
    private readonly int mostSize;
    private readonly double leeway;
    private long sizeLeft;
    private Level level;
    private bool isMerging = true;
    private Refinement? refinement;

    /// <summary>Both sets may break rows, but no permanent edge.</summary>
    public Cycle(Incumbent incumbent, bool[] set, bool[] mate, Rng rng)
    {
        (hints, this.rng) = (incumbent.Hints, rng);
        var sizes = new int[set.Length];
        Array.Fill(sizes, 1);
        level = new Level(incumbent.Problem, sizes, set, mate);
        mostSize = Math.Max(2, (int)(set.Length / (FewestRegions * Math.Pow(MostRegions / FewestRegions, rng.NextDouble()))));
        leeway = MostLeeway * rng.NextDouble();
        sizeLeft = MostCopies * incumbent.Problem.Size;
    }

    /// <summary>Returns the set that the cycle ends on, which may break rows, or null if the budget ends first.</summary>
    public bool[]? Run(Budget budget)
    {
        while (!budget.IsExhausted)
        {
            if (isMerging)
            {
                isMerging = TryMerge(budget);
                continue;
            }

            refinement ??= new Refinement(level.Problem, level.Set, hints, rng, budget);
            if (refinement.Run(budget) is not { } set)
                continue;
            refinement = null;
            DropConflicts(level.Problem.Graph, set);
            if (!way.TryPop(out var step))
                return set;
            level = step.Finer with { Set = step.Regions.Spread(set) };
        }

        return null;
    }

    public static void DropConflicts(Graph graph, bool[] set)
    {
        for (int vertex = 0; vertex < set.Length; vertex++)
        {
            foreach (int other in set[vertex] ? graph.Permanent(vertex) : [])
                set[other] = false;
        }
    }

    private bool TryMerge(Budget budget)
    {
        var problem = level.Problem;
        var regions = new Regions(level, mostSize, rng);
        budget.Spend((FindingStepsPerSize * problem.Size) + ((long)StepsPerVertex * level.Set.Length));
        sizeLeft -= problem.Size;
        if (regions.Count > MostLeft * level.Set.Length || sizeLeft < 0)
            return false;
        var contraction = new Contraction(problem.Graph, regions);
        var rows = Array.ConvertAll(problem.Rows, row => Widened(contraction.ToRow(row), row));
        way.Push((level, regions));
        level = new Level(new Problem(contraction.ToGraph(), rows), regions.Sizes, regions.Gather(level.Set), regions.Gather(level.Mate));
        budget.Spend((ContractingStepsPerSize * problem.Size) + ((long)StepsPerVertex * rows.Length));
        return true;
    }

    // Large regions seldom hit a limit exactly. The finer levels take back what the limit gains here.
    private Row Widened(Row coarse, Row fine) =>
        coarse with { Limit = coarse.Limit + (long)Math.Max(0, leeway * (Largest(coarse) - Largest(fine))) };

    private static long Largest(Row row)
    {
        long largest = 0;
        foreach (long amount in row.Amounts)
            largest = Math.Max(largest, Math.Abs(amount));
        return largest;
    }
}
