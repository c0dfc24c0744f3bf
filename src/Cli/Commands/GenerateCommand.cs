using System.CommandLine;
using HybridGis.Core;
using HybridGis.Formats;
using HybridGis.Formats.Generation;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary><c>hgis generate</c>: writes an instance with random weights, on a synthetic graph or the user's own.</summary>
internal sealed class GenerateCommand : Command
{
    private readonly Host host;
    private readonly InstanceArgument graph = new("GRAPH")
    {
        Description = "grid:W (W by W cells), random:N:P (P percent of all pairs), social:N:D (mean degree D), a graph file, or - for standard input.",
    };

    private readonly Argument<string> recipe = new("RECIPE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = $"FAMILY_LEVEL_PERCENT: s1, s2 or z; A, B or C; the percentage of removable edges. Default: {Recipe.DefaultName}.",
    };

    private readonly SharedOptions shared = new();
    private readonly Option<string> recipeOption = Define("--recipe", "R", "Another way to give RECIPE.");
    private readonly Option<string> seed = Define("--seed", "N", "The same seed gives the same instance. Default: 0.");
    private readonly Option<string> output = Define("--output", "FILE", "Write to this file, whole or not at all. Default: standard output.");

    public GenerateCommand(Host host)
        : base("generate", "Make an instance: random weights on a synthetic graph or on your own.")
    {
        this.host = host;
        Add(graph);
        Add(recipe);
        Array.ForEach<Option>([recipeOption, seed, output, shared.Quiet], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed) => host.WholeOrInterrupted("Interrupted before the whole instance was written.", () => Generate(parsed));

    private void Generate(ParseResult parsed)
    {
        var weights = GetRecipe(parsed);
        var rng = new Rng((ulong)(parsed.GetNumber(seed, long.MinValue, long.MaxValue, "a whole number of at most 64 bits") ?? 0));
        string source = parsed.GetRequiredValue(graph);
        bool synthetic = SyntheticGraphs.IsDescription(source);
        using var file = parsed.GetValue(output) is { } path
            ? host.Interruptibly(() => OutputFile.Prepare(path, synthetic ? [] : graph.GetInputs(parsed)))
            : null;
        var topology = synthetic ? SyntheticGraphs.Create(source, rng.NextBits(), host.Cancellation) : ReadGraph(parsed, source);
        var generator = new InstanceGenerator(topology, weights, rng);
        if (file is not null)
        {
            if (BenchmarkWriter.IsMisnamed(file.Name))
                host.Report("warning", $"'{file.Name}' gets the benchmark text format, despite its name; 'hgis convert' writes other formats");

            // On this thread, so that an interrupted file is removed before the process ends.
            file.Write(stream => Write(generator, stream));
            return;
        }

        host.Interruptibly(() =>
        {
            using var pipe = OutputPipe.Open(host);
            Write(generator, pipe ?? host.Output);
            return true;
        });
    }

    private Recipe GetRecipe(ParseResult parsed) => (parsed.GetValue(recipe), parsed.GetValue(recipeOption)) switch
    {
        (['-', _, ..] and var option, _) => throw new InputException($"Unknown option '{option}'. See 'hgis generate --help'."),
        (not null, not null) => throw new InputException("Give the recipe once: after the graph, or with --recipe."),
        var (argument, option) => Recipe.Parse(argument ?? option ?? Recipe.DefaultName),
    };

    private InstanceTopology ReadGraph(ParseResult parsed, string source)
    {
        if (!Path.Exists(graph.GetPath(parsed)) && source != "-")
            throw new InputException($"{source}: no such file; give the path of a graph, or one of {SyntheticGraphs.Forms}");
        var instance = graph.Read(parsed, host);
        host.Announce(instance, parsed.GetValue(shared.Quiet));
        return new InstanceTopology(instance);
    }

    private void Write(InstanceGenerator generator, Stream stream)
    {
        try
        {
            generator.Write(stream, host.Cancellation);
        }
        catch (IOException error) when (!stream.CanSeek && OutputPipe.IsClosed(error))
        {
            // The reader has all that it wanted.
        }
    }
}
