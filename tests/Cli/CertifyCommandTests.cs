using System.Diagnostics;

namespace HybridGis.Tests.Cli;

public sealed class CertifyCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("proof.vipr")]
    [InlineData("proof.vipr.gz")]
    public void WhatIsCertifiedChecksOnlyAgainstItsOwnInstance(string name)
    {
        var made = CommandRun.Of(Samples.Small, "certify", "-", "--output", folder[name], "--start", folder.Write("start.txt", "2\n"), "--json");
        var own = CommandRun.Of(Samples.Small, "check", "-", folder[name], "--json");
        var other = CommandRun.Of(Samples.Small.Replace("n 2 3", "n 2 3.5"), "check", "-", folder[name], "--json");

        Assert.Contains("""
            "status":"optimal","value":7.5,"bound":7.5
            """, made.Output);
        Assert.Equal(new FileInfo(folder[name]).Length, made.Json.GetProperty("bytes").GetInt64());
        Assert.Equal(name.EndsWith('z'), File.ReadAllBytes(folder[name])[0] == 0x1f);
        Assert.Equal((0, 0, 1), (made.ExitCode, own.ExitCode, other.ExitCode));
        Assert.Contains("""
            "valid":true,"value":7.5,"bound":7.5
            """, own.Output);
        Assert.Contains("""
            "valid":false,"value":null,"bound":null,"fault":"its program is not this instance: vertex 2 has the profit 3.5
            """, other.Output);
    }

    [Theory]
    [InlineData("proof.vipr")]
    [InlineData("proof.vipr.gz")]
    [InlineData("proof.hgcert")]
    [InlineData("proof.hgcert.gz")]
    public void ARequirementIsPartOfWhatIsCertified(string name)
    {
        var made = CommandRun.Of(Samples.Small, "certify", "-", "--output", folder[name], "--require", "count = 1", "--json");

        // The content tells the format, and whether it is compressed.
        File.Move(folder[name], folder["renamed"]);
        CommandRun Check(params string[] options) => CommandRun.Of(Samples.Small, ["check", "-", folder["renamed"], "--json", .. options]);

        Assert.Contains("""
            "status":"optimal","value":5,"bound":5
            """, made.Output);
        Assert.Contains("""
            "valid":true,"value":5,"bound":5,"fault":null,"infeasible":false
            """, Check("--require", "count = 1").Output);
        Assert.Equal((0, 1, 1), (made.ExitCode, Check().ExitCode, Check("--require", "count <= 1").ExitCode));
        Assert.Equal(name.EndsWith('z'), File.ReadAllBytes(folder["renamed"])[0] == 0x1f);
    }

    [Theory]
    [InlineData("proof.vipr", "RTP infeas")]
    [InlineData("proof.hgcert", "no set")]
    public void InfeasibilityIsCertified(string name, string claim)
    {
        var made = CommandRun.Of(Samples.Small, "certify", "-", "--output", folder[name], "--require", "count = 3");
        var check = CommandRun.Of(Samples.Small, "check", "-", folder[name], "--require", "count = 3", "--json");

        Assert.Equal((1, 0), (made.ExitCode, check.ExitCode));
        Assert.Contains("infeasible (certified)", made.Output);
        Assert.Contains(claim, File.ReadAllText(folder[name]));
        Assert.Contains("""
            "valid":true,"value":null,"bound":null,"fault":null,"infeasible":true
            """, check.Output);
        Assert.Equal(1, CommandRun.Of(Samples.Small, "check", "-", folder[name], "--require", "count = 2").ExitCode);
    }

    [TheoryNeeding(Need.Shell)]
    [InlineData("proof.vipr")]
    [InlineData("proof.vipr.gz")]
    public async Task ACertificateChecksThroughAPipe(string name)
    {
        string input = folder.Write("small.txt", Samples.Small);
        CommandRun.Of("", "certify", input, "--output", folder[name]);

        var run = await InShell($"cat {name} | \"$@\"", "check", input, "/dev/stdin", "--json");

        Assert.Equal((0, 7.5m), (run.ExitCode, run.Value));
    }

    [Fact]
    public void ACertificateOfTheFirstVersionStillChecks()
    {
        string models = ExampleTests.FindModels();

        var run = CommandRun.Of("", "check", Path.Join(models, "projects.txt"), Path.Join(models, "projects.vipr"), "--json");

        Assert.Equal((0, 6.75m), (run.ExitCode, run.Value));
    }

    [Fact]
    public void ACertificateWithARequirementStillChecks()
    {
        string models = ExampleTests.FindModels();
        string stored = Path.Join(models, "..", "tests", "Cli", "StoredAnswers", "three-projects.vipr");

        var run = CommandRun.Of("", "check", Path.Join(models, "projects.txt"), stored, "--require", "count = 3");

        Assert.Contains("valid (it proves the optimum)", run.Output);
    }

    [Theory]
    [InlineData("proof.vipr", true)]
    [InlineData("proof.hgcert", false)]
    public void ARunThatIsCutShortSaysThatItLeavesAGap(string name, bool namesOtherFormat)
    {
        var made = CommandRun.Of(Samples.Hard, "certify", "-", "--output", folder[name], "--time-limit", "0");

        Assert.Equal(0, made.ExitCode);
        Assert.Contains("the certificate leaves a gap", made.Output);
        Assert.Equal(namesOtherFormat, made.Error.Contains("The other format may close it: name the output X.hgcert"));
        Assert.Contains("valid (it leaves a gap)", CommandRun.Of(Samples.Hard, "check", "-", folder[name]).Output);
    }

    [Fact]
    public void AnInterruptedRunDoesNotBlameItsLimits()
    {
        using var stop = new CancellationTokenSource();
        using var error = new InterruptingWriter(stop);
        string[] arguments = ["certify", "-", "--output", folder["proof.vipr"], "--threads", "1"];

        // The profit must be rounded, which is warned of once the instance is read.
        string input = "p edge 2 1\ne 1 2\nn 1 1234567890123.45678901\n";
        var made = CommandRun.Of(input, host => host with { Cancellation = stop.Token, Error = error }, arguments);

        Assert.Equal(0, made.ExitCode);
        Assert.Contains("leaves a gap: the run was interrupted", error.ToString());
    }

    [Theory]
    [InlineData("stating the instance alone takes", "--size-limit", "0.1k")]
    [InlineData("--size-limit must be a number of bytes", "--size-limit", "big")]
    [InlineData("no field 'area'", "--require", "area<=1")]
    public void ARefusalLeavesTheOldFile(string cause, string option, string value)
    {
        CommandRun.Of(Samples.Small, "certify", "-", "--output", folder.Write("proof.vipr", "old"), option, value).AssertRefused(cause);

        Assert.Equal(("proof.vipr", "old"), (Assert.Single(folder.Names), File.ReadAllText(folder["proof.vipr"])));
    }

    [Fact]
    public void ARefusalNamesTheLeastSizeThatServes()
    {
        CommandRun Within(long size) =>
            CommandRun.Of(Samples.Small, "certify", "-", "--output", folder["proof.vipr"], "--size-limit", $"{size}");

        Assert.True(long.TryParse(Within(1).Error.Split(' ')[^1].TrimEnd().TrimEnd('.'), out long least));

        Assert.Equal((2, 0), (Within(least - 1).ExitCode, Within(least).ExitCode));
    }

    // The runtime maps its own code through a file, which so small a limit would forbid.
    [TheoryNeeding(Need.Shell)]
    [InlineData("TMPDIR=none", "takes no files")]
    [InlineData("ulimit -f 4; DOTNET_EnableWriteXorExecute=0", "limit on the size of a file")]
    public async Task TroubleWithTheTemporaryFileIsExplained(string setting, string cause)
    {
        string input = folder.Write("free.txt", "p edge 5000 0\n");

        var run = await InShell($"{setting} \"$@\"", "certify", input, "--output", "proof.vipr", "--quiet");

        run.AssertRefused(cause);
        Assert.Contains("TMPDIR", run.Error);
        Assert.Equal("free.txt", Assert.Single(folder.Names));
    }

    [FactNeeding(Need.Shell)]
    public async Task AFullDiskLeavesTheBestProofThatFitted()
    {
        string input = folder["dense.txt"];
        CommandRun.Of("", "generate", "random:110:25", "s1_B_75", "--output", input);

        string script = "ulimit -f 600; DOTNET_EnableWriteXorExecute=0 \"$@\"";
        var run = await InShell(script, "certify", input, "--output", "proof.vipr.gz", "--threads", "1", "--work-limit", "2000000");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("warning: Cannot keep the proof's steps", run.Error);
        Assert.Contains("valid (it leaves a gap)", CommandRun.Of("", "check", input, folder["proof.vipr.gz"]).Output);
    }

    [Fact]
    public void DamagedCompressionIsNoVerdict()
    {
        CommandRun.Of(Samples.Small, "certify", "-", "--output", folder["proof.vipr.gz"]);
        byte[] packed = File.ReadAllBytes(folder["proof.vipr.gz"]);
        packed[^6] ^= 1;
        File.WriteAllBytes(folder["proof.vipr.gz"], packed);

        CommandRun.Of(Samples.Small, "check", "-", folder["proof.vipr.gz"]).AssertRefused("compressed data is damaged");
    }

    [Fact]
    public void AFileThatCannotBeReadIsNoVerdict() =>
        CommandRun.Of(Samples.Small, "check", "-", folder["none.vipr"]).AssertRefused("Cannot read the certificate");

    [Fact]
    public void ARestrictedProblemGetsNoCertificate() => Assert.All<SolveOptions>(
        [new() { Exclude = [0] }, new() { Cutoff = 1 }],
        search => Assert.Throws<InputException>(() => Certificate.Make(new Instance(new SmallGraph(1).ToGraph()), new CertifyOptions { Search = search })));

    // The script runs in the folder, and "$@" is hgis with its arguments.
    private Task<CommandRun> InShell(string script, params string[] arguments)
    {
        string[] command = ["-c", script, "sh", OutsideProgram.Dotnet, OutsideProgram.Hgis, .. arguments];
        return OutsideProgram.Run(new ProcessStartInfo("sh", command) { WorkingDirectory = folder.Root });
    }

    private sealed class InterruptingWriter(CancellationTokenSource stop) : StringWriter
    {
        public override void Write(string? value)
        {
            base.Write(value);
            if (value?.Contains("warning") == true)
                stop.Cancel();
        }
    }
}
