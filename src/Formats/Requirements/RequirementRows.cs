using HybridGis.Core;

namespace HybridGis.Formats;

/// <summary>Requirements applied to an instance: a row for each, or for each of its groups.</summary>
internal static class RequirementRows
{
    /// <summary>A field's sizes must sum to less than this, so that any total can be shown.</summary>
    private const double LargestSum = 1e28;

    /// <summary>The rows of the instance's own requirements, and then of some further ones.</summary>
    /// <exception cref="InputException">A field is unknown, or one of its cells is of no use.</exception>
    public static ExactRow[] Of(Instance instance, IEnumerable<Requirement> further, Action<string> warn)
    {
        var fields = new InstanceFields(instance, warn);
        return [.. instance.Requirements.Concat(further).Distinct().SelectMany(requirement => RowsOf(requirement, fields))];
    }

    private static IEnumerable<ExactRow> RowsOf(Requirement requirement, InstanceFields fields)
    {
        try
        {
            decimal[] amounts = fields.Numbers(requirement.Field);
            if (amounts.Sum(amount => Math.Abs((double)amount)) >= LargestSum)
                throw new InputException("Its field sums to more than 28 digits. Use a larger unit.");
            ExactRow RowOf(string? group, IEnumerable<int> members)
            {
                int[] vertices = [.. members.Where(vertex => amounts[vertex] != 0)];
                return new ExactRow(requirement, group, vertices, Array.ConvertAll(vertices, vertex => amounts[vertex]));
            }

            int[] all = Graph.Sequence(amounts.Length);
            if (requirement.Per is null)
                return [RowOf(null, all)];
            string[] groups = fields.Groups(requirement.Per);
            return [.. all.GroupBy(vertex => groups[vertex]).Select(group => RowOf(group.Key, group))];
        }
        catch (InputException error)
        {
            throw new InputException($"The requirement '{requirement}' cannot be applied. {error.Message}", error);
        }
    }
}
