using System.IO.Compression;
using HybridGis.Core;
using HybridGis.Exact.Mip;
using HybridGis.Exact.Mip.Export;
using HybridGis.Formats.Conversion;

namespace HybridGis;

/// <summary>Writes an instance, or its integer program, in the format that a file's name asks for.</summary>
internal sealed class Converter
{
    private const string Gzip = ".gz", Lp = ".lp", Mps = ".mps";
    private readonly string path;
    private readonly string extension;
    private readonly bool compressed;
    private readonly InstanceTarget? target;

    /// <exception cref="InputException">The extension names no format.</exception>
    public Converter(string path)
    {
        this.path = path;
        compressed = path.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase);
        extension = Path.GetExtension(compressed ? path[..^Gzip.Length] : path).ToLowerInvariant();
        target = InstanceTarget.All.FirstOrDefault(format => format.Extensions.Contains(extension));
        if (target is null && extension is not (Lp or Mps))
            throw new InputException($"Cannot tell a format from the name '{path}'. End it in {Extensions}.");
    }

    public static string Extensions =>
        $"{string.Join(", ", InstanceTarget.All.SelectMany(format => format.Extensions))}, {Lp} or {Mps}, with {Gzip} after it to compress";

    public bool WritesModel => target is null;

    /// <summary>Why the format's own program would refuse the file, or null.</summary>
    public string? Caveat(Instance instance) => extension is ".graph" or ".metis" && instance.Graph.EdgeCount == 0
        ? $"'{path}' has no edges, and the METIS programs refuse such a graph; hgis reads it"
        : null;

    /// <summary>Does all that can be refused, before a file is touched, and returns the step that writes.</summary>
    /// <exception cref="InputException">The format cannot hold the instance.</exception>
    public Action<Stream> Prepare(Instance instance, Formulation formulation, CancellationToken cancellation)
    {
        instance = target?.Fit(instance, path) ?? instance;
        var write = target is null ? PrepareModel(instance, formulation, cancellation) : stream => target.Write(instance, stream);
        return stream =>
        {
            using var gzip = compressed ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
            using var output = new CancellableOutput(gzip ?? stream, cancellation);
            write(output);
        };
    }

    private Action<Stream> PrepareModel(Instance instance, Formulation formulation, CancellationToken cancellation)
    {
        var model = MipFormulator.Build(instance.Graph, formulation, new Budget(new RunLimits(cancellation: cancellation)))
            ?? throw new OperationCanceledException(cancellation);
        return extension == Lp ? stream => LpWriter.Write(instance, model, stream) : stream => MpsWriter.Write(instance, model, stream);
    }
}
