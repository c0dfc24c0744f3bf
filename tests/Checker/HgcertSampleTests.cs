using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using HybridGis.Tests.Cli;
using static HybridGis.Tests.Checker.BothCheckers;

namespace HybridGis.Tests.Checker;

/// <summary>The stored certificate of version 1, the manual's example, and the command line of the checker in Python.</summary>
public sealed class HgcertSampleTests : IDisposable
{
    private static readonly string InstancePath = InRepository("tests/Checker/StoredCertificate/sample-1.json");
    private static readonly string SamplePath = Path.ChangeExtension(InstancePath, "hgcert");
    private readonly ScratchFolder folder = new();

    internal static Instance Instance => InstanceFile.Read(InstancePath);

    internal static string Text => File.ReadAllText(SamplePath);

    [Fact]
    public void ACertificateOfVersion1StillOpens() =>
        Assert.Equal(new Verdict(true, 6.5m, 6.5m, false, null), Verdict.Of(CertificateCheck.OfFile(Instance, SamplePath)));

    [FactNeeding(Need.Python)]
    public async Task TheManualsExampleProvesItsOptimum()
    {
        string[] blocks = (await File.ReadAllTextAsync(InRepository("docs/hgcert.md"))).Split("```");
        string Block(string kind) => blocks.Single(block => block.StartsWith(kind + "\n", StringComparison.Ordinal))[kind.Length..];

        var run = await Python(folder.Write("sites.json", Block("json")), folder.Write("sites.hgcert", Block("hgcert")));

        Assert.Equal(new CommandRun(0, "status    valid (it proves the optimum)\nvalue     5\nbound     5\n", ""), run);
        Assert.StartsWith(run.Output, CommandRun.Of("", "check", folder["sites.json"], folder["sites.hgcert"]).Output);
    }

    [FactNeeding(Need.Python)]
    public async Task BothCommandsEndWithTheSameCode()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.ASCII.GetBytes(Text));
        await File.WriteAllBytesAsync(folder["whole.gz"], packed.ToArray());
        await File.WriteAllBytesAsync(folder["cut.gz"], packed.ToArray()[..^40]);
        (int Code, string[] Arguments)[] runs =
        [
            (0, [folder["whole.gz"], "--require", "COST ≤ 4.5"]),
            (1, [folder["cut.gz"]]),
            (1, [SamplePath, "--require", "count <= 3"]),
            (2, [SamplePath, "--require", "area <= 3"]),
            (2, [folder["missing"]]),
        ];

        foreach (var (code, arguments) in runs)
        {
            var run = await Python([InstancePath, .. arguments, "--json"]);
            Assert.Equal((code, code), (run.ExitCode, CommandRun.Of("", ["check", InstancePath, .. arguments]).ExitCode));
            if (code == 2)
                run.AssertRefused("cannot read");
            else
                Assert.Equal(code == 0, run.Json.GetProperty("valid").GetBoolean());
        }
    }

    [TheoryNeeding(Need.Python)]
    [InlineData("\"target\": 6}", "\"target\": 6, \"cost\": 1}", "an edge has an unknown key")]
    [InlineData("\"target\": 3, \"penalty\"", "\"target\": 2, \"penalty\"", "an edge is a loop, is repeated")]
    [InlineData("\"profit\": 4", "\"profit\": 4, \"profit\": 5", "a key twice")]
    [InlineData("\"profit\": 4", "\"profit\": 4.00000000000000001", "hgis would round them")]
    [InlineData("\"profit\": 4", "\"profit\": 4e999999999", "no number of up to 28 digits")]
    [InlineData("\"profit\": 4", "\"weight\": 4", "'profit' is missing")]
    public async Task PythonDoesNotGuessAtJsonThatHgisReadsByRulesOfItsOwn(string written, string changed, string cause)
    {
        string json = (await File.ReadAllTextAsync(InstancePath)).Replace(written, changed, StringComparison.Ordinal);

        (await Python(folder.Write("other.json", json), SamplePath)).AssertRefused(cause);
    }

    public void Dispose() => folder.Dispose();

    private static Task<CommandRun> Python(params string[] arguments) =>
        OutsideProgram.Run(new ProcessStartInfo("python3", [InRepository("checker/check_hgcert.py"), .. arguments]));
}
