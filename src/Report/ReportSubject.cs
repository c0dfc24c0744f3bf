using HybridGis.Maps;

namespace HybridGis.Report;

/// <summary>The set that a page is about: the answer of a solve, or the solution given to verify.</summary>
/// <param name="Instance">The problem.</param>
/// <param name="Chosen">The set.</param>
/// <param name="Search">The run that found the set or started from it, if there was one.</param>
/// <param name="Review">The judgement of a given solution, or null for a solve.</param>
internal sealed record ReportSubject(Instance Instance, bool[] Chosen, SearchRun? Search, Verification? Review = null)
{
    public ReportOptions Options { get; init; } = new();

    /// <summary>The net benefit, or null when the set is infeasible.</summary>
    public decimal? Value => Review is not null || !HasSet ? Review?.Value : Search!.Result.Value;

    /// <summary>False for a solve that found no set that meets its requirements.</summary>
    public bool HasSet => Review is not null || Search!.Result.HasSet;

    public bool HasRequirements =>
        Instance.Requirements.Count > 0 || Search?.Options.Requirements.Count > 0 || Review?.Totals.Count > 0;

    public Html Label(int vertex) => Html.Label(Instance.Label(vertex));

    public decimal Profit(int vertex) => Instance.Profit(vertex);

    public string Word(Remedy remedy) => Options.WordRemedy?.Invoke(remedy) ?? remedy.ToString();

    /// <summary>An option or a method of the library, in the words of the program that asked for the page.</summary>
    public Html Code(string member, string? value = null) =>
        new Html().Add($"<code>{Word(new Remedy(member, value))}</code>");

    /// <summary>What a picture shows when the pointer rests on a vertex.</summary>
    public Html Tooltip(int vertex)
    {
        string label = Html.Shorten(Instance.Label(vertex));
        string state = Chosen[vertex] ? "chosen" : "not chosen";
        return new Html().Add($"<title>{label}: profit {Html.Grouped(Profit(vertex))}, {state}</title>");
    }
}

/// <summary>A call of the solver, which began <paramref name="ReadSeconds"/> into the run.</summary>
internal sealed record SearchRun(SolveResult Result, double ReadSeconds)
{
    public SolveOptions Options => Result.Options;

    /// <summary>When it returned.</summary>
    public double Seconds => ReadSeconds + Result.Elapsed.TotalSeconds;
}
