using System.IO.Compression;
using HybridGis.Core;
using HybridGis.Exact.Mip;
using HybridGis.Exact.Mip.Export;
using HybridGis.Formats;
using HybridGis.Formats.Conversion;

namespace HybridGis;

/// <summary>Writes an instance, or its integer program, in the format that a file's name asks for.</summary>
public sealed class InstanceExport
{
    private const string Gzip = ".gz", Lp = ".lp", Mps = ".mps";
    private readonly string path;
    private readonly string extension;
    private readonly bool compressed;
    private readonly InstanceTarget? target;

    /// <summary>
    /// Picks the format by the extension of a path, such as .json, .graph, .lp or .mps.
    /// With .gz after it, the file is compressed.
    /// </summary>
    /// <exception cref="InputException">The extension names no format.</exception>
    public InstanceExport(string path)
    {
        this.path = path;
        compressed = path.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase);
        extension = Path.GetExtension(compressed ? path[..^Gzip.Length] : path).ToLowerInvariant();
        target = InstanceTarget.All.FirstOrDefault(format => format.Extensions.Contains(extension));
        if (target is null && extension is not (Lp or Mps))
            throw new InputException($"Cannot tell a format from the name '{path}'. End it in {Extensions}.");
    }

    /// <summary>Whether the file gets the integer program, as LP and MPS do.</summary>
    public bool WritesModel => target is null;

    /// <summary>The integer program that an LP or MPS file gets. The default is the strong one.</summary>
    public Formulation Formulation { get; init; } = Formulation.Strong;

    /// <summary>Limits to write beside the instance's own. Only JSON, LP and MPS can hold them.</summary>
    public IReadOnlyCollection<Requirement> Requirements { get; init; } = [];

    private static string Extensions
    {
        get
        {
            string instances = string.Join(", ", InstanceTarget.All.SelectMany(format => format.Extensions));
            return $"{instances}, {Lp} or {Mps}, with {Gzip} after it to compress";
        }
    }

    /// <summary>Saves the file whole or not at all, and returns any warnings.</summary>
    /// <exception cref="InputException">
    /// The format would lose a part of the instance, or the file cannot be written.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<string> Save(Instance instance, CancellationToken cancellationToken = default)
    {
        IReadOnlyList<string> warnings = [];
        OutputFile.Save(path, stream => warnings = Write(instance, stream, cancellationToken));
        return warnings;
    }

    /// <summary>
    /// Writes the file's content to a stream, which stays open, and returns any warnings. A refusal writes nothing.
    /// </summary>
    /// <exception cref="InputException">The format would lose a part of the instance.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<string> Write(Instance instance, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        List<string> warnings = [];
        Prepare(instance, Formulation, cancellationToken, warnings.Add)(stream);
        if (extension is ".graph" or ".metis" && instance.Graph.EdgeCount == 0)
            warnings.Add($"'{path}' has no edges, and the METIS programs refuse such a graph; HybridGis reads it");
        return warnings;
    }

    /// <summary>Does all that can be refused, before a file is touched, and returns the step that writes.</summary>
    /// <exception cref="InputException">The format cannot hold the instance.</exception>
    internal Action<Stream> Prepare(
        Instance instance, Formulation formulation, CancellationToken cancellation, Action<string>? warn = null)
    {
        warn ??= _ => { };
        if (Requirements.Count > 0)
            instance = instance.WithRequirements(instance.Requirements.Union(Requirements));
        instance = target?.Fit(instance, path) ?? instance;

        // JSON needs no rows, but a requirement that cannot be applied would leave a file that cannot be solved.
        var rows = RequirementRows.Of(instance, [], warn);
        var write = target?.Prepare(instance, warn) ?? PrepareModel(instance, rows, formulation, cancellation);
        return stream =>
        {
            using var gzip = compressed ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
            using var output = new WatchedOutput(gzip ?? stream, cancellation);
            write(output);
        };
    }

    private Action<Stream> PrepareModel(
        Instance instance, ExactRow[] rows, Formulation formulation, CancellationToken cancellation)
    {
        var budget = new Budget(new RunLimits(cancellation: cancellation));
        var model = MipFormulator.Build(instance.Graph, formulation, budget)
            ?? throw new OperationCanceledException(cancellation);
        if (extension == Lp)
            return stream => LpWriter.Write(instance, model, rows, stream);
        return stream => MpsWriter.Write(instance, model, rows, stream);
    }
}
