using System.CommandLine;

namespace HybridGis.Cli;

/// <summary><c>hgis check</c>: judges a certificate, with none of the solver's code.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Host host;
    private readonly InstanceArgument file = new();
    private readonly SharedOptions shared = new();
    private readonly RequireOption require = new();
    private readonly Argument<string> certificate = new("CERTIFICATE")
    {
        Description = "An hgcert or VIPR file, as 'hgis certify' writes it, plain or with gzip.",
    };

    public CheckCommand(Host host)
        : base("check", "Check that a certificate is right, and that it is about this instance.")
    {
        this.host = host;
        Array.ForEach<Argument>([file, certificate], Add);
        Array.ForEach<Option>([require, shared.Json, shared.Quiet], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var further = require.Get(parsed);
        var read = file.Read(parsed, host);
        var instance = further.Length == 0 ? read : read.WithRequirements([.. read.Requirements, .. further]);
        host.Warn(instance.Warnings);
        return host.WholeOrInterrupted("Interrupted before the certificate was checked.", () =>
        {
            string path = parsed.GetRequiredValue(certificate);
            var check = host.Interruptibly(() => CertificateCheck.OfFile(instance, path, host.Cancellation));
            if (parsed.GetValue(shared.Json))
                WriteJson(check, instance);
            else
                WriteText(check, instance);
            return check.IsValid ? ExitCode.Answer : ExitCode.Infeasible;
        });
    }

    private void WriteJson(CertificateCheck check, Instance instance) => JsonOutput.WriteObject(host.Output, json =>
    {
        json.WriteBoolean("valid", check.IsValid);
        json.WriteNumberOrNull("value", check.Value);
        json.WriteNumberOrNull("bound", check.Bound);
        json.WriteString("fault", check.Fault);
        json.WriteBoolean("infeasible", check.ProvesInfeasible);
        json.WriteInput(instance);
    });

    private void WriteText(CertificateCheck check, Instance instance)
    {
        using var text = Host.TextOn(host.Output);
        text.WriteField("status", check switch
        {
            { IsValid: false } => "invalid",
            { ProvesInfeasible: true } => "valid (it proves that no set meets the requirements)",
            { Value: null } => "valid (it has a bound, and no set)",
            _ => check.Value == check.Bound ? "valid (it proves the optimum)" : "valid (it leaves a gap)",
        });
        if (check.Value is decimal value)
            text.WriteField("value", Display.Number(value));
        if (check.Bound is decimal bound)
            text.WriteField("bound", Display.Number(bound));
        if (check.Fault is { } fault)
            text.WriteField("fault", Display.Printable(fault));
        text.WriteField("input", Display.Input(instance));
    }
}
