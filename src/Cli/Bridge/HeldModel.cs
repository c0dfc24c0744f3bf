using System.CommandLine;
using System.Globalization;

namespace HybridGis.Cli;

/// <summary>An instance from arrays or from a file, with what it takes to give it other profits, and its last answer.</summary>
internal sealed class HeldModel
{
    private readonly Request source;
    private readonly Instance? ofFile;

    public HeldModel(Request source, CancellationToken cancellation)
    {
        this.source = source;
        if (source.Text("path") is { } path)
        {
            var reading = ReadOptionsOf(source.Texts("reading"));
            (ofFile, Files) = (InstanceFile.Read(path, reading, cancellation), [.. InstanceFile.FilesOf(path, reading)]);
        }

        Instance = source.Numbers("weights") is { } weights ? With(weights) : ofFile!;
    }

    public Instance Instance { get; private set; }

    /// <summary>Those that it was read from, which no output may replace.</summary>
    public string[] Files { get; } = [];

    /// <summary>The next solve begins from it.</summary>
    public SolveResult? Last { get; set; }

    public void SetWeights(Array weights) => Instance = With(weights);

    // The options are those of the command, so its parser reads them.
    private static ReadOptions ReadOptionsOf(string[] flags)
    {
        var file = new InstanceArgument();
        var command = new Command("read") { file };
        InstanceArgument.AddOptions(command);
        try
        {
            return file.GetOptions(command.Parse(["file", .. flags], new ParserConfiguration { ResponseFileTokenReplacer = null }));
        }
        catch (InputException error)
        {
            throw new InputException(Keywords.OfLeadingFlag(error.Message), error);
        }
    }

    private static decimal Profit(Array weights, int vertex) => weights is long[] whole
        ? whole[vertex]
        : Request.AsDecimal(((double[])weights)[vertex].ToString("R", CultureInfo.InvariantCulture), "a weight");

    // It always begins from what was given, so that no rounding for earlier profits lingers.
    private Instance With(Array weights)
    {
        if (ofFile is not null)
            return ofFile.WithProfits(Enumerable.Range(0, weights.Length).ToDictionary(vertex => vertex, vertex => Profit(weights, vertex)));
        var builder = new InstanceBuilder();
        AddVertices(builder, weights);
        builder.AddPermanentEdges(source.Vertices("permanent"));
        if (source.Numbers("penalties") is long[] penalties)
            builder.AddRemovableEdges(source.Vertices("removable"), penalties);
        else
            builder.AddRemovableEdges(source.Vertices("removable"), (double[])source.Numbers("penalties")!);
        return builder.Build();
    }

    // Names are slow, so Python sends them only to have a message worded with them.
    private void AddVertices(InstanceBuilder builder, Array weights)
    {
        if (source.Texts("names") is [_, ..] names)
        {
            for (int vertex = 0; vertex < names.Length; vertex++)
                builder.AddVertex(names[vertex], Profit(weights, vertex));
        }
        else if (weights is long[] whole)
        {
            builder.AddVertices(whole);
        }
        else
        {
            builder.AddVertices((double[])weights);
        }
    }
}
