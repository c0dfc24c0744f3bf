using System.Diagnostics;
using System.Text;
using System.Text.Json;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Checker;

/// <summary>Gives hgcert certificates to our checker and to the one in Python.</summary>
internal static class BothCheckers
{
    private static readonly JsonSerializerOptions Names = new() { PropertyNameCaseInsensitive = true };

    public static string InRepository(string path) => Path.GetFullPath($"../{path}", ExampleTests.FindModels());

    public static Instance Read(string json) => InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "instance.json");

    /// <summary>What <c>hgis certify</c> writes.</summary>
    public static string Certify(Instance instance)
    {
        using var certificate = Certificate.Make(instance, new CertifyOptions { Search = Certified.Unhurried, Format = CertificateFormat.Hgcert });
        using var stream = new MemoryStream();
        certificate.Write("proof", stream);
        return Encoding.ASCII.GetString(stream.ToArray());
    }

    /// <summary>Asserts that the two agree on each trial, in all but the words of a fault. One process serves all.</summary>
    public static async Task<Judged[]> Judge(IEnumerable<Trial> trials)
    {
        var groups = trials.GroupBy(trial => trial.Instance).ToArray();
        using var folder = new ScratchFolder();
        await File.WriteAllLinesAsync(
            folder["batch"], groups.Select(group => JsonSerializer.Serialize(group.Select(trial => trial.Text).Prepend(JsonOf(group.Key)))));
        var start = new ProcessStartInfo("python3", ["-B", InRepository("tests/Checker/check_batch.py"), folder["batch"]]);
        start.Environment["PYTHONPATH"] = InRepository("checker");
        var running = OutsideProgram.Run(start);
        Trial[] ordered = [.. groups.SelectMany(group => group)];
        var ours = Array.ConvertAll(ordered, trial => Verdict.Of(Certified.Check(trial.Instance, trial.Text)));
        var run = await running;

        Assert.True(run.ExitCode == 0, run.Error);
        var theirs = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonSerializer.Deserialize<Verdict>(line, Names)!);
        Judged[] judged = [.. ordered.Zip(ours, theirs).Select(each => new Judged(each.First, each.Second, each.Third))];
        Assert.Equal(ordered.Length, judged.Length);
        AssertEach(judged, each => each.Ours with { Fault = null } == each.Python with { Fault = null });
        return judged;
    }

    /// <summary>Fails with the shortest few trials that lack the property.</summary>
    public static void AssertEach(IEnumerable<Judged> judged, Func<Judged, bool> holds)
    {
        string[] failures = [.. judged.Where(each => !holds(each)).OrderBy(each => each.Trial.Text.Length).Take(5).Select(each => each.Show())];
        Assert.True(failures.Length == 0, string.Join("\n\n", failures));
    }

    private static string JsonOf(Instance instance)
    {
        using var stream = new MemoryStream();
        new InstanceExport("instance.json").Write(instance, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public sealed record Trial(Instance Instance, string Text);

    public sealed record Verdict(bool Valid, decimal? Value, decimal? Bound, bool Infeasible, string? Fault)
    {
        public static Verdict Of(CertificateCheck check) => new(check.IsValid, check.Value, check.Bound, check.ProvesInfeasible, check.Fault);
    }

    public sealed record Judged(Trial Trial, Verdict Ours, Verdict Python)
    {
        public string Show() => $"Ours: {Ours}\nPython: {Python}\n{Trial.Text[..Math.Min(Trial.Text.Length, 2000)]}";
    }
}
