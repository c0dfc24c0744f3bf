using System.IO.Compression;
using HybridGis.Core;
using HybridGis.Exact.Proofs;
using HybridGis.Formats.Conversion;
using HybridGis.Hybrid.Certifying;
using HybridGis.Hybrid.Questions;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis;

/// <summary>
/// A best set with the proof of a bound, or a proof that there is no set, which others can check without trusting this solver.
/// Until it is disposed, it keeps its steps in a temporary file.
/// </summary>
public sealed class Certificate : IDisposable
{
    /// <summary>The part of the limit that is left over for writing.</summary>
    private const double WritingPart = 0.08;

    private readonly IProof proof;

    private Certificate(SolveResult search, IProof proof, CertificateFormat format) => (Search, this.proof, Format) = (search, proof, format);

    /// <summary>The solve that found the set. Its bound may be below the certified one. It holds all warnings.</summary>
    public SolveResult Search { get; }

    /// <summary>The format in which it is written.</summary>
    public CertificateFormat Format { get; }

    /// <summary>The net benefit of the set. It throws if there is none: see <see cref="SolveResult.HasSet"/>.</summary>
    public decimal Value => Search.Value;

    /// <summary>The bound that the certificate proves. It throws if the status is infeasible.</summary>
    public decimal Bound => ProvedBound ?? throw new InvalidOperationException("The certificate has no bound, as it proves that there is no set.");

    /// <summary>What the certificate itself proves. It is optimal exactly when the certified bound equals the value.</summary>
    public SolveStatus Status => SolveResult.StatusOf(Search.HasSet ? Value : null, ProvedBound);

    private decimal? ProvedBound => proof.Bound is long bound ? Search.Instance.Values.ToUser(bound) : null;

    /// <summary>Finds the best set, and proves the lowest bound that the limits allow.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The format and the limits. Null means the defaults.</param>
    /// <param name="progress">Told of the search, and then of the proof and its size.</param>
    /// <param name="cancellationToken">Ends the work early. The best certificate so far is returned, not an exception.</param>
    /// <exception cref="InputException">An option or a requirement is refused, or no certificate fits the size limit.</exception>
    /// <exception cref="IOException">The temporary file cannot be written.</exception>
    public static Certificate Make(
        Instance instance,
        CertifyOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new CertifyOptions();
        options.Check();

        // Neither a folder that takes no files nor a row that cannot be stated should cost the search first.
        TemporaryFile.Create().Dispose();
        var question = new Question(instance, options.Search.Requirements, _ => { });
        var rows = StatedRow.Of(question.Requirements);
        var limits = options.Search.Limits(1 - WritingPart, RunMemory.BudgetFor(instance, options.Search.MemoryLimit), cancellationToken);
        var search = Solver.Solve(instance, options.FirstSearch(question.Problem), progress, cancellationToken);

        var job = new ProofJob(search, rows, options, limits, (bound, bytes) => progress?.Report(new SolveProgress
        {
            Phase = SolvePhase.Certify,
            Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
            Value = search.HasSet ? search.Value : null,
            Bound = instance.Values.ToUser(bound),
            Bytes = bytes,
        }));
        IProof proof = options.Format == CertificateFormat.Hgcert ? HgcertProof.Find(job) : ViprProof.Find(job);
        search = Improved(search, proof, question, limits);
        if (proof.Trouble is { } trouble)
            search.Warnings = [.. search.Warnings, trouble];
        return new Certificate(search, proof, options.Format);
    }

    /// <summary>The format that a file's name asks for: hgcert if it ends in .hgcert or .hgcert.gz, and otherwise VIPR.</summary>
    public static CertificateFormat FormatOf(string fileName) => HasExtension(fileName, ".hgcert") ? CertificateFormat.Hgcert : CertificateFormat.Vipr;

    /// <summary>Saves it whole or not at all, and returns the file's size. A name that ends in .gz compresses it.</summary>
    /// <exception cref="InputException">The file cannot be written, or its name is that of the other format.</exception>
    public long Save(string path)
    {
        long bytes = 0;
        OutputFile.Save(path, stream => bytes = Write(path, stream));
        return bytes;
    }

    /// <summary>Writes the content of a file of some name to a stream, which stays open, and returns the bytes written.</summary>
    /// <exception cref="InputException">The name is that of the other format.</exception>
    public long Write(string fileName, Stream stream)
    {
        if (HasExtension(fileName, Format == CertificateFormat.Vipr ? ".hgcert" : ".vipr"))
            throw new InputException($"The certificate's format is {Format}, and '{fileName}' names the other. Set `CertifyOptions.Format`.");
        var counted = new WatchedOutput(stream);
        bool compresses = fileName.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using (var gzip = compresses ? new GZipStream(counted, CompressionLevel.Fastest, leaveOpen: true) : null)
        {
            var text = new ProofText(gzip ?? (Stream)counted);
            proof.Write(text);
            text.Flush();
        }

        return counted.Written;
    }

    /// <summary>Deletes the temporary file.</summary>
    public void Dispose() => proof.Dispose();

    private static bool HasExtension(string fileName, string extension)
    {
        ArgumentNullException.ThrowIfNull(fileName);
        return fileName.EndsWith(extension, StringComparison.OrdinalIgnoreCase) || fileName.EndsWith($"{extension}.gz", StringComparison.OrdinalIgnoreCase);
    }

    // The proof's engines may have found a better set or bound than the search.
    private static SolveResult Improved(SolveResult search, IProof proof, Question question, RunLimits limits)
    {
        var instance = search.Instance;
        if (search.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            return search;
        decimal? bound = proof.Bound is long proved ? Math.Min(search.Bound, instance.Values.ToUser(proved)) : null;
        int[]? members = proof.Chosen is { } chosen ? Graph.Members(chosen) : null;
        var best = members is null ? null : new Alternative(members, instance.Evaluate(members)!.Value, bound!.Value);
        var elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds);
        return new SolveResult(instance, best, bound, search.Kernel)
        {
            StopReason = bound == best?.Value ? StopReason.Proved : limits.Reason ?? search.StopReason,
            Totals = proof.Chosen is null ? [] : question.CheckedTotals(proof.Chosen),
            Elapsed = elapsed,
            TimeToBest = search.HasSet && search.Value == best?.Value ? search.TimeToBest : elapsed,
            ReduceTime = search.ReduceTime,
            Warnings = search.Warnings,
            Statistics = search.Statistics,
            Options = search.Options,
        };
    }
}
