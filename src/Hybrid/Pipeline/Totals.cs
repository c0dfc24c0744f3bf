using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>The values and bounds of a kernel's parts, added up with its offset.</summary>
/// <param name="ValueSum">It is the value of a set only if every part has one.</param>
/// <param name="BoundSum">No set is worth more.</param>
/// <param name="PartsWithoutSet">The parts that have no set yet.</param>
/// <param name="InfeasibleParts">The parts that are proved to have none.</param>
internal sealed record Totals(long ValueSum, long BoundSum, int PartsWithoutSet, int InfeasibleParts)
{
    public long? Value => PartsWithoutSet == 0 ? ValueSum : null;

    public long Bound => InfeasibleParts == 0 ? BoundSum : Incumbent.NoSetExists;

    public static Totals Of(long offset, Incumbent[] parts)
    {
        var (value, bound, withoutSet, infeasible) = (offset, offset, 0, 0);
        foreach (var part in parts)
        {
            value += part.Value;
            bound += part.Bound;
            withoutSet += part.HasSet ? 0 : 1;
            infeasible += part.RulesOutEverySet(part.Bound) ? 1 : 0;
        }

        return new Totals(value, bound, withoutSet, infeasible);
    }

    public Totals After(IncumbentChange change) => new(
        ValueSum + change.Gain,
        BoundSum + change.BoundMove,
        PartsWithoutSet - (change.IsFirstSet ? 1 : 0),
        InfeasibleParts + change.InfeasibleMove);
}
