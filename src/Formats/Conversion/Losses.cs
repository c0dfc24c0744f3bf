using static System.FormattableString;

namespace HybridGis.Formats.Conversion;

/// <summary>Finds what an instance would lose in a format.</summary>
internal static class Losses
{
    /// <summary>
    /// One phrase for each kind of loss, with an example. There is none when the format holds the instance.
    /// </summary>
    public static List<string> Of(Instance instance, Holds holds)
    {
        var graph = instance.Graph;
        List<string> losses = [];
        decimal Profit(int vertex) => instance.Scale.ToUser(graph.Profits[vertex]);
        string Name(int vertex) => $"'{instance.Label(vertex)}'";
        string ProfitOf(int vertex) => Invariant($"{Profit(vertex)} at vertex {Name(vertex)}");
        string PenaltyAt(int vertex) => $"between {Name(vertex)} and {Name(graph.Removable(vertex)[0])}";
        bool HasUnusualName(int vertex) => instance.HasNames && !IsPlain(instance.Label(vertex));
        bool HasUnusualProfit(int vertex) => Profit(vertex) is { Scale: > 0 } or < 0 or > int.MaxValue;
        void Find(string what, Func<int, bool> isLost, Func<int, string> example)
        {
            if (Enumerable.Range(0, graph.VertexCount).FirstOrDefault(isLost, -1) is >= 0 and int vertex)
                losses.Add($"{what} (such as {example(vertex)})");
        }

        if (!holds.HasFlag(Holds.PlainNames))
            Find("the vertex names", vertex => !Numbering.IsNumber(instance, vertex), Name);
        else if (!holds.HasFlag(Holds.Names))
            Find("the vertex names that are not plain words", HasUnusualName, Name);

        if (!holds.HasFlag(Holds.WholeProfits))
            Find("the profits", vertex => Profit(vertex) != 1, ProfitOf);
        else if (!holds.HasFlag(Holds.Profits))
            Find("the negative, fractional or huge profits", HasUnusualProfit, ProfitOf);

        if (!holds.HasFlag(Holds.Penalties))
            Find("the penalties", vertex => !graph.Removable(vertex).IsEmpty, PenaltyAt);
        if (!holds.HasFlag(Holds.IsolatedVertices))
            Find("the isolated vertices", vertex => graph.Degree(vertex) == 0, Name);
        if (!holds.HasFlag(Holds.Empty) && graph.VertexCount == 0)
            losses.Add("the whole instance, which has no vertices");
        if (!holds.HasFlag(Holds.Requirements) && instance.Requirements is [var first, ..])
            losses.Add($"the requirements (such as \"{first}\")");
        if (!holds.HasFlag(Holds.Constant) && instance.Constant != 0)
            losses.Add(Invariant($"the constant {instance.Constant}"));
        return losses;
    }

    /// <summary>For a writer of the benchmark text format that is given no choice of another.</summary>
    public static void RefuseRequirementsAndConstant(Instance instance, string remedy)
    {
        if (Of(instance, Holds.Everything & ~(Holds.Requirements | Holds.Constant)) is [_, ..] losses)
            throw new InputException($"The benchmark text format would lose {string.Join(" and ", losses)}. {remedy}");
    }

    private static bool IsPlain(string name) =>
        name.Length > 0 && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.');
}
