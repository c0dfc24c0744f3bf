using HybridGis.Core;
using HybridGis.Exact.BranchAndCut.Simplex;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// Chooses the column whose two sides both raise the cost most. Until a column's effect has been seen often enough, a few
/// iterations on each side measure it. After that its mean serves (reliability branching).
/// </summary>
internal sealed class Brancher(Linearisation model, LinearRelaxation relaxation)
{
    private const double LeastFraction = 1e-6;

    private const int Reliable = 4, ProbeIterations = 25;

    /// <summary>Probing ends after so many columns in a row that are no better.</summary>
    private const int Patience = 6;

    /// <summary>A side that gains nothing counts as this part of the gap, so that the other still tells columns apart.</summary>
    private const double LeastRiseShare = 1e-3;

    // For each column, the lower side and then the upper.
    private readonly Mean[] rises = new Mean[2 * model.Profits.Length];
    private Mean overall;

    /// <summary>Learns what a branching did, from the cost of the node that it made.</summary>
    public void Learn(Branch branch, double cost)
    {
        if (branch.Distance < LeastFraction)
            return;
        double rise = Math.Max(0, cost - branch.CostBefore) / branch.Distance;
        rises[Side(branch)].Add(rise);
        overall.Add(rise);
    }

    /// <summary>The side to search first and the other one. Null if every vertex is decided.</summary>
    public (Branch First, Branch Second)? Choose(double cutoff, bool mayCount, Budget budget)
    {
        double cost = relaxation.Basis.Cost, gap = Math.Max(0, cutoff - cost);
        var columns = Graph.Sequence(model.Graph.VertexCount).Concat(mayCount ? [model.CountColumn] : []);
        var candidates = columns.Where(IsFractional).Select(column => Sides(column, cost)).OrderByDescending(Expected).ToList();
        if (candidates.Count == 0)
            return AnyFree(cost);
        Basis.Snapshot? saved = null;
        var (best, bestScore, inVain) = (candidates[0], -1.0, 0);
        foreach (var sides in candidates.TakeWhile(_ => inVain < Patience && !budget.IsExhausted))
        {
            bool isKnown = Math.Min(rises[Side(sides.Down)].Count, rises[Side(sides.Up)].Count) >= Reliable;
            double score = isKnown ? Expected(sides) : Score(Probe(sides.Down), Probe(sides.Up));
            (best, bestScore, inVain) = score > bestScore ? (sides, score, 0) : (best, bestScore, inVain + 1);
        }

        return Rise(best.Up) <= Rise(best.Down) ? (best.Up, best.Down) : best;

        double Score(double down, double up) => Math.Clamp(down, LeastRiseShare * gap, gap) * Math.Clamp(up, LeastRiseShare * gap, gap);

        double Expected((Branch Down, Branch Up) sides) => Score(Rise(sides.Down), Rise(sides.Up));

        double Probe(Branch branch)
        {
            if (saved is null)
            {
                relaxation.Basis.Refresh(isForced: relaxation.Basis.Factor.ChangeCount > ProbeIterations);
                saved = relaxation.Basis.Save();
            }

            double probed = CostWith(branch, cutoff, budget);
            relaxation.Basis.Restore(saved);
            Learn(branch, probed);
            return probed - cost;
        }
    }

    private static int Side(Branch branch) => (2 * branch.Column) + (branch.IsUp ? 1 : 0);

    private bool IsFractional(int column) => Math.Abs(relaxation.Values[column] - Math.Round(relaxation.Values[column])) > LeastFraction;

    private double Rise(Branch branch) => branch.Distance * (rises[Side(branch)].Count > 0 ? rises[Side(branch)] : overall).Value;

    private (Branch Down, Branch Up) Sides(int column, double cost)
    {
        double value = relaxation.Values[column];
        int floor = Math.Min((int)value, relaxation.Box.Upper[column] - 1);
        return (new Branch(column, floor, false, value - floor, cost), new Branch(column, floor, true, floor + 1 - value, cost));
    }

    // A whole solution leaves its node open if rounding hides the last unit, or if more sets than the best are wanted.
    // The vertex whose flip loses least then leads to the next best.
    private (Branch First, Branch Second)? AnyFree(double cost)
    {
        int[] free = Array.FindAll(Graph.Sequence(model.Graph.VertexCount), relaxation.Box.IsFree);
        if (free.Length == 0)
            return null;
        var (down, up) = Sides(free.MinBy(vertex => Math.Abs(relaxation.Basis.Variables[vertex].ReducedCost)), cost);
        return up.Distance < down.Distance ? (up, down) : (down, up);
    }

    private double CostWith(Branch branch, double cutoff, Budget budget)
    {
        var (basis, box, column) = (relaxation.Basis, relaxation.Box, branch.Column);
        basis.SetBounds(column, branch.IsUp ? branch.Floor + 1 : box.Lower[column], branch.IsUp ? box.Upper[column] : branch.Floor);
        var end = relaxation.Simplex.Solve(cutoff, ProbeIterations, isProbe: true, budget);
        return end == SimplexEnd.CutOff ? cutoff : basis.Cost;
    }

    private struct Mean
    {
        public double Value { get; private set; }

        public int Count { get; private set; }

        public void Add(double sample)
        {
            if (double.IsFinite(sample))
                Value += (sample - Value) / ++Count;
        }
    }
}
