using HybridGis.Core;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>An open node of branch and cut: its parent's sets that keep to some more decisions.</summary>
/// <param name="Parent">Null for the root.</param>
/// <param name="Decided">The vertices that it decides beyond its parent.</param>
/// <param name="LeastCount">The fewest vertices that a set may have.</param>
/// <param name="MostCount">The most.</param>
/// <param name="Bound">No set of it is worth more.</param>
/// <param name="Depth">The number of branchings above it.</param>
internal sealed record CutNode(CutNode? Parent, Fixings Decided, int LeastCount, int MostCount, long Bound, int Depth) : ITreeNode
{
    /// <summary>The branching that made it, from which its effect is learnt.</summary>
    public Branch? Origin { get; init; }

    /// <summary>Where its proof goes, if one is written.</summary>
    public CutPlace? Proof { get; init; }

    public long Bytes => 400 + (4L * (Parent?.Decided.Count ?? 0));

    public static CutNode Root(int vertexCount) => new(null, new Fixings(), 0, vertexCount, long.MaxValue, 0);

    /// <summary>The same sets, but for those that disagree with some fixings.</summary>
    public CutNode With(Fixings decided, long bound) =>
        decided.Count == 0 ? this with { Bound = bound } : this with { Parent = this, Decided = decided, Bound = bound };

    /// <summary>One side of a branching.</summary>
    public CutNode Below(Branch branch, bool isCount, (CutPlace Down, CutPlace Up)? places = null)
    {
        var place = branch.IsUp ? places?.Up : places?.Down;
        var child = this with { Parent = this, Decided = new Fixings(), Depth = Depth + 1, Origin = branch, Proof = place };
        if (isCount)
            return branch.IsUp ? child with { LeastCount = branch.Floor + 1 } : child with { MostCount = branch.Floor };
        child.Decided.Add(branch.Column, branch.IsUp);
        return child;
    }

    public Fixings Fixings()
    {
        var all = new Fixings();
        for (var above = this; above is not null; above = above.Parent)
        {
            all.Taken.AddRange(above.Decided.Taken);
            all.Dropped.AddRange(above.Decided.Dropped);
        }

        return all;
    }
}

/// <summary>A column is at most a floor, or it is above that.</summary>
/// <param name="Column">A vertex, or the count.</param>
/// <param name="Floor">The highest value of the lower side.</param>
/// <param name="IsUp">Which side this is.</param>
/// <param name="Distance">How far the column's relaxed value must move.</param>
/// <param name="CostBefore">The parent's relaxed cost.</param>
internal sealed record Branch(int Column, int Floor, bool IsUp, double Distance, double CostBefore);
