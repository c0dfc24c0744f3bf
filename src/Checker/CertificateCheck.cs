using System.IO.Compression;
using System.IO.Pipelines;
using HybridGis.Checker;
using HybridGis.Checker.Hgcert;
using HybridGis.Checker.Vipr;
using static System.FormattableString;

namespace HybridGis;

/// <summary>
/// The verdict on a certificate, in the format hgcert or VIPR: whether it is about the instance and its requirements, its set
/// is feasible, and its steps prove its bound. The check is in exact arithmetic, and shares no code with the solver.
/// </summary>
public sealed class CertificateCheck
{
    private CertificateCheck()
    {
    }

    /// <summary>Whether the certificate is right, and is about the instance.</summary>
    public bool IsValid => Fault is null;

    /// <summary>The first thing that is wrong, with its place. Null for a valid certificate.</summary>
    public string? Fault { get; private init; }

    /// <summary>The net benefit of its best set, if it is valid and has one.</summary>
    public decimal? Value { get; private init; }

    /// <summary>No feasible set is worth more than this, if it is valid and does not prove that there is none.</summary>
    public decimal? Bound { get; private init; }

    /// <summary>Whether it is valid, and proves that no set meets the requirements.</summary>
    public bool ProvesInfeasible => IsValid && Bound is null;

    /// <summary>Checks the certificate in a file, which may be compressed with gzip.</summary>
    /// <exception cref="InputException">The file cannot be read, or a requirement cannot be applied.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CertificateCheck OfFile(Instance instance, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        try
        {
            using var file = File.OpenRead(path);
            using var content = Unpacked(file);
            return Of(instance, content, cancellationToken);
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"Cannot read the certificate '{path}': its compressed data is damaged.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read the certificate '{path}': {error.Message}", error);
        }
    }

    /// <summary>Checks the certificate in a stream of plain text, which stays open.</summary>
    /// <exception cref="InputException">A requirement cannot be applied to the instance.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CertificateCheck Of(Instance instance, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(stream);
        var tokens = new Tokens(stream, cancellationToken);
        try
        {
            var verdict = Check(tokens, instance);
            return new CertificateCheck { Value = verdict.Value, Bound = verdict.Bound };
        }
        catch (Flaw flaw)
        {
            return new CertificateCheck { Fault = $"{flaw.Place ?? Invariant($"line {tokens.Line}")}: {flaw.Message}" };
        }
    }

    private static Verdict Check(Tokens tokens, Instance instance)
    {
        const string Form = "a certificate is plain text, with line feeds and no byte-order mark";
        var first = tokens.NextOrNone();
        if (first.SequenceEqual("hgcert"u8))
            return HgcertFile.Check(tokens, instance);
        if (first.SequenceEqual("VER"u8))
            return ViprFile.Check(tokens, instance);
        throw new Flaw($"{(first.IsEmpty ? "nothing" : Tokens.Quote(first))} stands where 'VER' must, or 'hgcert': {Form}");
    }

    // The file may be a pipe, which cannot seek. So a reader holds the first bytes until they are read again.
    private static Stream Unpacked(FileStream file)
    {
        var reader = PipeReader.Create(file, new StreamPipeReaderOptions(bufferSize: 1 << 16));
        var start = reader.ReadAtLeastAsync(2).AsTask().GetAwaiter().GetResult().Buffer;
        bool isCompressed = start.FirstSpan is [0x1f, 0x8b, ..];
        reader.AdvanceTo(start.Start);
        return isCompressed ? new GZipStream(reader.AsStream(), CompressionMode.Decompress) : reader.AsStream();
    }
}
