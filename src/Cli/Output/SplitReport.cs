namespace HybridGis.Cli;

/// <summary>What a split made, where the proof stands before any job has run, and what to do next.</summary>
internal sealed class SplitReport(SplitFolder folder, SolveResult result, double seconds)
{
    private readonly int jobs = result.Jobs!.Count;

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteNumber("jobs", jobs);
        json.WriteString("status", Display.Status(result));
        json.WriteNumberOrNull("value", result.HasSet ? result.Value : null);
        json.WriteNumberOrNull("bound", result.Status == SolveStatus.Infeasible ? null : result.Bound);
        if (result.HasSet)
            json.WriteNumber("gap", result.Gap);
        else
            json.WriteNull("gap");
        json.WriteSeconds("seconds", seconds);
        json.WriteKernel(result.Kernel);
        json.WriteInput(result.Instance);
    });

    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        text.WriteField("folder", Display.Printable(folder.Root));
        text.WriteField("jobs", jobs == 0 ? "none, since the proof is complete" : Display.Number(jobs));
        if (result.HasSet)
        {
            text.WriteField("value", Display.Number(result.Value));
            text.WriteField("bound", Display.Number(result.Bound));
            text.WriteField("gap", Display.Gap(result.Gap));
        }
        else
        {
            PlanReport.WriteNoSet(text, "status", result);
        }

        text.WriteField("kernel", Display.Kernel(result.Kernel));
        text.WriteField("time", Display.Seconds(seconds));
        string runJobs = jobs == 0 ? "" : $"{JobsReport.HowToRun}, and then ";
        text.WriteField("next", $"inside the folder, run {runJobs}'hgis merge .'");
        text.WriteField("input", Display.Input(result.Instance));
    }
}
