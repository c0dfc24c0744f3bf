using HybridGis.Core;
using HybridGis.Formats;
using static System.FormattableString;

namespace HybridGis.Hybrid.Answers;

/// <summary>
/// The answer to an earlier version of an instance, as a feasible start for today's. Vertices are matched by label.
/// </summary>
internal sealed class EarlierAnswer
{
    private readonly Instance instance;
    private readonly bool[] wasChosen;
    private readonly List<string> vanished;

    private EarlierAnswer(Instance instance, IEnumerable<int> vertices, List<string> vanished)
    {
        (this.instance, this.vanished) = (instance, vanished);
        wasChosen = instance.Mark(vertices);
        Start = Mended(instance.Graph, wasChosen);
        if (vanished.Count > 0)
            WarnOfDropped(vanished, "the instance does not have");
        if (LabelsIn(wasChosen, butNot: Start) is [_, ..] dropped)
            WarnOfDropped(dropped, "a permanent edge now joins to another of them");
    }

    public bool[] Start { get; }

    public List<string> Warnings { get; } = [];

    public static EarlierAnswer Read(string path, Instance instance)
    {
        List<string> vanished = [];
        int[] vertices = SolutionReader.Read(path, instance, vanished);
        return new EarlierAnswer(instance, vertices, [.. vanished.Distinct()]);
    }

    public static EarlierAnswer Of(SolveResult previous, Instance instance)
    {
        List<string> vanished = [];
        var vertices = Matched(previous.HasSet ? previous.Vertices : [], previous.Instance, instance, vanished);
        return new EarlierAnswer(instance, vertices, vanished);
    }

    /// <summary>Today's indices of some earlier vertices. The labels of those that are gone go to a list.</summary>
    public static List<int> Matched(IEnumerable<int> vertices, Instance earlier, Instance instance, List<string> vanished)
    {
        if (instance.HasSameLabels(earlier))
            return [.. vertices];
        List<int> matched = [];
        foreach (string label in vertices.Select(earlier.Label))
        {
            if (instance.TryFindVertex(label, out int vertex))
                matched.Add(vertex);
            else
                vanished.Add(label);
        }

        return matched;
    }

    /// <summary>
    /// A bound from the earlier run's, if only profits have changed: no set has gained more than all the rises together.
    /// </summary>
    public static long? CarriedBound(SolveResult previous, Instance instance)
    {
        var (earlier, options) = (previous.Instance, previous.Options);
        bool wasUnrestricted = options.Requirements.Count + earlier.Requirements.Count == 0 && !options.HasForcedVertices;
        if (!wasUnrestricted || earlier.Scale != instance.Scale || !earlier.Graph.HasSameEdges(instance.Graph))
            return null;
        long rises = instance.Graph.Profits.Zip(earlier.Graph.Profits, (now, before) => Math.Max(0, now - before)).Sum();
        return earlier.Values.Floor(previous.Bound) + rises;
    }

    /// <summary>The vertices whose change speaks against the earlier answer. It only steers, so it may miss some.</summary>
    public int[] ChangedSince(Instance earlier)
    {
        bool hasSameLabels = instance.HasSameLabels(earlier);
        bool HasChanged(int vertex)
        {
            int before = vertex;
            if (!hasSameLabels && !earlier.TryFindVertex(instance.Label(vertex), out before))
                return true;
            decimal rise = instance.Profit(vertex) - earlier.Profit(before);
            bool speaksAgainst = Start[vertex] ? rise < 0 : rise > 0;
            return speaksAgainst || instance.Graph.Degree(vertex) != earlier.Graph.Degree(before);
        }

        return Array.FindAll(Graph.Sequence(instance.VertexCount), HasChanged);
    }

    public SetChanges ChangesTo(IEnumerable<int> vertices)
    {
        bool[] isChosen = instance.Mark(vertices);
        return new SetChanges(LabelsIn(isChosen, butNot: wasChosen), [.. LabelsIn(wasChosen, butNot: isChosen), .. vanished]);
    }

    // Of two vertices in conflict, the more profitable one stays.
    private static bool[] Mended(Graph graph, bool[] chosen)
    {
        bool[] kept = [.. chosen];
        foreach (var (first, second) in SetReview.Violations(graph, chosen))
        {
            if (kept[first] && kept[second])
                kept[graph.Profits[first] < graph.Profits[second] ? first : second] = false;
        }

        return kept;
    }

    private void WarnOfDropped(List<string> labels, string reason)
    {
        string listing = Invariant($"{labels.Count} in all, starting with {Fields.Quote(labels[0])}");
        Warnings.Add($"dropped the earlier answer's vertices that {reason}: {listing}");
    }

    private List<string> LabelsIn(bool[] set, bool[] butNot) =>
        [.. Graph.Members(set).Where(vertex => !butNot[vertex]).Select(instance.Label)];
}
