using System.Text;
using System.Text.Json;
using HybridGis.Cli;

namespace HybridGis.Tests.Cli;

/// <summary>What one in-process run of <c>hgis</c> left behind.</summary>
internal sealed record CommandRun(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public decimal Value => Json.GetProperty("value").GetDecimal();

    public string? StopReason => Json.GetProperty("stopReason").GetString();

    public int[] Vertices => [.. Json.GetProperty("vertices").EnumerateArray().Select(vertex => vertex.GetInt32())];

    public static CommandRun Of(string input, params string[] arguments) => Of(input, host => host, arguments);

    public static CommandRun Of(string input, Func<Host, Host> adjust, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = Application.Run(arguments, adjust(new Host(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)));
        return new CommandRun(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public void AssertRefused(string cause)
    {
        Assert.Equal((2, ""), (ExitCode, Output));
        Assert.Contains(cause, Error);
        Assert.InRange(Error.TrimEnd().Split('\n').Length, 1, 2);
    }
}
