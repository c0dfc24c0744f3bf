using HybridGis.Reduce;

namespace HybridGis.Cli;

/// <summary>The kernel's size and what each rule did, as text or as JSON.</summary>
internal sealed class ReduceReport(Instance instance, Kernel kernel, double readSeconds, double reduceSeconds)
{
    private readonly KernelSize size = KernelSize.Of(kernel.Graph);

    private decimal Offset => instance.Scale.ToUser(kernel.Offset);

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteKernel(size);
        json.WriteNumber("offset", Offset);
        json.WriteStartObject("phases");
        json.WriteSeconds("read", readSeconds);
        json.WriteSeconds("reduce", reduceSeconds);
        json.WriteEndObject();
        json.WriteStartArray("rules");
        foreach (var rule in kernel.Rules)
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
        int titleWidth = kernel.Rules.Select(rule => rule.Title.Length).DefaultIfEmpty().Max();
        WriteRow("rule", "", "applications", "vertices removed", "time");
        foreach (var rule in kernel.Rules)
            WriteRow(rule.Name, rule.Title, $"{rule.Applications}", $"{rule.VerticesRemoved}", Display.Seconds(rule.Seconds));

        text.WriteLine();
        text.WriteField("instance", Display.Size(instance.VertexCount, instance.Graph.EdgeCount));
        text.WriteField("kernel", Display.Kernel(size));
        text.WriteField("offset", Display.Number(Offset));
        text.WriteField("time", $"{Display.Seconds(readSeconds)} reading, {Display.Seconds(reduceSeconds)} reducing");
        text.WriteField("input", Display.Input(instance));

        void WriteRow(string name, string title, string applications, string removed, string time) =>
            text.WriteLine($"{name,-5}{title.PadRight(titleWidth)}{applications,14}{removed,18}{time,10}");
    }
}
