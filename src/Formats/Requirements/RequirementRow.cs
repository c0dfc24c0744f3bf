using HybridGis.Core;
using HybridGis.Formats;

namespace HybridGis;

/// <summary>A linear row that a requirement stands for, in the user's units. These are the rows of an LP or MPS file.</summary>
public sealed class RequirementRow
{
    private RequirementRow(LinearRow row) => (Vertices, Amounts, Comparison, Limit) = (row.Vertices, row.Amounts, row.Comparison, row.Limit);

    /// <summary>The indices of the vertices whose amount is not 0, ascending.</summary>
    public IReadOnlyList<int> Vertices { get; }

    /// <summary>Their amounts.</summary>
    public IReadOnlyList<decimal> Amounts { get; }

    /// <summary>How the sum over the chosen vertices must stand to the limit. It is never <see cref="Comparison.Within"/>.</summary>
    public Comparison Comparison { get; }

    /// <summary>The right-hand side.</summary>
    public decimal Limit { get; }

    /// <summary>The rows of an instance's requirements: one for each group, or two where it is held within a percentage.</summary>
    /// <exception cref="InputException">A requirement cannot be applied to the instance.</exception>
    public static IReadOnlyList<RequirementRow> Of(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return instance.Requirements.Count == 0
            ? []
            : [.. RequirementRows.Of(instance, [], _ => { }).SelectMany(row => row.ToLinearRows()).Select(row => new RequirementRow(row))];
    }
}
