using HybridGis.Core;
using HybridGis.Exact.Certificates;
using HybridGis.Exact.Proofs;

namespace HybridGis.Hybrid.Certifying;

/// <summary>A proof in the VIPR format, which is built apart from the search that found the set.</summary>
internal sealed class ViprProof(bool[] chosen, long value, Derivation steps, string? trouble) : IProof
{
    public bool[]? Chosen => chosen;

    public long? Bound => steps.Bound;

    public string? Trouble => trouble;

    /// <exception cref="InputException">No certificate fits the size limit.</exception>
    public static ViprProof Find(ProofJob job)
    {
        var (instance, search) = (job.Instance, job.Search);
        if (job.Rows.Length > 0)
            throw new InputException("The instance has requirements, and a VIPR certificate cannot state them.");
        var program = new TextbookProgram(instance.Graph, instance.Scale);
        long value = instance.Values.Floor(search.Value);
        long headerBytes = HeaderBytes(program, job.Chosen!, value);
        var proofs = new ProofSearch(
            program, instance.Graph, job.Options.SizeLimit - headerBytes, job.Limits, (bound, bytes) => job.Report(bound, headerBytes + bytes));
        var steps = proofs.Run(job.Chosen!, instance.Values.Floor(search.Bound), new Rng((ulong)job.Options.Search.Seed))
            ?? throw ProofJob.TooSmall(headerBytes, headerBytes + proofs.LeastBytes());
        return new ViprProof(job.Chosen!, value, steps, proofs.Trouble);
    }

    public void Write(ProofText text)
    {
        steps.Program.Write(text, chosen, value, steps.Bound);
        steps.CopyTo(text);
    }

    public void Dispose() => steps.Dispose();

    // With room for the longest bound, and for the line that counts the steps.
    private static long HeaderBytes(TextbookProgram program, bool[] chosen, long value)
    {
        const int LongestCountLine = 16;
        var text = new ProofText(Stream.Null);
        program.Write(text, chosen, value, long.MaxValue);
        return text.Bytes + LongestCountLine;
    }
}
