namespace HybridGis.Formats.Conversion;

/// <summary>Does all that a format can refuse or warn of, and returns the step that writes.</summary>
internal delegate Action<Stream> PrepareFile(Instance instance, Action<string> warn);

/// <summary>A format in which an instance can be written.</summary>
internal sealed record InstanceTarget(string Name, string[] Extensions, Holds Holds, PrepareFile Prepare)
{
    private const Holds AnyGraph = Holds.IsolatedVertices | Holds.Empty;

    private InstanceTarget(string name, string[] extensions, Holds holds, Action<Instance, Stream> write)
        : this(name, extensions, holds, (Instance instance, Action<string> _) => stream => write(instance, stream))
    {
    }

    /// <summary>In the order in which they are offered as a remedy.</summary>
    public static IReadOnlyList<InstanceTarget> All { get; } =
    [
        new("the benchmark text format", [".txt"], AnyGraph | Holds.Profits | Holds.Penalties, BenchmarkWriter.Write),
        new("node-link JSON", [".json"], Holds.Everything, NodeLinkWriter.Prepare),
        new("DIMACS", [".dimacs", ".clq", ".col"], AnyGraph | Holds.Profits, GraphWriters.Dimacs),
        new("METIS", [".graph", ".metis"], AnyGraph | Holds.WholeProfits, GraphWriters.Metis),
        new("PACE", [".gr"], AnyGraph, GraphWriters.Pace),
        new("an edge list", [".edges", ".edgelist"], Holds.PlainNames, GraphWriters.EdgeList),
    ];

    /// <summary>
    /// The instance as it is to be written. If anything would be lost, refuses and offers a format that holds it.
    /// </summary>
    public Instance Fit(Instance instance, string path)
    {
        if (Losses.Of(instance, Holds) is not [_, ..] losses)
            return Holds.HasFlag(Holds.PlainNames) ? instance : Numbering.Apply(instance);
        var holder = All.First(other => Losses.Of(instance, other.Holds) is []);
        throw new InputException(
            $"Cannot write '{path}': {Name} would lose {string.Join(" and ", losses)}. "
            + $"Use {holder.Extensions[0]}: {holder.Name} holds all of this instance.");
    }
}
