namespace HybridGis.Tests.Hybrid;

/// <summary>A small instance with random fields and requirements, and every set that meets them. It shares no code with the solver.</summary>
internal sealed class RandomPlan
{
    private readonly Dictionary<string, decimal[]> numbers = [];
    private readonly string[] groups;

    public RandomPlan(Graph graph, int mostRequirements = 3)
    {
        Random = new Random((int)((graph.Profits.Sum() + (31 * graph.EdgeCount) + graph.VertexCount) % 1_000_003));
        int count = graph.VertexCount;
        decimal[] Draw(Func<decimal> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
        numbers["count"] = Draw(() => 1);
        numbers["area"] = Draw(() => Random.Next(1, 40) / 4m);
        numbers["risk"] = Draw(() => Random.Next(-9, 10) / 10m);

        // The last digits are beyond what a row holds, so only the exact check can tell these sums apart.
        numbers["fine"] = Draw(() => (1000 * Random.Next(-1, 3)) + (Random.Next(3) * 1e-20m));
        groups = [.. Enumerable.Range(0, count).Select(_ => $"g{Random.Next(3)}")];
        Instance = numbers.Skip(1).Aggregate(new Instance(graph).WithField("zone", groups), (made, field) => made.WithField(field.Key, field.Value));
        Requirements = [.. Enumerable.Range(0, Random.Next(Math.Min(1, mostRequirements), mostRequirements + 1)).Select(_ => DrawRequirement())];
        Exhaustive.ForEachSet(graph, (set, value) => Sets.Add(([.. set], value)));
    }

    public Random Random { get; }

    public Instance Instance { get; }

    public Requirement[] Requirements { get; }

    /// <summary>All sets without a permanent edge.</summary>
    public List<(bool[] Set, long Value)> Sets { get; } = [];

    public static int Distance(bool[] first, bool[] second) => first.Where((isChosen, vertex) => isChosen != second[vertex]).Count();

    public bool Meets(bool[] set) => Requirements.All(requirement => Meets(set, new RequirementGroup(requirement, null)));

    public bool Meets(bool[] set, RequirementGroup limit)
    {
        var (requirement, group) = limit;
        if (requirement.Per is not null && group is null)
            return groups.Distinct().All(each => Meets(set, limit with { Group = each }));
        int order = Total(set, limit).CompareTo(requirement.Limit);
        return requirement.Comparison switch { Comparison.AtMost => order <= 0, Comparison.AtLeast => order >= 0, _ => order == 0 };
    }

    public decimal Total(bool[] set, RequirementGroup limit) =>
        numbers[limit.Requirement.Field].Where((_, vertex) => set[vertex] && (limit.Group ?? groups[vertex]) == groups[vertex]).Sum();

    // The limit is the sum of some vertices, so that equations can be met and ties are common.
    private Requirement DrawRequirement()
    {
        var (field, values) = numbers.ElementAt(Random.Next(numbers.Count));
        bool hasGroups = Random.Next(3) == 0;
        decimal limit = values.Where(_ => Random.Next(hasGroups ? 8 : 3) == 0).Sum();
        var comparison = Random.Next(5) switch { 0 => Comparison.Exactly, 1 => Comparison.AtLeast, _ => Comparison.AtMost };
        return new Requirement(field, comparison, limit, hasGroups ? "zone" : null);
    }
}
