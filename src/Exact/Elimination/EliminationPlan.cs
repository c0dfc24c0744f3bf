using HybridGis.Core;

namespace HybridGis.Exact.Elimination;

/// <summary>
/// The shape of a variable elimination, which depends on the edges and the order, and not on the weights.
/// Step i eliminates the i-th vertex. Its scope is the later vertices on which the best choice so far depends, and its
/// table has an entry for each subset of the scope. The step of the scope's first vertex, its parent, reads that table.
/// </summary>
internal sealed class EliminationPlan
{
    /// <summary>No table of this width can be filled, but its cost still tells which vertices to branch on.</summary>
    public const int MostWidth = 48;

    /// <summary>A table holds at least one vector.</summary>
    private const int LeastTableWidth = 3;

    private const double StepsPerVertex = 25, StepsPerScopeMember = 2, StepsPerEntry = 0.025;

    private readonly int[] order;
    private readonly int[] scopeStarts;
    private readonly Table[] tables;

    // Each scope as steps, the latest first. The member at place b is bit b of an entry's index.
    private int[] scopes;

    private EliminationPlan(int[] order)
    {
        this.order = order;
        scopeStarts = new int[order.Length + 1];
        scopes = new int[4 * order.Length];
        tables = new Table[order.Length];
        tables.AsSpan().Fill(new Table { FirstChild = -1 });
    }

    /// <summary>The vertex of each step.</summary>
    public ReadOnlySpan<int> Order => order;

    public ReadOnlySpan<Table> Tables => tables;

    /// <summary>The largest scope.</summary>
    public int Width { get; private set; }

    /// <summary>The work of one solve.</summary>
    public double Steps { get; private set; }

    /// <summary>The room that the tables need, given that a table's place is used again once its parent has read it.</summary>
    public long LiveEntries { get; private set; }

    /// <summary>The entries of all tables. The choice behind each is kept to the end, as one bit.</summary>
    public long AllEntries { get; private set; }

    /// <summary>
    /// Null if a scope is wider than <see cref="MostWidth"/>, the work is more than <paramref name="mostSteps"/>,
    /// or the budget ends.
    /// </summary>
    public static EliminationPlan? Of(Graph graph, int[] order, double mostSteps, Budget budget)
    {
        var plan = new EliminationPlan(order);
        var stepOf = new int[order.Length];
        for (int step = 0; step < order.Length; step++)
            stepOf[order[step]] = step;
        var scope = new ScopeBuilder(order.Length);
        for (int step = 0; step < order.Length; step++)
        {
            if (!plan.GatherScope(graph, step, stepOf, scope))
                return null;
            plan.AddStep(step, scope.Members);
            int steps = 15 + graph.Degree(order[step]) + (3 * scope.Members.Length);
            if (budget.Spend(steps) || plan.Steps > mostSteps)
                return null;
        }

        plan.PlaceTables();
        return plan;
    }

    public static long EntriesOf(int width) => 1L << Math.Max(width, LeastTableWidth);

    /// <summary>The later steps that a step's table depends on, the latest first.</summary>
    public ReadOnlySpan<int> Scope(int step) => scopes.AsSpan(scopeStarts[step]..scopeStarts[step + 1]);

    /// <summary>
    /// The vertices to branch on, best first, each with the part of the entries that is left once it is decided too.
    /// Deciding a vertex halves the tables that depend on it.
    /// </summary>
    public IEnumerable<(int Vertex, double PartLeft)> Branchings()
    {
        double[] entries = Array.ConvertAll(Graph.Sequence(order.Length), step => (double)EntriesOf(Scope(step).Length));
        var isDecided = new bool[order.Length];
        for (int count = 0; count < order.Length; count++)
        {
            double[] loads = Array.ConvertAll(isDecided, decided => decided ? double.NegativeInfinity : 0);
            for (int step = 0; step < order.Length; step++)
            {
                foreach (int member in Scope(step))
                    loads[member] += entries[step];
            }

            int heaviest = Array.IndexOf(loads, loads.Max());
            isDecided[heaviest] = true;
            for (int step = 0; step < order.Length; step++)
                entries[step] /= Scope(step).Contains(heaviest) ? 2 : 1;
            yield return (order[heaviest], entries.Sum() / AllEntries);
        }
    }

    private bool GatherScope(Graph graph, int step, int[] stepOf, ScopeBuilder scope)
    {
        scope.Begin(step);
        for (int child = tables[step].FirstChild; child >= 0; child = tables[child].NextSibling)
        {
            foreach (int member in Scope(child))
                scope.Add(member);
        }

        foreach (int other in graph.Permanent(order[step]))
            scope.Add(stepOf[other]);
        foreach (int other in graph.Removable(order[step]))
            scope.Add(stepOf[other]);
        return scope.Members.Length <= MostWidth;
    }

    private void AddStep(int step, ReadOnlySpan<int> scope)
    {
        int start = scopeStarts[step];
        if (start + scope.Length > scopes.Length)
            Array.Resize(ref scopes, 2 * (start + scope.Length));
        scope.CopyTo(scopes.AsSpan(start));
        scopeStarts[step + 1] = start + scope.Length;

        int children = 0;
        for (int child = tables[step].FirstChild; child >= 0; child = tables[child].NextSibling, children++)
            tables[child].ParentBits = BitsOf(Scope(child)[..^1], scope);
        if (!scope.IsEmpty)
        {
            ref var parent = ref tables[scope[^1]];
            tables[step].NextSibling = parent.FirstChild;
            parent.FirstChild = step;
        }

        Width = Math.Max(Width, scope.Length);
        AllEntries += EntriesOf(scope.Length);
        double stepsPerTable = (StepsPerScopeMember * scope.Length) + (StepsPerEntry * EntriesOf(scope.Length));
        Steps += StepsPerVertex + ((1 + children) * stepsPerTable);
    }

    private static long BitsOf(ReadOnlySpan<int> part, ReadOnlySpan<int> whole)
    {
        long bits = 0;
        int place = 0;
        foreach (int member in part)
        {
            while (whole[place] != member)
                place++;
            bits |= 1L << place;
        }

        return bits;
    }

    private void PlaceTables()
    {
        var freePlaces = new Stack<long>?[Width + 1];
        for (int step = 0; step < order.Length; step++)
        {
            int width = Scope(step).Length;
            if (freePlaces[width]?.TryPop(out tables[step].Place) != true)
            {
                tables[step].Place = LiveEntries;
                LiveEntries += EntriesOf(width);
            }

            for (int child = tables[step].FirstChild; child >= 0; child = tables[child].NextSibling)
            {
                ref var places = ref freePlaces[Scope(child).Length];
                places ??= [];
                places.Push(tables[child].Place);
            }
        }
    }

    /// <summary>Where a step's table lies, and how it hangs in the tree of tables. A missing link is -1.</summary>
    internal struct Table
    {
        public long Place;

        /// <summary>The bits of the parent's index that make up this table's index, below the parent's own bit.</summary>
        public long ParentBits;

        public int FirstChild;
        public int NextSibling;
    }

    /// <summary>Collects the distinct steps after a given one, the latest first. It stops one beyond the widest scope.</summary>
    private sealed class ScopeBuilder(int stepCount)
    {
        private readonly int[] members = new int[MostWidth + 1];

        // One more than the last step whose scope each step joined.
        private readonly int[] joined = new int[stepCount];
        private int owner;
        private int count;

        public ReadOnlySpan<int> Members => members.AsSpan(0, count);

        public void Begin(int step)
        {
            owner = step;
            count = 0;
        }

        public void Add(int member)
        {
            if (member <= owner || joined[member] > owner || count == members.Length)
                return;
            joined[member] = owner + 1;
            int place = count++;
            for (; place > 0 && members[place - 1] < member; place--)
                members[place] = members[place - 1];
            members[place] = member;
        }
    }
}
