namespace HybridGis.Report;

/// <summary>The chosen vertices and the pairs among them, by name.</summary>
internal static class ChoiceTables
{
    private const int MostVertices = 200;
    private const int MostPairs = 40;

    // A longer list starts folded, so that it does not bury the rest of the page.
    private const int MostUnfolded = 10;

    public static void Write(Html html, ReportSubject subject, Ledger ledger)
    {
        if (ledger.Members.Length == 0)
            return;
        html.Add($"<section id=\"lists\">");
        WritePairs(html, subject, ledger.Violations, "Forbidden pairs chosen", amountName: null);
        Begin(html, "Chosen candidates", ledger.Members.Length, ledger.Members.Length <= MostUnfolded);
        html.Add($"<tr><th>Candidate<th class=\"n\">Profit");
        var byProfit = ledger.Members.OrderByDescending(vertex => subject.Instance.Graph.Profits[vertex]);
        foreach (int vertex in byProfit.Take(MostVertices))
            html.Add($"<tr><td>{subject.Label(vertex)}<td class=\"n\">{subject.Profit(vertex)}");
        html.Add($"</table>");
        if (ledger.Members.Length > MostVertices)
        {
            html.Add($"<p class=\"note\">These are the {MostVertices} with the highest profit.");
            if (subject.Review is null)
                html.Add($" {subject.Code("SolutionFile.Save", "\"choice.csv\"")} saves them all.");
            html.Add($"</p>");
        }

        html.Add($"</details>");
        WritePairs(html, subject, ledger.Penalties, "Penalties paid", "Penalty");
        WritePairs(html, subject, ledger.Bonuses, "Bonuses earned", "Bonus");
        html.Add($"</section>\n");
    }

    private static void Begin(Html html, string title, long count, bool open) =>
        html.Add($"<details{(open ? " open" : "")}><summary>{title} ({Html.Grouped(count)})</summary><table>");

    private static void WritePairs(Html html, ReportSubject subject, ChosenPairs pairs, string title, string? amountName)
    {
        if (pairs.Count == 0)
            return;
        Begin(html, title, pairs.Count, amountName is null || pairs.Count <= MostUnfolded);
        html.Add($"<tr><th>Candidate<th>Together with");
        if (amountName is not null)
            html.Add($"<th class=\"n\">{amountName}");
        foreach (var (first, second, amount) in pairs.Largest().Take(MostPairs))
        {
            html.Add($"<tr><td>{subject.Label(first)}<td>{subject.Label(second)}");
            if (amountName is not null)
                html.Add($"<td class=\"n\">{subject.Instance.Scale.ToUser(amount)}");
        }

        html.Add($"</table>");
        if (pairs.Count > MostPairs)
        {
            string shown = amountName is null
                ? $"{MostPairs} of them. {subject.Word(new Remedy("Solver.Verify"))} names them all"
                : $"the {MostPairs} largest";
            html.Add($"<p class=\"note\">These are {shown}.</p>");
        }

        html.Add($"</details>");
    }
}
