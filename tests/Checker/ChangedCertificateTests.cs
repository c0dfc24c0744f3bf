using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Knapsack;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Semidefinite;
using HybridGis.Exact.Sparse;
using HybridGis.Reduce;
using static HybridGis.Tests.Checker.BothCheckers;

namespace HybridGis.Tests.Checker;

/// <summary>Neither checker accepts a false hgcert certificate, be it a changed one or a random one, and the two agree.</summary>
public sealed partial class ChangedCertificateTests
{
    private static readonly string[] Keywords =
    [
        "branch", "either", "round", "force", "useless", "mirror", "sum", "eliminate", "cliques", "done",
        "row", "cut", "lemma", "square", "fix", "end", "c", "d", "order", "t", "node",
    ];

    /// <summary>Each gives a valid certificate for a seed. A new writer of proofs gets a line here.</summary>
    private static readonly Func<int, Source>[] Writers =
    [
        seed => Made(RandomGraphs.Draw(seed, 9).ToGraph()),
        seed => Made(new RandomRows(RandomGraphs.Draw(seed, 7).ToGraph())),
        seed => Plain(RandomGraphs.Benchmark(seed, 12, 0.7, 0.5).ToGraph(), (part, tree) => new BranchAndBound(part) { Proof = tree }),
        seed => UnderRows(seed, (part, tree) => new SemidefiniteEngine(part, new Rng(1), new SemidefiniteSettings { MostForBitsets = 0 }) { Proof = tree }),
        seed => Eliminated(RandomGraphs.Draw(seed, 10).ToGraph(), new Random(seed)),
        seed => UnderRows(seed, (part, tree) => new BranchAndCutEngine(part, new Rng(1)) { Proof = tree }),
        seed => UnderRows(seed, (part, tree) => new KnapsackEngine(part) { Proof = tree }),
        seed => Plain(
            RandomGraphs.Benchmark(seed, 14, 0.3, 0.4).ToGraph(),
            (part, tree) => new SparseEngine(part, new SparseSettings(RuleSet.None), new Rng(1)) { Proof = tree }),
    ];

    [FactNeeding(Need.Python)]
    public async Task AChangedCertificateIsRefusedOrStillTrue()
    {
        var random = new Random(1);
        var sample = new Source(HgcertSampleTests.Instance, HgcertSampleTests.Text, 6.5m);
        Source[] sources = [sample, .. Writers.SelectMany(write => Enumerable.Range(0, 8).Select(write))];
        var optima = sources.ToDictionary(source => source.Instance, source => source.Optimum);
        var changed = sources.SelectMany(source => Enumerable.Range(0, source == sample ? 1500 : 80)
            .Select(_ => new Trial(source.Instance, Changed(source.Text, random))));

        var judged = await Judge(sources.Select(source => new Trial(source.Instance, source.Text)).Concat(changed));

        Assert.Empty(Keywords.Except(WordsOf(sample.Text)));
        Assert.All(judged.GroupBy(each => each.Trial.Instance), group => Assert.True(group.First().Ours.Valid, group.First().Show()));
        AssertEach(judged, each => !each.Ours.Valid || IsTrue(each.Ours, optima[each.Trial.Instance]));
        Assert.InRange(judged.Count(each => each.Ours.Valid), 200, judged.Length / 2);
    }

    [FactNeeding(Need.Python)]
    public async Task RandomStepsProveTrueClaimsOnly()
    {
        RandomSteps[] tiny = [.. Enumerable.Range(0, 150).Select(seed => new RandomSteps(seed))];
        var optima = tiny.ToDictionary(steps => steps.Instance, steps => steps.Optimum);
        IEnumerable<string> Attempts(RandomSteps steps) => steps.Optimum is long optimum
            ? [.. steps.Attempts(optimum - 1, 40), .. steps.Attempts(optimum, 20), .. steps.Attempts(optimum + 1, 10)]
            : steps.Attempts(-100, 20);

        var judged = await Judge(tiny.SelectMany(steps => Attempts(steps).Select(text => new Trial(steps.Instance, text))));

        AssertEach(judged, each => !each.Ours.Valid || IsTrue(each.Ours, optima[each.Trial.Instance]));
        Assert.InRange(judged.Count(each => each.Ours.Valid), 150, 300);

        // The two also agree on which steps are right, where those leave the node open. The first trial has no step.
        bool IsOnlyOpen(Judged each) => each.Ours.Fault == judged[0].Ours.Fault;
        AssertEach(judged, each => IsOnlyOpen(each) == (each.Python.Fault == judged[0].Python.Fault));
        var rightWords = judged.Where(each => each.Ours.Valid || IsOnlyOpen(each)).SelectMany(each => WordsOf(each.Trial.Text));
        Assert.Empty(Keywords.Except(rightWords));
    }

    [FactNeeding(Need.Python)]
    public async Task BothFollowALongSearchWithNewOrdersAndDiscounts()
    {
        var proof = EngineProof.Of(
            new Problem(RandomGraphs.Benchmark(3, 140, 0.9, 0.55).ToGraph()), (part, tree) => new BranchAndBound(part) { Proof = tree }, turn: 20_000);

        var judged = await Judge([new Trial(proof.Instance, proof.Text)]);

        Assert.Empty(Keywords.Intersect(["order", "d", "node"]).Except(WordsOf(proof.Text)));
        AssertEach(judged, each => each.Ours.Valid && each.Ours.Value == each.Ours.Bound);
    }

    private static bool IsTrue(Verdict verdict, decimal? optimum) =>
        optimum is null ? verdict.Value is null : verdict.Bound >= optimum && !(verdict.Value > optimum);

    private static List<string> WordsOf(string text) =>
        [.. Comment().Replace(text, "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    // Most changes hit the proof. A third come with a lower bound and no set, so that only the proof can refuse the claim.
    private static string Changed(string text, Random random)
    {
        var words = WordsOf(text);
        if (random.Next(3) == 0)
        {
            int bound = words.IndexOf("bound"), set = words.FindIndex(word => word is "no" or "set");
            words[bound + 1] = Moved(words[bound + 1], number => number - 1);
            words = [.. words[..set], "no", "set", .. words[bound..]];
        }

        int place = random.Next(random.Next(5) == 0 ? 0 : words.IndexOf("bound"), words.Count), next = (place + 1) % words.Count;
        switch (random.Next(char.IsLetter(words[place][0]) ? 6 : 20))
        {
            case 0: words.RemoveAt(place); break;
            case 1: words.Insert(place, words[place]); break;
            case 2: (words[place], words[next]) = (words[next], words[place]); break;
            case 3: words = words[..place]; break;
            case 4 or 5: words[place] = Keywords[random.Next(Keywords.Length)]; break;
            case 6 or 7: words[place] = "0"; break;
            case 8 or 9: words[place] = Moved(words[place], number => -number); break;
            case 10 or 11: words[place] = Moved(words[place], number => number * random.Next(90, 111) / 100); break;
            default: words[place] = Moved(words[place], number => number + (random.Next(1, 3) * ((2 * random.Next(2)) - 1))); break;
        }

        return string.Join(' ', words);
    }

    private static string Moved(string number, Func<BigInteger, BigInteger> move) =>
        move(BigInteger.Parse(number, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture);

    private static Source Made(Graph graph) => Made(new Instance(graph), Exhaustive.Optimum(graph));

    private static Source Made(RandomRows rows) => Made(WrittenRows.On(new Instance(rows.Problem.Graph), rows.Problem.Rows), rows.Optimum);

    private static Source Made(Instance instance, long? optimum) => new(instance, Certify(instance), optimum);

    private static Source Plain(Graph graph, Func<Incumbent, ProofTree, IEngine> create)
    {
        var proof = EngineProof.Of(new Problem(graph), create, turn: 300);
        return new Source(proof.Instance, proof.Text, Exhaustive.Optimum(graph));
    }

    private static Source UnderRows(int seed, Func<Incumbent, ProofTree, IEngine> create)
    {
        var rows = new RandomRows(RandomGraphs.Draw(seed, 7).ToGraph());
        var proof = EngineProof.Of(rows.Problem, create);
        return new Source(proof.Instance, proof.Text, rows.Optimum);
    }

    private static Source Eliminated(Graph graph, Random random)
    {
        var made = Made(graph);
        var words = WordsOf(made.Text);
        var order = Enumerable.Range(1, graph.VertexCount).OrderBy(_ => random.Next()).Prepend(graph.VertexCount);
        return made with { Text = $"{string.Join(' ', words[..(words.IndexOf("bound") + 2)])} eliminate {string.Join(' ', order)} done" };
    }

    [GeneratedRegex("%.*")]
    private static partial Regex Comment();

    /// <summary>The optimum is null if there is no set.</summary>
    private sealed record Source(Instance Instance, string Text, decimal? Optimum);
}
