using System.CommandLine;
using HybridGis.Formats;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary>The instance that a command works on: a file, or standard input.</summary>
internal sealed class InstanceArgument : Argument<string>
{
    private const string StandardInput = "-";

    private static readonly (string Name, InstanceFormat Value)[] FormatNames =
    [
        ("dimacs", InstanceFormat.Dimacs), ("pace", InstanceFormat.Pace), ("metis", InstanceFormat.Metis),
        ("edge-list", InstanceFormat.EdgeList), ("matrix-market", InstanceFormat.MatrixMarket), ("biq-mac", InstanceFormat.BiqMac),
        ("json", InstanceFormat.Json), ("csv", InstanceFormat.Csv),
    ];

    private readonly Option<string> format = Define(
        "--format", "F", "The instance's format: dimacs, pace, metis, edge-list, matrix-market, biq-mac, json or csv. Default: detected.");

    private readonly Option<string> edges = Define("--edges", "FILE", "The edge table, when the instance is a vertex table.");
    private readonly Option<bool> complement = DefineFlag("--complement", "Use the complement graph, to find a maximum weight clique.");
    private readonly Option<string> edgeValues = Define("--edge-values", "penalty|ignore", "What an unnamed value on an edge means.");

    public InstanceArgument(string name = "FILE")
        : base(name)
    {
        Description = "The instance, or - for standard input.";
        this.RefuseUnknownOptions();
    }

    /// <summary>Gives a command that reads an instance the options that say how to read it.</summary>
    public static void AddOptions(Command command)
    {
        if (command.Arguments.OfType<InstanceArgument>().FirstOrDefault() is { } file)
            Array.ForEach<Option>([file.format, file.edges, file.complement, file.edgeValues], command.Add);
    }

    public ReadOptions GetOptions(ParseResult parsed) => new()
    {
        Format = parsed.GetChoice(format, FormatNames),
        EdgesPath = parsed.GetValue(edges),
        Complement = parsed.GetValue(complement),
        EdgeValues = parsed.GetChoice(edgeValues, [("penalty", EdgeValues.Penalty), ("ignore", EdgeValues.Ignore)]),
    };

    /// <summary>The path that no output may replace. Standard input can be a redirected file.</summary>
    public string GetPath(ParseResult parsed) => parsed.GetRequiredValue(this) is not StandardInput and var path ? path : "/dev/stdin";

    /// <summary>Every file that the instance is read from.</summary>
    public string[] GetInputs(ParseResult parsed) => parsed.GetValue(edges) is { } table ? [GetPath(parsed), table] : [GetPath(parsed)];

    public Instance Read(ParseResult parsed, Host host)
    {
        string path = parsed.GetRequiredValue(this);
        var options = GetOptions(parsed);
        return host.Interruptibly(() => path == StandardInput
            ? InstanceFile.Read(host.Input, "standard input", options, host.Cancellation)
            : InstanceFile.Read(path, options, host.Cancellation));
    }
}
