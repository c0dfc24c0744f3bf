using static System.FormattableString;
using static HybridGis.Tests.Checker.BothCheckers;

namespace HybridGis.Tests.Checker;

/// <summary>
/// Each "must" and each limit of docs/hgcert.md. In a case, [A|B|C] says that both checkers accept it with A, and refuse
/// it with B or C. The claim is generous, so that nothing but the rule stands in the way.
/// </summary>
public sealed class HgcertRuleTests
{
    private const string Graph = "hgcert 1 vertices 4 decimals 0 constant 0 0 profits 3 4 -1 2 permanent 1 1 2 removable 1 2 4 1";
    private const string Rows = "rows 2 4 1 1 2 1 3 1 4 1 2 4 1 -1 2 -1 3 -1 4 -1 -2";
    private const string Close = "sum 1 end done";

    private static readonly Instance Plain = new(new SmallGraph(3, 4, -1, 2).Permanent(0, 1).Removable(1, 3, 1).ToGraph());
    private static readonly Instance Ruled = Plain.WithRequirements([Requirement.Parse("count = 2")]);

    [FactNeeding(Need.Python)]
    public Task TheFileStatesTheInstanceAndASet()
    {
        string whole = $"{Graph} {Rows} set 2 1 4 bound 100 {Close}";
        (string Written, string Case)[] changes =
        [
            ("hgcert 1", "hgcert [1|2|0|01]"),
            ("hgcert 1", "[% note\nhgcert|hgcert% note\n|% note\rhgcert|HGCERT] 1"),
            ("hgcert 1", $"hgcert 1 [%|]{new string('x', 70_000)}\n"),
            ("vertices 4", "vertices[\0\u001f|\u007f|\u00a0]4"),
            ("vertices 4", $"vertices [{4:D100}|{4:D101}|+4|4.0|0_4|-|5]"),
            ("constant 0 0", "constant [-0 28|0 29|0 -1|1 28]"),
            ("permanent 1 1 2", "permanent [1 1 2|1 2 1|2 1 2 1 2|0]"),
            ("removable 1 2 4 1", "removable [1 2 4 1|1 4 2 1|2 2 4 1 3 4 0]"),
            (Rows, $"[rows 2 4 1 -1 2 -1 3 -1 4 -1 -2 4 1 1 2 1 3 1 4 1 2|rows 2{Times(2, " 4 1 1 2 1 3 1 4 1 2")}|rows 1 4 1 1 2 1 3 1 4 1 2]"),
            ("4 1 1 2 1 3 1 4 1 2", "4 [1 1 2 1 3 1 4 1 2|2 1 1 1 3 1 4 1 2|1 2 2 2 3 2 4 2 4|1 1 2 1 3 1 4 1 3]"),
            ("set 2 1 4", "[no set|set 2 4 1|set 2 1 1|set 2 1 2|set 1 1|set 3 1 3 4|set 2 1 5|set 2 0 1|set -1|no]"),
            ("bound 100", Invariant($"bound [{1L << 60}|{(1L << 60) + 1}|4]")),
            ("done", "done[ % end| done| 0]"),
            (Close, $"[{Close}|done|sum 1 end|]"),
        ];
        return Holds(
        [
            .. changes.Select(change => new Trial(Ruled, whole.Replace(change.Written, change.Case, StringComparison.Ordinal))),
            new(Zeros(1), $"hgcert 1 vertices 1 decimals [28|29|-1] constant 0 0 profits 0 permanent 0 removable 0 rows 0 no set bound 0 {Close}"),
            new(new(new SmallGraph(1).ToGraph()), $"hgcert 1 vertices 1 decimals [16 constant 0 0 profits 1{0:D16}|17 constant 0 0 profits 1{0:D17}]"
                + $" permanent 0 removable 0 rows 0 no set bound 1{0:D18} {Close}"),
        ]);
    }

    [FactNeeding(Need.Python)]
    public Task StepsKeepTheirRules() => Holds(
    [
        Steps($"branch [-4|0|5|-5] {Close}"),
        Steps("branch 1 branch [2|-2|3] done sum 1 end done"),
        Steps($"either [2 1 1 3 -1|2 3 1 1 1|2 1 1 1 1|1 1 0|1 5 1|1 0 1|-1] 0 {Close}"),
        Steps($"either 0 0 force [1|2|0] {Close}"),
        Steps($"branch 1 either 0 0 {Close} {Close} [|force 1]"),
        UnderRows("round [2 1|3 1|0 1|1 0|1 -1]"),
        UnderRows("branch 1 branch 3 branch 4 force [1|2] done sum 1 end done sum 1 end done"),
        Steps("useless [1 3|1 4|2 3 3|1 0|1 5|-1]"),
        Steps("sum 1 end useless [0|1 1]"),
        Steps($"[|either 0 0 {Close}] useless 0"),
        Steps($"sum 1 lemma 9 2 [1 3 1 1 1 1 2 2|1 3 1 2 1 1 2 2|1 2 0 0 0] 0 mirror 1 {Close} end"),
        Steps($"sum 1 lemma 9 2 1 3 0 0 0 0 mirror 1 [mirror 2|mirror 1|mirror 3|either 0 0 {Close} mirror 2] {Close} end"),
        Steps("eliminate [4 4 2 1 3|3 1 2 3|4 1 2 3 3|4 1 2 3 5]"),
        Claiming("[5|4] eliminate 4 1 2 3 4 done"),
        Claiming($"[9|8] {Close}"),
    ]);

    [FactNeeding(Need.Python)]
    public Task SumsKeepTheirRules() => Holds(
    [
        Steps("sum [1|0|-1] end"),
        UnderRows("sum 1 row [0 2|-1 2|0 3|0 0] end"),
        UnderRows("sum 1 cut [0 0 2 1 -6|-1 0 2 1 -6|0 0 2 1 -7|0 0 2 1 -1|0 0 2 1 1|0 0 1 0] end"),
        Steps("sum 1 cut 0 [1000|1001] 0 end"),
        Steps("sum 1 cut 0 [-1000|-1001] 0 end"),
        Steps($"useless 1 3 sum 1 lemma 0 2 [1 4|4 1|1 1|1 3|1 5] 0 0 0 0 {Close} end"),
        Steps($"sum 1 lemma 0 4 1 2 3 4 0 0 0 0 2 [1 3 1 2 4 1|2 4 1 1 3 1|1 3 1 1 3 1|1 3 1 4 2 1|1 3 1 2 4 0|1 2 1 2 4 1|1 3 1 2 5 1] 0 {Close} end"),
        UnderRows($"sum 1 lemma 0 0 0 2 [1 2|2 1|1 1|1 3] {Close} end"),
        Steps($"sum 1 end sum 1 lemma [5|4] 1 1 5 0 0 {Close} end"),
        UnderRows($"branch [-4|4] sum 1 lemma 0 2 1 2 0 0 0 1 2 branch -1 branch -2 force 1 done {Close} {Close} end done"),
        Steps("useless 1 3 sum 1 square 2 [4 1|1 1|1 3|1 5|1 -4] 0 0 end"),
        Steps("sum 1 square 1 1 [1 0 0|2 0 0 0|-1] 0 end"),
        UnderRows("sum 1 square 5 1 2 3 4 5 0 1 [1 0 2|1 0 1|2 0 2|3 0 2] 0 0 0 0 0 0 end"),
        UnderRows("sum 1 square 4 1 2 3 4 0 1 [1 2 0|1 2 1|1 1 0|1 3 0|1 0 0] 0 0 0 0 0 end"),
        UnderRows("sum 1 square [4 1 2 3 4 0 1 1 2 0 0|3 1 2 3 0 1 1 2 0] 0 0 0 0 end"),
        UnderRows($"either 4 1 -1 2 -1 3 -1 4 -1 -1 sum 1 square 5 1 2 3 4 5 0 1 1 3 [1|0] 0 0 0 0 0 0 end {Close}"),
        UnderRows($"either 4 1 -1 2 -1 3 -1 4 -1 -3 sum 1 square 5 1 2 3 4 5 0 1 1 3 [0|-1] 0 0 0 0 0 0 end {Close}"),
        UnderRows("sum 1 square 4 1 2 3 4 0 1 1 2 0 0 0 0 0 0 square 4 1 2 3 4 0 1 [2 1|1 2] 0 0 0 0 0 0 end"),
        Steps("useless 1 3 sum 1 fix [1 0|3 0|-3 0|0 0|5 0|1 1 0|1 0 cut 0 0 0] end"),
        Steps("sum 1 square 1 1 1 0 0 0 [fix 1 1 0|fix 1 2 0 0|square 0 0 0 fix 1 1 0] end"),
        Claiming($"5 sum 1 fix [2|-2|1] 0 end {Close}"),
        Steps($"sum 1 {Times(4, "fix 1 0 ")}[|fix 1 0] end"),
        Steps("sum 1 square 1 1 1 [2147483647|2147483648|-2147483648] 0 0 end"),
        Steps("sum 100000000000000000000 square 1 1 1 0 0 0 fix 1 1 [-2147483647|2147483648|-2147483648] end"),
        UnderRows("sum 1 square 4 1 2 3 4 0 1 1 2 0 0 0 0 0 [-4611686018427387904|4611686018427387905|-4611686018427387905] end"),
        Steps(Invariant($"sum 1 lemma [{1L << 60}|{(1L << 60) + 1}] 0 0 0 {Close} end")),
        Steps(Invariant($"sum 1 lemma 0 2 1 3 -1 0 1 1 2 [{(1L << 56) - 1}|{1L << 56}] 0 {Close} end")),
    ]);

    [FactNeeding(Need.Python)]
    public Task SearchesKeepTheirRules() => Holds(
    [
        Steps("cliques [100|101|-1] 2 4 1 0 2 0 3 0 4 0 0 t"),
        Claiming(Invariant($"{1L << 60} cliques [{1L << 56}|{(1L << 56) + 1}] 16 4 1 0 2 0 3 0 4 0 0 c done")),
        Steps("cliques 9 [16|1|3|32|0] 4 1 0 2 0 3 0 4 0 0 c"),
        Steps("cliques 9 2 [4 4 0 3 0 2 0 1 0|3 1 0 2 0 4 0|4 1 0 2 0 3 0 3 0] 0 c"),
        Steps(Invariant($"cliques 9 2 4 1 0 2 0 3 0 4 [{1L << 50}|{(1L << 50) + 1}|-1] 0 d")),
        Steps("cliques 9 2 4 1 0 2 0 3 0 4 0 [1|2|-1] c"),
        Steps("cliques 9 2 4 1 0 2 0 3 0 4 0 0 order [3 4 1 2 1 d|3 3 1 2 1 d|4 1 2 3 4 1 d|2 1 2 1 d|3 1 1 2 1 d|3 4 1 2 2 d|3 4 1 2 1 t]"),
        Steps("cliques 0 2 4 1 0 2 0 3 0 4 0 0 c [t t t|t t|t t t t|t t c|t t d]"),
        Claiming("[6|5] cliques 0 2 4 1 0 2 0 3 0 4 0 0 t done"),
        Steps($"[|either 0 0 {Close}] cliques 0 2 4 1 0 2 0 3 0 4 0 0 node {Close}"),
        Steps($"cliques 0 2 4 1 0 2 0 3 0 4 0 0 node [{Close}|done]"),
    ]);

    [FactNeeding(Need.Python)]
    public Task NestingAndSizesEndAtTheirLimits()
    {
        string Nested(int depth, string opening, string closing) => Times(depth, opening) + Times(depth, closing);
        string Cut(int first, int count) => $" cut 0 0 {Listed(count, first)}";
        string Backwards(int count) => string.Join(' ', Enumerable.Range(1, count).Append(count).Reverse());
        string wide = $"cliques 0 2 {Listed(2048, after: " 0")} 0 node ";

        // Under the rows the capacity is 20,140, and a table may have 270,140 pairs. The rows count 10, and the objective has one pair.
        string fullTable = string.Concat(Enumerable.Range(0, 54).Select(cut => Cut(5 + (100 * cut), 100)))
            + Cut(5405, 73) + Cut(5478, 20) + Cut(5498, 5) + Cut(5503, 5) + Cut(5508, 2);
        return Holds(
        [
            Steps($"[{Nested(99, "branch 1 ", $"{Close} ")}|{Nested(100, "branch 1 ", $"{Close} ")}]"),
            Steps($"[{Nested(4, "sum 1 lemma 0 0 0 0 ", $"{Close} end ")}|{Nested(5, "sum 1 lemma 0 0 0 0 ", $"{Close} end ")}]"),
            UnderRows($"{Times(4026, "round 1 1 ")}[|round 1 9]"),
            UnderRows($"{Times(100, "round 1 9 ")} sum 1[{Cut(1, 100)}|{Cut(1, 101)}] end"),
            UnderRows($"{Times(5600, "round 1 9 ")} sum 1{fullTable}[|{Cut(5510, 2)}] end"),
            Steps($"sum 1 [lemma 0 0 0 0 {Close} square 0 0 0|square 0 0 0 lemma 0 0 0 0 {Close}] end"),
            Stated(Stars(1, 20), $"eliminate [{Listed(21)}|20] done"),
            Stated(Stars(1, 21), $"eliminate [{Backwards(22)}|{Listed(22)}] done"),
            Stated(Stars(4, 20), $"eliminate [{Backwards(24)}|{Listed(24)}] done"),
            Stated(Zeros(2049), $"[useless 1 2049 {wide}|cliques 0 2 {Listed(2049, after: " 0")} 0 node ]{Close} done"),
            Stated(Zeros(2048), $"{Times(3, wide)}[{wide}{Close}|{wide}{wide}{Close} done] done done done done"),
            Stated(Apart(501, 1), $"cliques 500 2 {Listed(501, after: " 0")} 0 {Times(500, "c ")}[t|c t] done"),
        ]);
    }

    [FactNeeding(Need.Python)]
    public async Task ACountIsRefusedWhenItIsRead()
    {
        string square = $"{Times(4100, "round 1 9 ")} sum 1 square";
        Trial[] cases =
        [
            Steps("useless [4|5]\n"),
            Steps("sum 1 cut 0 0 [100|101]\n"),
            UnderRows($"{square} [4096|4097]\n"),
            UnderRows($"{square} {Listed(4095)} 0 [1024|1025]\n"),
            Stated(Zeros(800), $"sum 1 lemma 0 {Listed(800)} {Times(800, "0 ")}[28000|28001]\n{Close}"),
        ];

        var judged = await Judge(cases.SelectMany(Variants));

        var allowed = cases.Select(each => Variants(each).First()).ToHashSet();
        AssertEach(judged, each => new[] { each.Ours, each.Python }.All(
            verdict => verdict.Fault!.StartsWith(allowed.Contains(each.Trial) ? "line 2:" : "line 1:", StringComparison.Ordinal)));
    }

    private static async Task Holds(Trial[] cases)
    {
        var right = cases.Select(each => Variants(each).First()).ToHashSet();
        AssertEach(await Judge(cases.SelectMany(Variants)), each => each.Ours.Valid == right.Contains(each.Trial));
    }

    private static IEnumerable<Trial> Variants(Trial trial) => trial.Text.Split('[', ']') is [var before, var choices, var after]
        ? choices.Split('|').Select(choice => trial with { Text = before + choice + after })
        : throw new ArgumentException("A case has one list of choices.", nameof(trial));

    private static Trial Claiming(string boundAndProof) => new(Plain, $"{Graph} rows 0 no set bound {boundAndProof}");

    private static Trial Steps(string steps) => Claiming($"100 {steps} {Close}");

    private static Trial UnderRows(string steps) => new(Ruled, $"{Graph} {Rows} no set bound 100 {steps} {Close}");

    // For an instance with permanent edges only.
    private static Trial Stated(Instance instance, string proof)
    {
        var graph = instance.Graph;
        var edges = Enumerable.Range(0, graph.VertexCount).SelectMany(vertex =>
            graph.Permanent(vertex).ToArray().Where(other => other > vertex).Select(other => Invariant($"{vertex + 1} {other + 1}")));
        string vertices = Invariant($"vertices {graph.VertexCount} decimals 0 constant 0 0 profits {string.Join(' ', graph.Profits)}");
        return new(instance, Invariant($"hgcert 1 {vertices} permanent {graph.PermanentEdgeCount} {string.Join(' ', edges)} removable 0 rows 0 no set bound 501 {proof}"));
    }

    private static Instance Zeros(int count) => Apart(count, 0);

    private static Instance Apart(int count, int profit) =>
        Read($$"""{"nodes": [{{string.Join(',', Enumerable.Range(1, count).Select(id => Invariant($$"""{"id": {{id}}, "profit": {{profit}}}""")))}}], "edges": []}""");

    // Each centre excludes every leaf. The centres come first.
    private static Instance Stars(int centres, int leaves)
    {
        var graph = new SmallGraph(new long[centres + leaves]);
        for (int edge = 0; edge < centres * leaves; edge++)
            graph.Permanent(edge / leaves, centres + (edge % leaves));
        return new Instance(graph.ToGraph());
    }

    private static string Times(int count, string words) => string.Concat(Enumerable.Repeat(words, count));

    // A count, and that many numbers in a run.
    private static string Listed(int count, int first = 1, string after = "") =>
        Invariant($"{count} {string.Join(' ', Enumerable.Range(first, count).Select(number => Invariant($"{number}{after}")))}");
}
