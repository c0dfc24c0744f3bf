using System.Globalization;
using System.Text.RegularExpressions;

namespace HybridGis.Tests.Checker;

/// <summary>
/// Seeded steps by the grammar of hgcert, for a tiny instance with small weights. They name the right candidates and
/// rows, so that a checker gets as far as their arithmetic, but nothing makes them true.
/// </summary>
internal sealed partial class RandomSteps
{
    private readonly Random random;
    private readonly Graph graph;
    private readonly string statement;

    public RandomSteps(int seed)
    {
        random = new Random(seed);
        graph = DrawGraph();
        var rows = seed % 2 == 0 ? new RandomRows(graph) : null;
        Instance = rows is null ? new Instance(graph) : WrittenRows.On(new Instance(graph), rows.Problem.Rows);
        Optimum = rows is null ? Exhaustive.Optimum(graph) : rows.Optimum;
        statement = Statement().Match(BothCheckers.Certify(Instance)).Value.Replace('\n', ' ');
    }

    public Instance Instance { get; }

    /// <summary>Null if there is no set.</summary>
    public long? Optimum { get; }

    /// <summary>
    /// Grows a proof, and keeps each step that our checker lets pass. Gives every text that it tried, until one is valid.
    /// The first has no step. The last word of each has a line of its own, so a fault there is told from an earlier one.
    /// </summary>
    public IEnumerable<string> Attempts(long claim, int count)
    {
        string kept = Words(statement, "no set bound", claim);
        string? stillOpen = FaultOf(kept);
        yield return Finished(kept);
        var node = NodeAfter(kept);
        for (; count > 0; count--)
        {
            string longer = Words(kept, Step(node, depth: 2));
            string? fault = FaultOf(longer);
            yield return Finished(longer);
            if (fault is null)
                yield break;
            if (fault == stillOpen && longer.Length < statement.Length + 500 && random.Next(3) == 0)
                (kept, node) = (longer, NodeAfter(longer));
        }

        // The checker tells the state: a square takes only candidates, and 'row' only rows that exist.
        Node NodeAfter(string steps) => new(
            graph,
            [.. Enumerable.Range(1, graph.VertexCount).Where(vertex => Passes(steps, Words("square 1", vertex, "0 0")))],
            Enumerable.Range(1, 30).TakeWhile(row => Passes(steps, Words("row 0", row))).Count());
        bool Passes(string steps, string term) => FaultOf(Words(steps, "sum 1", term, "end")) is var fault && (fault ?? stillOpen) == stillOpen;
    }

    private static string Finished(string steps) => steps + "\ndone";

    private static string Words(params object[] words) =>
        string.Join(' ', words.Select(word => Convert.ToString(word, CultureInfo.InvariantCulture)));

    private static string List<T>(IEnumerable<T> items) => Words([.. items.Cast<object>()]);

    private static string Counted<T>(T[] items) => Words(items.Length, List(items));

    private static T[] Some<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private static int[] UpTo(int count) => [.. Enumerable.Range(1, count)];

    [GeneratedRegex(@"\A.*?(?=\b(no\s+)?set\b)", RegexOptions.Singleline)]
    private static partial Regex Statement();

    private string? FaultOf(string steps) => Certified.Check(Instance, Finished(steps)).Fault;

    // One in four is a max-cut, for 'mirror'.
    private Graph DrawGraph()
    {
        int count = random.Next(2, 7);
        bool isCut = random.Next(4) == 0;
        var pairs = Pairs(count).Select(pair => (pair.First, pair.Second, Penalty: NotZero(-2, 4))).ToArray();
        long Degree(int vertex) => pairs.Where(pair => pair.First == vertex || pair.Second == vertex).Sum(pair => pair.Penalty);
        var small = new SmallGraph([.. UpTo(count).Select(vertex => isCut ? Degree(vertex) : random.Next(-2, 7))]);
        foreach (var (first, second, penalty) in pairs)
        {
            if (!isCut && random.Next(4) == 0)
                small.Permanent(first - 1, second - 1);
            else
                small.Removable(first - 1, second - 1, isCut ? 2 * penalty : penalty);
        }

        return small.ToGraph();
    }

    private (int First, int Second)[] Pairs(int count) =>
        [.. UpTo(count).SelectMany(first => UpTo(count).Where(second => second > first && random.Next(3) > 0).Select(second => (first, second)))];

    private int NotZero(int least, int most) => random.Next(least, most) is var number and not 0 ? number : most;

    private int Signed(int number) => random.Next(2) == 0 ? number : -number;

    private int Candidate(Node node) => node.Candidates.Length == 0 ? 1 : node.Candidates[random.Next(node.Candidates.Length)];

    private int RowOf(Node node) => 1 + random.Next(node.Rows);

    private int[] Subset(IEnumerable<int> items) => [.. items.Where(_ => random.Next(3) > 0)];

    private int[] Shuffled(IEnumerable<int> items) => [.. items.OrderBy(_ => random.Next())];

    private string Proof(Node node, int depth) =>
        Words(random.Next(3) == 0 ? Step(node, 0) : "", random.Next(2) == 0 ? Eliminate(node) : Step(node, depth - 1), "done");

    private string Step(Node node, int depth) => random.Next(depth > 0 ? 14 : 11) switch
    {
        0 when node.Rows > 0 => Words("round", RowOf(node), random.Next(1, 9)),
        1 or 2 when node.Rows > 0 => Words("force", RowOf(node)),
        0 or 3 => Words("useless", Counted(Some(random.Next(1, 3), () => Candidate(node)))),
        1 or 4 => Words("mirror", Candidate(node)),
        5 => Eliminate(node),
        2 or 6 or 7 => Cliques(node, depth),
        8 or 9 or 10 => Sum(node, depth),
        11 => Either(node, depth),
        _ => Branch(node, depth),
    };

    private string Eliminate(Node node) => Words("eliminate", Counted(Shuffled(node.Candidates)));

    private string Branch(Node node, int depth)
    {
        int decision = Signed(random.Next(6) == 0 ? 1 + random.Next(node.Size) : Candidate(node));
        return Words("branch", decision, Proof(node.After(decision), depth));
    }

    private string Either(Node node, int depth)
    {
        string[] terms = [.. Subset(UpTo(node.Size)).Select(vertex => Words(vertex, NotZero(-3, 3)))];
        var copy = node with { Rows = node.Rows + 1 };
        return Words("either", Counted(terms), random.Next(-4, 3), random.Next(2) == 0 ? Words("force", copy.Rows, "done") : Proof(copy, depth));
    }

    private string Cliques(Node node, int depth)
    {
        string[] tolls = [.. Shuffled(node.Candidates).Select(vertex => Words(vertex, random.Next(5)))];
        return Words("cliques", random.Next(1 << random.Next(5)), 2 << random.Next(2), Counted(tolls), random.Next(2), Search(node, depth + 1));
    }

    private string Search(Node node, int depth) => random.Next(depth > 0 ? 7 : 2) switch
    {
        0 => "t",
        2 or 3 => Order(node),
        4 => Words("node", Proof(random.Next(2) == 0 ? node : node with { Candidates = Subset(node.Candidates) }, depth - 1)),
        _ => Cover(node, depth),
    };

    private string Order(Node node)
    {
        int[] places = UpTo(node.Candidates.Length);
        return Words("order", Counted(Shuffled(random.Next(3) > 0 ? places : Subset(places))), random.Next(2), Cover(node, 1));
    }

    private string Cover(Node node, int depth) =>
        Words(random.Next(2) == 0 ? "c" : "d", List(Some(depth > 0 ? random.Next(3) : 0, () => Search(node, depth - 1))));

    private string Sum(Node node, int depth)
    {
        int rank = 0;
        string Term() => random.Next(depth > 0 ? 4 : 3) switch
        {
            0 when node.Rows > 0 => Words("row", random.Next(4), RowOf(node)),
            0 or 1 => Words("cut", random.Next(5), random.Next(-2, 3), Counted([.. Subset(UpTo(node.Size + node.Rows)).Select(Signed)])),
            2 => Square(node, out rank),
            _ => Lemma(node, depth),
        };
        string Fixing() => Words("fix", Signed(Candidate(node)), Counted(Some(random.Next(rank + 1), () => random.Next(-2, 3))));
        return Words("sum", 1 << random.Next(6), List(Some(random.Next(3), Term)), List(Some(random.Next(3), Fixing)), "end");
    }

    private string Square(Node node, out int rank)
    {
        int[] rows = [.. UpTo(node.Rows).Where(_ => random.Next(3) == 0)];
        int[] variables = Shuffled((rows.Length > 0 ? node.Candidates : Subset(node.Candidates)).Concat(rows.Select(row => node.Size + row)));
        int columns = rank = random.Next(Math.Min(variables.Length, 2) + 1);
        string Entries(int count) => List(Some(count, () => random.Next(-2, 3) * random.Next(2)));
        string Equation(int row) => Words(row, random.Next(4) == 0 ? RowOf(node) : 0, random.Next(1 << random.Next(6)), Entries(variables.Length + 1));
        string factor = List(UpTo(variables.Length + 1).Select(line => Entries(Math.Min(line, columns))));
        return Words("square", Counted(variables), rank, factor, Counted(Array.ConvertAll(rows, Equation)));
    }

    private string Lemma(Node node, int depth)
    {
        int[] vertices = Subset(node.Candidates), rows = Subset(UpTo(node.Rows));
        string profits = List(vertices.Select(_ => random.Next(-2, 7)));
        string[] edges = [.. Pairs(vertices.Length).Where(_ => random.Next(2) == 0).Select(pair => Words(pair.First, pair.Second, NotZero(-2, 4)))];
        var inner = new Node(new SmallGraph(new long[Math.Max(1, vertices.Length)]).ToGraph(), UpTo(vertices.Length), rows.Length);
        return Words("lemma", random.Next(-4, 14), Counted(vertices), profits, Counted(edges), Counted(rows), Proof(inner, depth));
    }

    /// <summary>What the steps take a node to be. Inside a step, that is a guess.</summary>
    private sealed record Node(Graph Graph, int[] Candidates, int Rows)
    {
        public int Size => Graph.VertexCount;

        public Node After(int decision) => this with
        {
            Candidates = Array.FindAll(
                Candidates, vertex => vertex != Math.Abs(decision) && (decision < 0 || !Graph.Permanent(decision - 1).Contains(vertex - 1))),
        };
    }
}
