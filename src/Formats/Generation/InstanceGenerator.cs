using HybridGis.Core;
using HybridGis.Formats.Conversion;
using HybridGis.Formats.Generation;

namespace HybridGis;

/// <summary>
/// Makes instances with random weights, as the published benchmarks were made. The same seed gives the same instance.
/// </summary>
public sealed class InstanceGenerator
{
    private readonly Recipe recipe;
    private readonly ulong seed;

    /// <summary>Creates a generator.</summary>
    /// <param name="recipe">
    /// FAMILY_LEVEL_PERCENT: s1, s2 or z; A, B or C; the percentage of removable edges. Null is z_C_50.
    /// </param>
    /// <param name="seed">The seed of every random choice.</param>
    /// <exception cref="InputException">The recipe is malformed.</exception>
    public InstanceGenerator(string? recipe = null, long seed = 0)
    {
        this.recipe = Recipe.Parse(recipe ?? Recipe.DefaultName);
        this.seed = (ulong)seed;
    }

    /// <summary>Whether a text is meant as a synthetic graph, even a faulty one, and not as a path.</summary>
    public static bool IsDescription(string text) => SyntheticGraphs.IsDescription(text);

    /// <summary>
    /// An instance on a synthetic graph:
    /// "grid:W", "random:N:P" with P percent of all pairs, or "social:N:D" with mean degree D.
    /// </summary>
    /// <exception cref="InputException">The description is malformed, or the graph too large.</exception>
    public Instance Generate(string graph, CancellationToken cancellationToken = default)
    {
        using var text = new MemoryStream();
        Write(graph, text, cancellationToken);
        text.Position = 0;
        return InstanceFile.Read(text, graph, cancellationToken);
    }

    /// <summary>
    /// Writes what <see cref="Generate"/> gives in the benchmark text format, without holding it in memory.
    /// </summary>
    /// <exception cref="InputException">The description is malformed, or the graph too large.</exception>
    public void Write(string graph, Stream stream, CancellationToken cancellationToken = default)
    {
        var rng = new Rng(seed);
        var topology = SyntheticGraphs.Create(graph, rng.NextBits(), cancellationToken);
        new RecipeWriter(topology, recipe, rng).Write(stream, cancellationToken);
    }

    /// <summary>Writes the vertices and edges of an instance with new weights, in the benchmark text format.</summary>
    /// <exception cref="InputException">It has requirements or a constant, which that format cannot hold.</exception>
    public void WriteReweighted(Instance graph, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Losses.RefuseRequirementsAndConstant(graph, "Give a graph that has neither, and add them to the new instance.");
        new RecipeWriter(new InstanceTopology(graph), recipe, new Rng(seed)).Write(stream, cancellationToken);
    }
}
