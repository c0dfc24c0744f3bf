namespace HybridGis.Report;

/// <summary>The value and the bound over time. The lines stretch with the page, and the text keeps its size.</summary>
internal static class HistoryChart
{
    public static void Write(Html html, SearchRun search, bool fromGivenSolution)
    {
        var result = search.Result;
        var last = new Standing(search.Seconds, result.Value, result.Bound);
        var earlier = result.Statistics.History
            .Select(point => new Standing(point.Seconds + search.ReadSeconds, point.Value, point.Bound));
        Standing[] history = [.. earlier, last];
        var first = history[0];
        string title = fromGivenSolution ? "The search from this choice" : "Value and bound over time";
        html.Add($"<section id=\"history\"><h2>{title}</h2>");
        if (result.Kernel.Vertices == 0 && first.Value == first.Bound)
        {
            html.Add($"<p>There is nothing to chart: the problem was settled without a search.</p></section>\n");
            return;
        }

        html.Add($"<p>The value is the net benefit of the best choice found so far. ");
        html.Add($"The bound is a ceiling that no choice can exceed. ");
        if (last.Bound == last.Value)
            html.Add($"When they meet, the search is over.</p>");
        else
            html.Add($"It can lie well above the best possible, so a gap need not mean a poor choice.</p>");
        if (first.Value == last.Value && first.Bound == last.Bound)
        {
            html.Add($"<p>There is nothing to chart: the first result had the value {last.Value} ");
            html.Add($"and the bound {last.Bound}, and neither changed.</p></section>\n");
            return;
        }

        // The first value and bound can be so far off that the part worth seeing would be one flat line.
        decimal reach = Math.Max(last.Bound - last.Value, Math.Max(Math.Abs(last.Value), Math.Abs(last.Bound)) / 4);
        var (low, high) = (history.Min(point => point.Value), history.Max(point => point.Bound));
        if (reach > 0)
            (low, high) = (Math.Max(low, last.Value - reach), Math.Min(high, last.Bound + reach));
        decimal step = RoundStep(high - low);
        (low, high) = (Math.Floor(low / step) * step, Math.Ceiling(high / step) * step);
        Draw(html, history, low, Math.Max(high, low + step), step);

        double secondsToBest = search.ReadSeconds + result.TimeToBest.TotalSeconds;
        html.Add($"<p class=\"note\">The last improvement of the value came at {Wording.Seconds(secondsToBest)}.");
        if (first.Value < low)
            html.Add($" The value starts below the chart, at {first.Value}.");
        if (first.Bound > high)
            html.Add($" The bound starts above the chart, at {first.Bound}.");
        html.Add($" Starting and reading took the first {Wording.Seconds(search.ReadSeconds)}.</p></section>\n");
    }

    private static void Draw(Html html, Standing[] history, decimal low, decimal high, decimal step)
    {
        var last = history[^1];

        // The axis skips the reading, which is most of a short run.
        double end = Math.Max(last.Seconds, history[0].Seconds + 0.001);
        decimal tick = RoundStep((decimal)(end - history[0].Seconds) * 1.25m);
        decimal begin = Math.Floor((decimal)history[0].Seconds / tick) * tick;
        decimal[] levels = [.. Enumerable.Range(0, (int)((high - low) / step) + 1).Select(index => low + (index * step))];
        html.Add($"<figure><ul class=\"legend\">{Legend.Stroke("bound", $"Bound, ends at {Html.Grouped(last.Bound)}")}");
        html.Add($"{Legend.Stroke("value", $"Value, ends at {Html.Grouped(last.Value)}")}</ul>");
        html.Add($"<div class=\"chart\" style=\"padding-left:{levels.Max(level => Html.Grouped(level).Length) + 1}ch\">");
        html.Add($"<svg role=\"img\" aria-label=\"The value rising and the bound falling over time\">");
        foreach (decimal level in levels)
        {
            html.Add($"<line x2=\"100%\" y1=\"{Y(level)}%\" y2=\"{Y(level)}%\"/>");
            html.Add($"<text x=\"-6\" y=\"{Y(level)}%\" dy=\"4\" text-anchor=\"end\">{Html.Grouped(level)}</text>");
        }

        for (decimal time = begin; (double)time <= end; time += tick)
        {
            double x = X((double)time);
            html.Add($"<line x1=\"{x}%\" x2=\"{x}%\" y2=\"100%\"/>");
            html.Add($"<text x=\"{x}%\" y=\"100%\" dy=\"20\" text-anchor=\"middle\">{Html.Grouped(time)} s</text>");
        }

        // The inner picture is a little taller than the scale, so that a line along the top or the bottom is not halved.
        html.Add($"<svg y=\"-2%\" height=\"104%\" viewBox=\"0 -2 100 104\" preserveAspectRatio=\"none\">");
        WriteSteps("value", point => point.Value);
        WriteSteps("bound", point => point.Bound);
        html.Add($"</svg><circle class=\"end\" cx=\"100%\" cy=\"{Y(last.Value)}%\" r=\"4\"/></svg></div></figure>");

        double X(double seconds) => Math.Min(100, 100 * (seconds - (double)begin) / (end - (double)begin));

        double Y(decimal amount) => Math.Clamp(100 * (double)(high - amount) / (double)(high - low), -10, 110);

        void WriteSteps(string style, Func<Standing, decimal> amount)
        {
            html.Add($"<path class=\"{style}\" d=\"M{X(history[0].Seconds)} {Y(amount(history[0]))}");
            foreach (var point in history.Skip(1))
                html.Add($"H{X(point.Seconds)}V{Y(amount(point))}");
            html.Add($"\"/>");
        }
    }

    /// <summary>The smallest 1, 2 or 5 times a power of ten that covers a span in five steps.</summary>
    private static decimal RoundStep(decimal span)
    {
        for (decimal power = 1e-28m; ; power *= 10)
        {
            foreach (int factor in (int[])[1, 2, 5])
            {
                if (5 * factor * power >= span)
                    return factor * power;
            }
        }
    }
}
