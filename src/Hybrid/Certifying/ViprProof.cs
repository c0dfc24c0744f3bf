using HybridGis.Core;
using HybridGis.Exact.Certificates;
using HybridGis.Exact.Proofs;

namespace HybridGis.Hybrid.Certifying;

/// <summary>A proof in the VIPR format, which is built apart from the search that found the set.</summary>
internal sealed class ViprProof(bool[]? chosen, Derivation steps, string? trouble) : IProof
{
    /// <summary>Of the limits on the proof that ignores the rows, the part for finding that proof's set.</summary>
    private const double PlainSearchPart = 0.3;

    public bool[]? Chosen => chosen;

    public long? Bound => steps.ProvesInfeasible ? null : steps.Bound;

    public string? Trouble => trouble;

    /// <exception cref="InputException">No certificate fits the size limit.</exception>
    public static ViprProof Find(ProofJob job)
    {
        var (instance, search) = (job.Instance, job.Search);
        var program = new TextbookProgram(instance.Graph, instance.Scale, job.Rows);
        long headerBytes = HeaderBytes(program, job.Chosen);
        var proofs = new ProofSearch(
            program, instance.Graph, job.Options.SizeLimit - headerBytes, job.Limits, (bound, bytes) => job.Report(bound, headerBytes + bytes));
        var problem = new Problem(instance.Graph, Array.ConvertAll(job.Rows, row => row.ToRow()));
        var rng = new Rng((ulong)job.Options.Search.Seed);
        long? known = search.Status == SolveStatus.Infeasible ? null : instance.Values.Floor(search.Bound);
        long? value = job.Chosen is null ? null : instance.Graph.Evaluate(job.Chosen);
        var steps = problem.HasRows || job.Chosen is null
            ? proofs.RunUnderRows(problem, value, known, limits => SolvePlain(job, limits), rng)
            : proofs.Run(job.Chosen, known!.Value, rng);
        return new ViprProof(job.Chosen, steps ?? throw ProofJob.TooSmall(headerBytes, headerBytes + proofs.LeastBytes()), proofs.Trouble);
    }

    public void Write(ProofText text)
    {
        steps.Program.Write(text, chosen, Bound);
        steps.CopyTo(text);
    }

    public void Dispose() => steps.Dispose();

    private static (bool[] Set, long Bound) SolvePlain(ProofJob job, RunLimits limits)
    {
        var (plain, given) = (new Instance(job.Instance.Graph), job.Options.Search);
        long steps = limits.HasWorkLimit ? (long)(PlainSearchPart * Math.Max(0, limits.RemainingSteps)) : 0;
        var options = new SolveOptions
        {
            Threads = given.Threads,
            Seed = given.Seed,
            MemoryLimit = given.MemoryLimit,
            TimeLimit = given.TimeLimit is null ? null : TimeSpan.FromSeconds(PlainSearchPart * Math.Max(0, limits.RemainingSeconds)),
            WorkLimit = limits.HasWorkLimit ? steps / SolveOptions.StepsPerWorkUnit : null,
        };
        var result = Solver.Solve(plain, options, progress: null, limits.Cancellation);
        limits.Charge(steps);
        return (plain.Mark(result.Vertices), plain.Values.Floor(result.Bound));
    }

    // With room for the longest bound, and for the line that counts the steps.
    private static long HeaderBytes(TextbookProgram program, bool[]? chosen)
    {
        const int LongestCountLine = 16;
        var text = new ProofText(Stream.Null);
        program.Write(text, chosen, long.MaxValue);
        return text.Bytes + LongestCountLine;
    }
}
