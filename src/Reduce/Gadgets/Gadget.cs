using HybridGis.Core;

namespace HybridGis.Reduce.Gadgets;

/// <summary>
/// A step of an elimination with its descendants, solved for every choice of the step's scope. Each step gets a table:
/// for each choice of its own scope, the most that it and its descendants add, and whether its vertex is then taken.
/// </summary>
internal sealed class Gadget
{
    // Parents before children.
    private readonly List<EliminationStep> steps;
    private readonly Dictionary<int, (long[] Values, bool[] Takes)> tables = [];

    public Gadget(EditableGraph graph, EliminationStep top, Budget budget)
    {
        steps = [top];
        for (int next = 0; next < steps.Count; next++)
            steps.AddRange(steps[next].Children);
        for (int index = steps.Count - 1; index >= 0; index--)
        {
            tables[steps[index].Vertex] = Tabulate(graph, steps[index]);
            budget.Spend(100 + ((5L * (1 + steps[index].Children.Count)) << steps[index].Scope.Length));
        }
    }

    public List<int> Vertices => steps.ConvertAll(step => step.Vertex);

    /// <summary>The most that it adds, for each choice of its ends. Bit k of a choice stands for the k-th end.</summary>
    public long[] Values => tables[steps[0].Vertex].Values;

    /// <summary>The vertices of the gadget that reach its value for a choice of its ends.</summary>
    public List<int> BestSet(int choice)
    {
        List<int> taken = [];
        HashSet<int> chosen = [.. steps[0].Scope.Where((_, bit) => ((choice >> bit) & 1) != 0)];
        foreach (var step in steps)
        {
            int own = 0;
            for (int bit = 0; bit < step.Scope.Length; bit++)
                own |= chosen.Contains(step.Scope[bit]) ? 1 << bit : 0;
            if (tables[step.Vertex].Takes[own] && chosen.Add(step.Vertex))
                taken.Add(step.Vertex);
        }

        return taken;
    }

    private (long[] Values, bool[] Takes) Tabulate(EditableGraph graph, EliminationStep step)
    {
        // The vertex itself is the highest bit of a choice.
        int half = 1 << step.Scope.Length;
        int[] members = [.. step.Scope, step.Vertex];
        var sums = new long[2 * half];
        foreach (var child in step.Children)
        {
            int[] bits = Array.ConvertAll(child.Scope, member => Array.IndexOf(members, member));
            AddChild(sums, tables[child.Vertex].Values, bits);
        }

        long[] penalties = Array.ConvertAll(step.Scope, member => graph.Penalty(step.Vertex, member));
        bool[] conflicts = Array.ConvertAll(step.Scope, member => graph.IsPermanent(step.Vertex, member));
        var takes = new bool[half];
        for (int choice = 0; choice < half; choice++)
        {
            long with = sums[half + choice] + graph.Profit(step.Vertex);
            bool isBlocked = false;
            for (int bit = 0; bit < penalties.Length; bit++)
            {
                bool isChosen = ((choice >> bit) & 1) != 0;
                with -= isChosen ? penalties[bit] : 0;
                isBlocked |= isChosen && conflicts[bit];
            }

            takes[choice] = !isBlocked && with > sums[choice];
            sums[choice] = takes[choice] ? with : sums[choice];
        }

        return (sums[..half], takes);
    }

    private static void AddChild(long[] sums, long[] values, int[] bits)
    {
        for (int choice = 0; choice < sums.Length; choice++)
        {
            int own = 0;
            for (int bit = 0; bit < bits.Length; bit++)
                own |= ((choice >> bits[bit]) & 1) << bit;
            sums[choice] += values[own];
        }
    }
}
