namespace HybridGis.Report;

/// <summary>The sections on requirements, on alternatives, and on what changed since an earlier answer.</summary>
internal static class PlanSections
{
    private const int MostLimits = 60, MostSets = 20, MostNamed = 60;

    public static void Write(Html html, ReportSubject subject)
    {
        var result = subject.Review is null ? subject.Search?.Result : null;
        WriteRequirements(html, subject.Review?.Totals ?? result?.Totals ?? []);
        if (result?.Changes is { } changes)
            WriteChanges(html, changes);
        if (result is { Alternatives.Count: > 0 })
            WriteAlternatives(html, subject, result);
    }

    /// <summary>What a search that has no set did find out.</summary>
    public static void WriteNoSet(Html html, ReportSubject subject, SolveResult result)
    {
        if (result.Status == SolveStatus.Unknown)
        {
            var (ending, change, option) = Wording.Unproved(result.StopReason);
            html.Add($"<p>The search found no choice that meets the requirements, and {ending}. ");
            html.Add($"One may exist, worth at most {result.Bound}. Run again with {change} {subject.Code(option)}.</p>");
            return;
        }

        string scope = result.Options.HasForcedVertices ? " with the candidates that you forced in or out" : "";
        html.Add($"<p><b>It is proved that no choice meets the requirements{scope}.</b> ");
        html.Add($"These cannot be kept together:</p><ul>");
        foreach (var limit in result.Conflict.Take(MostLimits))
            html.Add($"<li>{Describe(limit)}");
        if (result.Conflict.Count > MostLimits)
            html.Add($"<li>and {Html.Grouped(result.Conflict.Count - MostLimits)} more");
        html.Add($"</ul>");
    }

    private static Html Describe(RequirementGroup limit)
    {
        var text = new Html().Add($"<code>{limit.Requirement.ToString()}</code>");
        return limit.Group is null ? text : text.Add($" in {Html.Label(limit.Group)}");
    }

    private static void WriteRequirements(Html html, IReadOnlyList<RequirementTotal> totals)
    {
        if (totals.Count == 0)
            return;
        html.Add($"<section id=\"requirements\"><h2>Requirements</h2>");
        html.Add($"<p>A requirement binds when the choice is at its limit, ");
        html.Add($"or when it stands in the way of a gain. Those are the ones worth easing.</p>");
        html.Add($"<table><tr><th>Requirement<th class=\"n\">This choice<th>Standing");
        var ranked = totals
            .OrderBy(total => total.IsMet)
            .ThenBy(total => total.Limit.Group is not null)
            .ThenBy(total => !total.Binds);
        foreach (var total in ranked.Take(MostLimits))
        {
            string standing = total.Binds ? "Binds" : "Does not bind";
            html.Add($"<tr><td>{Describe(total.Limit)}<td class=\"n\">{total.Total}");
            html.Add($"<td>{(total.IsMet ? standing : "Broken")}");
        }

        html.Add($"</table>");
        if (totals.Count > MostLimits)
        {
            string binding = Html.Grouped(totals.Count(total => total.Binds));
            string all = Html.Grouped(totals.Count);
            html.Add($"<p class=\"note\">These are {MostLimits} of {all} limits, of which {binding} bind.</p>");
        }

        html.Add($"</section>\n");
    }

    private static void WriteChanges(Html html, SetChanges changes)
    {
        html.Add($"<section id=\"changes\"><h2>Since the earlier answer</h2>");
        WriteNames(html, "Entered", changes.Entered);
        WriteNames(html, "Left", changes.Left);
        html.Add($"</section>\n");
    }

    private static void WriteAlternatives(Html html, ReportSubject subject, SolveResult result)
    {
        var instance = result.Instance;
        IReadOnlyList<int>[] sets = [result.Vertices, .. result.Alternatives.Select(other => other.Vertices)];
        string apart = Html.Count(result.Options.MinDifference, "candidate", "candidates");
        html.Add($"<section id=\"alternatives\"><h2>Alternatives</h2>");
        html.Add($"<p>Each differs from all above it in at least {apart}.</p>");
        html.Add($"<table><tr><th>Choice<th class=\"n\">Net benefit<th class=\"n\">Less than the first");
        html.Add($"<th class=\"n\">Differences<th>Proof");
        foreach (var (place, other) in result.Alternatives.Take(MostSets).Index())
        {
            int shared = other.Vertices.Count(vertex => subject.Chosen[vertex]);
            int differences = other.Vertices.Count + result.Vertices.Count - (2 * shared);
            html.Add($"<tr><td>{place + 2}<td class=\"n\">{other.Value}<td class=\"n\">{result.Value - other.Value}");
            html.Add($"<td class=\"n\">{Html.Grouped(differences)}<td>");
            if (other.Status == SolveStatus.Optimal)
                html.Add($"Proved the next best");
            else
                html.Add($"The next best is at most {other.Bound}");
        }

        html.Add($"</table>");
        if (!result.IsComplete)
            html.Add($"<p class=\"note\">The list is not proved complete: a better choice may be missing from it.</p>");
        if (result.Alternatives.Count > MostSets)
            html.Add($"<p class=\"note\">These are {MostSets} of {Html.Grouped(result.Alternatives.Count)}.</p>");

        var times = sets.SelectMany(set => set).CountBy(vertex => vertex).OrderByDescending(entry => entry.Value).ToList();
        var always = times.Where(entry => entry.Value == sets.Length).Select(entry => instance.Label(entry.Key));
        WriteNames(html, $"In all {Html.Grouped(sets.Length)} choices", [.. always]);
        var sometimes = times.FindAll(entry => entry.Value < sets.Length);
        html.Add($"<p id=\"toss-up\"><b>A toss-up ({Html.Grouped(sometimes.Count)}):</b> ");
        foreach (var (place, (vertex, count)) in sometimes.Take(MostNamed).Index())
            html.Add($"{(place == 0 ? "" : "; ")}{subject.Label(vertex)} (in {count})");
        EndNames(html, sometimes.Count);
        html.Add($"</section>\n");
    }

    private static void WriteNames(Html html, string title, IReadOnlyList<string> labels)
    {
        html.Add($"<p><b>{title} ({Html.Grouped(labels.Count)}):</b> ");
        foreach (var (place, label) in labels.Take(MostNamed).Index())
            html.Add($"{(place == 0 ? "" : "; ")}{Html.Label(label)}");
        EndNames(html, labels.Count);
    }

    private static void EndNames(Html html, int count)
    {
        if (count > MostNamed)
            html.Add($" and {Html.Grouped(count - MostNamed)} more");
        html.Add($"{(count == 0 ? "none" : "")}.</p>");
    }
}
