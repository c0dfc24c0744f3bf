using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Hybrid.Certifying;

/// <summary>
/// A proof in our own format. The instance falls into parts that no edge and no row joins. Each is a lemma, which the best of
/// its engines' trees proves.
/// </summary>
internal sealed class HgcertProof : IProof
{
    /// <summary>Room for any one bound.</summary>
    private const long LongestBound = 21;

    private readonly ProofJob job;
    private readonly Problem problem;
    private readonly KernelParts parts;
    private readonly ProofStore store;

    // For each part. Without a tree, its bound is the trivial one.
    private readonly (FinishedTree? Tree, long Bound)[] best;

    // A row that no set meets, or else -1.
    private readonly int impossibleRow;

    private HgcertProof(ProofJob job)
    {
        this.job = job;
        impossibleRow = Array.FindIndex(job.Rows, row => row.IsImpossible);
        var stated = new Problem(job.Instance.Graph, Array.ConvertAll(job.Rows, row => row.ToRow()));
        problem = stated.HasRows && impossibleRow < 0 ? stated : new Problem(stated.Graph);
        parts = new KernelParts(problem);
        best = Array.ConvertAll(parts.Incumbents, part => ((FinishedTree?)null, part.Bound));
        Chosen = job.Chosen;

        // The set and the bounds may still change.
        long longestSet = Measure(text => text.List(Graph.Sequence(problem.Graph.VertexCount)));
        LeastBytes = Measure(Write) + longestSet + (LongestBound * (best.Length + 1));
        if (LeastBytes > job.Options.SizeLimit)
            throw ProofJob.TooSmall(Measure(WriteStatement), LeastBytes);
        store = new ProofStore(job.Options.SizeLimit - LeastBytes);
    }

    public bool[]? Chosen { get; private set; }

    public long? Bound => impossibleRow >= 0 || InfeasiblePart >= 0 ? null : best.Sum(part => part.Bound);

    public string? Trouble => store.Trouble;

    /// <summary>The most that the certificate takes without its trees.</summary>
    private long LeastBytes { get; }

    /// <summary>Whether one part is the whole instance with all its rows, and so needs no lemma.</summary>
    private bool IsOnePart => best.Length == 1 && problem.Rows.Length == job.Rows.Length;

    private int InfeasiblePart => Enumerable.Range(0, best.Length).FirstOrDefault(IsInfeasible, -1);

    /// <param name="job">What is to be proved.</param>
    /// <param name="prove">Works on the parts, and returns the trees of each. By default, all the engines do.</param>
    /// <exception cref="InputException">No certificate fits the size limit.</exception>
    public static HgcertProof Find(ProofJob job, Func<Incumbent[], ProofStore, List<ProofTree>[]>? prove = null)
    {
        var proof = new HgcertProof(job);
        try
        {
            if (proof.impossibleRow < 0)
                proof.Search(prove ?? new ProofEngines(job, proof.LeastBytes).Run);
            return proof;
        }
        catch
        {
            proof.Dispose();
            throw;
        }
    }

    public void Write(ProofText text)
    {
        WriteStatement(text);
        (Chosen is null ? text.Word("no set"u8) : text.Word("set"u8).List(Graph.Members(Chosen))).EndLine();
        text.Word("bound"u8).Whole(IsOnePart ? best[0].Bound : Bound ?? problem.BelowEverySet).EndLine();

        if (impossibleRow >= 0)
            text.Word("force"u8).Index(impossibleRow).Done();
        else if (IsOnePart)
            WritePart(text, 0);
        else
            WriteLemmas(text, InfeasiblePart is >= 0 and int part ? [part] : Graph.Sequence(best.Length));
    }

    public void Dispose() => store.Dispose();

    private static long Measure(Action<ProofText> write)
    {
        var text = new ProofText(Stream.Null);
        write(text);
        return text.Bytes;
    }

    private void Search(Func<Incumbent[], ProofStore, List<ProofTree>[]> prove)
    {
        if (Chosen is not null)
            parts.Offer(Chosen);
        var trees = prove(parts.Incumbents, store);
        for (int part = 0; part < best.Length; part++)
        {
            var finished = trees[part].Select(tree => new FinishedTree(store, tree.Root)).MinBy(tree => tree.Bound);
            if (finished?.Bound < best[part].Bound)
                best[part] = (finished, Math.Max(finished.Bound, parts.Incumbents[part].ToBeat));
        }

        Chosen = Array.TrueForAll(parts.Incumbents, part => part.HasSet) ? parts.Assemble() : null;
    }

    private bool IsInfeasible(int part) => !parts.Incumbents[part].HasSet && best[part].Bound < parts.Incumbents[part].Graph.LowestValue();

    private void WriteStatement(ProofText text)
    {
        var (instance, graph) = (job.Instance, problem.Graph);
        text.Word("hgcert 1"u8).EndLine();
        text.Word("vertices"u8).Whole(graph.VertexCount).EndLine();
        text.Word("decimals"u8).Whole(instance.Scale.Decimals).EndLine();
        text.Word("constant"u8).Whole(ExactRow.Whole(instance.Constant, instance.Constant.Scale)).Whole(instance.Constant.Scale).EndLine();
        text.Word("profits"u8).Profits(graph).EndLine();
        text.Word("permanent"u8).Whole(graph.PermanentEdgeCount);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            text.EndLine();
            foreach (int other in graph.Permanent(vertex))
            {
                if (other > vertex)
                    text.Index(vertex).Index(other);
            }
        }

        text.EndLine();
        text.Word("removable"u8).RemovableEdges(graph).EndLine();
        text.Word("rows"u8).Whole(job.Rows.Length).EndLine();
        foreach (var (vertices, amounts, limit) in job.Rows)
            text.Row(vertices, amounts, limit).EndLine();
    }

    private void WriteLemmas(ProofText text, int[] wanted)
    {
        text.Word("sum 1"u8).EndLine();
        foreach (int part in wanted)
            WritePart(text.Lemma(best[part].Bound, parts.Vertices(part), parts.Incumbents[part].Graph, parts.Rows(part)), part);
        text.Word("end"u8).Done();
    }

    private void WritePart(ProofText text, int part)
    {
        if (best[part] is ({ } tree, long bound))
            tree.Write(text, bound);
        else
            text.TrivialSum().Done();
    }
}
