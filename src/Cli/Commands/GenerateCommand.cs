using System.CommandLine;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary><c>hgis generate</c>: writes an instance with random weights, on a synthetic graph or the user's own.</summary>
internal sealed class GenerateCommand : Command
{
    private readonly Host host;
    private readonly InstanceArgument graph = new("GRAPH")
    {
        Description = "grid:W (W by W cells), random:N:P (P percent of all pairs), social:N:D (mean degree D), "
            + "a graph file, or - for standard input.",
    };

    private readonly Argument<string> recipe = new("RECIPE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "FAMILY_LEVEL_PERCENT: s1, s2 or z; A, B or C; the percentage of removable edges. Default: z_C_50.",
    };

    private readonly SharedOptions shared = new();
    private readonly Option<string> recipeOption = Define("--recipe", "R", "Another way to give RECIPE.");
    private readonly Option<string> seed = Define("--seed", "N", "The same seed gives the same instance. Default: 0.");
    private readonly Option<string> output = Define(
        "--output", "FILE", "Write to this file, whole or not at all. Default: standard output.");

    public GenerateCommand(Host host)
        : base("generate", "Make an instance: random weights on a synthetic graph or on your own.")
    {
        this.host = host;
        Add(graph);
        Add(recipe);
        Array.ForEach<Option>([recipeOption, seed, output, shared.Quiet], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed) =>
        host.WholeOrInterrupted("Interrupted before the whole instance was written.", () => Generate(parsed));

    private void Generate(ParseResult parsed)
    {
        string? recipeName = GetRecipe(parsed);
        long? givenSeed = parsed.GetNumber(seed, long.MinValue, long.MaxValue, "a whole number of at most 64 bits");
        var generator = new InstanceGenerator(recipeName, givenSeed ?? 0);
        string source = parsed.GetRequiredValue(graph);
        bool isSynthetic = InstanceGenerator.IsDescription(source);
        using var file = parsed.GetValue(output) is { } path
            ? host.Interruptibly(() => OutputFile.Prepare(path, isSynthetic ? [] : graph.GetInputs(parsed)))
            : null;
        var given = isSynthetic ? null : ReadGraph(parsed, source);
        if (file is not null)
        {
            // On this thread, so that an interrupted file is removed before the process ends.
            file.Write(Write);
            if (file.SuggestsAnotherFormat())
            {
                host.Report(
                    "warning",
                    $"'{file.Name}' gets the benchmark text format, despite its name; 'hgis convert' writes other formats");
            }

            return;
        }

        host.Interruptibly(() =>
        {
            using var pipe = OutputPipe.Open(host);
            Write(pipe ?? host.Output);
            return true;
        });

        void Write(Stream stream)
        {
            try
            {
                if (given is null)
                    generator.Write(source, stream, host.Cancellation);
                else
                    generator.WriteReweighted(given, stream, host.Cancellation);
            }
            catch (IOException error) when (!stream.CanSeek && OutputPipe.IsClosed(error))
            {
                // The reader has all that it wanted.
            }
        }
    }

    private string? GetRecipe(ParseResult parsed) => (parsed.GetValue(recipe), parsed.GetValue(recipeOption)) switch
    {
        (['-', _, ..] and var option, _) =>
            throw new InputException($"Unknown option '{option}'. See 'hgis generate --help'."),
        (not null, not null) => throw new InputException("Give the recipe once: after the graph, or with --recipe."),
        var (argument, option) => argument ?? option,
    };

    private Instance ReadGraph(ParseResult parsed, string source)
    {
        if (!Path.Exists(graph.GetPath(parsed)) && source != "-")
        {
            throw new InputException(
                $"{source}: no such file; give the path of a graph, or one of grid:W, random:N:P or social:N:D");
        }

        var instance = graph.Read(parsed, host);
        host.Announce(instance, parsed.GetValue(shared.Quiet));
        return instance;
    }
}
