namespace HybridGis.Cli;

/// <summary>The kernel's size and what each rule did, as text or as JSON.</summary>
internal sealed class ReduceReport(Instance instance, Reduction reduction, double readSeconds)
{
    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteKernel(reduction.Size);
        json.WriteNumber("offset", reduction.Offset);
        json.WriteStartObject("phases");
        json.WriteSeconds("read", readSeconds);
        json.WriteSeconds("reduce", reduction.Elapsed.TotalSeconds);
        json.WriteEndObject();
        json.WriteStartArray("rules");
        foreach (var rule in reduction.Rules)
        {
            json.WriteStartObject();
            json.WriteString("name", rule.Name);
            json.WriteString("title", rule.Title);
            json.WriteNumber("applications", rule.Applications);
            json.WriteNumber("verticesRemoved", rule.VerticesRemoved);
            json.WriteSeconds("seconds", rule.Seconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteInput(instance);
    });

    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        int titleWidth = reduction.Rules.Select(rule => rule.Title.Length).DefaultIfEmpty().Max();
        WriteRow("rule", "", "applications", "vertices removed", "time");
        foreach (var rule in reduction.Rules)
            WriteRow(rule.Name, rule.Title, $"{rule.Applications}", $"{rule.VerticesRemoved}", Display.Seconds(rule.Seconds));

        text.WriteLine();
        long edges = instance.PermanentEdgeCount + instance.RemovableEdgeCount;
        text.WriteField("instance", Display.Size(instance.VertexCount, edges));
        text.WriteField("kernel", Display.Kernel(reduction.Size));
        text.WriteField("offset", Display.Number(reduction.Offset));
        double reduceSeconds = reduction.Elapsed.TotalSeconds;
        text.WriteField("time", $"{Display.Seconds(readSeconds)} reading, {Display.Seconds(reduceSeconds)} reducing");
        text.WriteField("input", Display.Input(instance));

        void WriteRow(string name, string title, string applications, string removed, string time) =>
            text.WriteLine($"{name,-5}{title.PadRight(titleWidth)}{applications,14}{removed,18}{time,10}");
    }
}
