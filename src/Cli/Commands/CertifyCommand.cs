using System.CommandLine;
using System.Globalization;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary><c>hgis certify</c>: solves an instance, and writes a proof that others can check.</summary>
internal sealed class CertifyCommand : Command
{
    private const string SizeSuffixes = "KMGT";

    private readonly Host host;
    private readonly InstanceArgument file = new();
    private readonly SharedOptions shared = new();
    private readonly SearchOptions search = new();
    private readonly RequireOption require = new();
    private readonly Option<string> output = Define(
        "--output", "X.hgcert", "The certificate to write: X.hgcert in our own format, or X.vipr in VIPR. Add .gz to compress.");

    private readonly Option<string> start = Define("--start", "SOLUTION", "Begin from this solution.");
    private readonly Option<string> sizeLimit = Define(
        "--size-limit", "BYTES", "The most that the certificate may take before compression, such as 500M. Default: 1G.");

    public CertifyCommand(Host host)
        : base("certify", "Prove the optimum, and write the proof as a certificate that others can check.")
    {
        this.host = host;
        Add(file);
        Array.ForEach<Option>([output, require, start, shared.TimeLimit, sizeLimit, .. search.Effort, shared.Json, shared.Quiet], Add);
        SetAction(Run);
    }

    private static long ParseSize(string text)
    {
        string digits = text.ToUpperInvariant().TrimEnd('B');
        int power = digits.Length == 0 ? 0 : SizeSuffixes.IndexOf(digits[^1]) + 1;
        digits = power == 0 ? digits : digits[..^1];
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double size) && size > 0
            ? (long)Math.Min(size * Math.Pow(1000, power), 1e18)
            : throw new InputException($"--size-limit must be a number of bytes, such as 500M or 2G, not '{text}'.");
    }

    private int Run(ParseResult parsed)
    {
        double timeLimit = shared.GetTimeLimit(parsed);
        var options = new CertifyOptions { Search = search.Get(parsed) with { Requirements = require.Get(parsed) } };
        if (parsed.GetValue(sizeLimit) is { } size)
            options = options with { SizeLimit = ParseSize(size) };
        string[] inputs = SolutionInput.Of(start, file, parsed) is { } given
            ? [.. file.GetInputs(parsed), given.Path]
            : file.GetInputs(parsed);
        using var target = parsed.PrepareOutput(output, host, inputs)
            ?? throw new InputException("Name the certificate to write with --output, such as proof.hgcert or proof.vipr.");

        using var certificate = Certify(parsed, options with { Format = Certificate.FormatOf(target.Name) }, timeLimit);
        long bytes = 0;
        target.Write(stream => bytes = certificate.Write(target.Name, stream));
        if (parsed.GetValue(shared.Json))
            WriteJson(certificate, bytes);
        else
            WriteText(certificate, target.Name, bytes);
        return certificate.Search.HasSet ? ExitCode.Answer : ExitCode.Infeasible;
    }

    private Certificate Certify(ParseResult parsed, CertifyOptions options, double timeLimit)
    {
        using var progress = new ProgressDisplay(host, parsed.GetValue(shared.Quiet));
        var instance = file.Read(parsed, host);
        progress.Warn(instance.WarningsUnder(options.Search.Requirements));
        var steered = options.Search with
        {
            Start = SolutionInput.Of(start, file, parsed)?.Read(instance, host),
            TimeLimit = host.Clock.Remaining(timeLimit),
            MemoryLimit = file.MemoryLimit,
        };
        var certificate = Certificate.Make(instance, options with { Search = steered }, progress, host.Cancellation);
        progress.Warn(certificate.Search.Warnings);
        if (certificate.Status is SolveStatus.Feasible or SolveStatus.Unknown)
            progress.Warn([$"the certificate leaves a gap: {CauseOfGap(certificate)}"]);
        return certificate;
    }

    private string CauseOfGap(Certificate certificate)
    {
        if (host.Cancellation.IsCancellationRequested)
            return "the run was interrupted";
        string hint = certificate.Format == CertificateFormat.Vipr ? ". The other format may close it: name the output X.hgcert" : "";
        return $"no proof of the optimum fitted the limits of time, size and memory{hint}";
    }

    private void WriteJson(Certificate certificate, long bytes) => JsonOutput.WriteObject(host.Output, json =>
    {
        bool hasSet = certificate.Search.HasSet;
        json.WriteString("status", Display.Status(certificate.Status));
        json.WriteNumberOrNull("value", hasSet ? certificate.Value : null);
        json.WriteNumberOrNull("bound", certificate.Status == SolveStatus.Infeasible ? null : certificate.Bound);
        if (hasSet)
            json.WriteNumber("gap", SolveResult.GapBetween(certificate.Value, certificate.Bound));
        else
            json.WriteNull("gap");
        json.WriteNumber("bytes", bytes);
        json.WriteSeconds("seconds", host.Clock.Seconds);
        json.WriteInput(certificate.Search.Instance);
    });

    private void WriteText(Certificate certificate, string name, long bytes)
    {
        using var text = Host.TextOn(host.Output);
        text.WriteField("proof", $"saved in {Display.Printable(name)}, {Display.Bytes(bytes)}");
        text.WriteField("status", certificate.Status switch
        {
            SolveStatus.Optimal => "optimal (certified)",
            SolveStatus.Feasible => "feasible (the certificate leaves a gap)",
            SolveStatus.Infeasible => "infeasible (certified)",
            _ => "unknown (the certificate has a bound, and no set)",
        });
        if (certificate.Search.HasSet)
            text.WriteField("value", Display.Number(certificate.Value));
        if (certificate.Status != SolveStatus.Infeasible)
            text.WriteField("bound", Display.Number(certificate.Bound));
        if (certificate.Search.HasSet)
            text.WriteField("gap", Display.Gap(SolveResult.GapBetween(certificate.Value, certificate.Bound)));
        text.WriteField("time", Display.Seconds(host.Clock.Seconds));
        text.WriteField("input", Display.Input(certificate.Search.Instance));
    }
}
