using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace HybridGis.Cli;

/// <summary>
/// Options are declared as text and converted here. So numbers read the same in every culture, every error says
/// what was expected, and no generic parser has to be compiled at start-up.
/// </summary>
internal static class OptionValues
{
    public static Option<string> Define(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<string[]> DefineList(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<bool> DefineFlag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>The parser would take a misspelt option for the file, and then complain about the file.</summary>
    public static void RefuseUnknownOptions(this Argument<string> file) => file.Validators.Add(result =>
    {
        if (result.Tokens is [{ Value: ['-', _, ..] given }] && !File.Exists(given))
            result.AddError($"Unknown option '{given}'.");
    });

    /// <summary>The option's number, or null when it was not given.</summary>
    public static T? GetNumber<T>(this ParseResult parsed, Option<string> option, T lowest, T highest, string expected)
        where T : struct, INumber<T>
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        bool isNumber = T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && number >= lowest && number <= highest ? number : throw Unexpected(option, text, expected);
    }

    /// <summary>The value that the option names, or null when it was not given.</summary>
    public static T? GetChoice<T>(this ParseResult parsed, Option<string> option, (string Name, T Value)[] choices)
        where T : struct => parsed.GetValue(option) is { } text ? Choose(option, text, choices) : null;

    /// <summary>The values that a list names.</summary>
    public static T[] GetChoices<T>(this ParseResult parsed, Option<string[]> option, (string Name, T Value)[] choices) =>
        [.. parsed.GetList(option).Select(text => Choose(option, text, choices))];

    /// <summary>The items of an option that may be repeated and may hold commas.</summary>
    public static string[] GetList(this ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).SelectMany(Split)];

    /// <summary>The vertices that a list names. A label that itself holds a comma is given on its own.</summary>
    public static int[] GetVertices(this ParseResult parsed, Option<string[]> option, Instance instance)
    {
        List<int> vertices = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            foreach (string label in instance.TryFindVertex(text, out _) ? [text] : Split(text))
            {
                if (!instance.TryFindVertex(label, out int vertex))
                    throw new InputException($"{option.Name}: the instance has no vertex '{label}'.");
                vertices.Add(vertex);
            }
        }

        return [.. vertices];
    }

    /// <summary>
    /// The file that an option names, known to be writable and none of the inputs, or null when it was not given.
    /// </summary>
    public static OutputFile? PrepareOutput(this ParseResult parsed, Option<string> option, Host host, string[] inputs)
    {
        if (parsed.GetValue(option) is not { } path)
            return null;
        if (path.StartsWith('-'))
            throw new InputException($"{option.Name} needs the name of a file, not '{path}'.");
        return host.Interruptibly(() => OutputFile.Prepare(path, inputs));
    }

    /// <summary>
    /// Whether a file of this name in the benchmark text format would be taken for another, by us or by the next
    /// program.
    /// </summary>
    public static bool SuggestsAnotherFormat(this OutputFile file) => Path.GetExtension(file.Name).ToLowerInvariant()
        is ".lp" or ".mps" or ".json" or ".csv" or ".tsv" or ".graph" or ".metis" or ".mtx" or ".sparse" or ".gz";

    private static T Choose<T>(Option option, string text, (string Name, T Value)[] choices)
    {
        foreach (var (name, value) in choices)
        {
            if (name.Equals(text, StringComparison.OrdinalIgnoreCase))
                return value;
        }

        throw Unexpected(option, text, "one of " + string.Join(", ", choices.Select(choice => choice.Name)));
    }

    private static string[] Split(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static InputException Unexpected(Option option, string text, string expected) =>
        new($"{option.Name} must be {expected}, not '{text}'.");
}
