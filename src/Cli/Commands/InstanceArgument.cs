using System.CommandLine;

namespace HybridGis.Cli;

/// <summary>The instance that a command works on: a file, or standard input.</summary>
internal sealed class InstanceArgument : Argument<string>
{
    private const string StandardInput = "-";

    public InstanceArgument(string name = "FILE")
        : base(name)
    {
        Description = "The instance, or - for standard input.";

        // The parser would take a misspelt option for the file, and then complain about the file.
        Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', _, ..] given }] && !File.Exists(given))
                result.AddError($"Unknown option '{given}'.");
        });
    }

    /// <summary>The path that no output may replace. Standard input can be a redirected file.</summary>
    public string GetPath(ParseResult parsed) => parsed.GetRequiredValue(this) is not StandardInput and var path ? path : "/dev/stdin";

    public Instance Read(ParseResult parsed, Host host)
    {
        string path = parsed.GetRequiredValue(this);
        return host.Interruptibly(() => path == StandardInput
            ? InstanceFile.Read(host.Input, "standard input", host.Cancellation)
            : InstanceFile.Read(path, host.Cancellation));
    }
}
