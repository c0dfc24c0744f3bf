namespace HybridGis.Tests.Cli;

/// <summary>The commands that do not search, on an instance that has its own requirements or a constant.</summary>
public sealed class OwnRequirementTests : IDisposable
{
    private const string Model = "max\n 5 a + 4 b + 3 c + 10\nst\n a + c <= 1\n budget: 3 a + 2 b + c <= 4\nbin\n a b c\nend\n";
    private const string OnlyAConstant = "max\n 5 a + 4 b + 3 c - 10.25\nst\n a + c <= 1\nbin\n a b c\nend\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void VerifyAppliesThemAndAddsThoseOfTheCommand()
    {
        CommandRun Verify(string set, params string[] options) => CommandRun.Of(Model, ["verify", "-", folder.Write("set.txt", set), .. options]);

        var run = Verify("b\nc\n", "--json", "--report", folder["page.html"]);

        var input = run.Json.GetProperty("input");
        Assert.Equal((17, 1, 10), (run.Value, input.GetProperty("requirements").GetInt32(), input.GetProperty("constant").GetInt32()));
        Assert.Contains("plus a constant of <data value=\"10\">", File.ReadAllText(folder["page.html"]));
        Assert.Contains("budget &lt;= 4", File.ReadAllText(folder["page.html"]));
        Assert.Contains("infeasible (1 broken limit)", Verify("a\nb\n").Output);
        Assert.Contains("infeasible (2 broken limits)", Verify("a\nb\n", "--require", "count <= 1").Output);
        Assert.Contains("1 requirement; profits from the objective; the constant 10", Verify("a\n").Output);
    }

    [Fact]
    public void ALongListOfRequirementsShowsTheBrokenFirst()
    {
        string rows = string.Concat(Enumerable.Range(1, 60).Select(row => $" r{row}: a + 2 b <= {(row == 60 ? 1 : 2)}\n"));

        var run = CommandRun.Of($"max\n a + b\nst\n{rows}bin\n a b\nend\n", "verify", "-", folder.Write("set.txt", "b\n"));

        string[] lines = [.. run.Output.Split('\n').Where(line => line.StartsWith("require", StringComparison.Ordinal))];
        Assert.Equal(51, lines.Length);
        Assert.Contains("r60 <= 1", lines[0]);
        Assert.Contains("and 10 more", lines[^1]);
    }

    [Theory]
    [InlineData("out.json")]
    [InlineData("out.lp")]
    [InlineData("out.mps.gz")]
    public void ConvertKeepsThemAndAddsThoseOfTheCommand(string name)
    {
        Assert.Equal(0, CommandRun.Of(Model, "convert", "-", "--output", folder[name], "--require", "count = 1").ExitCode);

        var read = InstanceFile.Read(folder[name]);

        Assert.Equal(["3 a 2 b 1 c <= 4", "1 a 1 b 1 c = 1"], SameProblem.Rows(read));
        Assert.Equal(15, SameProblem.Optimum(read));
    }

    [Theory]
    [InlineData(Model, "the requirements (such as \"budget <= 4\")")]
    [InlineData(OnlyAConstant, "the constant -10.25")]
    public void AFormatThatCannotHoldThemIsRefused(string model, string loss)
    {
        foreach (string name in new[] { "out.txt", "out.dimacs", "out.graph", "out.gr", "out.edges" })
        {
            var run = CommandRun.Of(model, "convert", "-", "--output", folder[name]);
            run.AssertRefused(loss);
            Assert.Contains("Use .json", run.Error);
        }

        CommandRun.Of(model, "generate", "-", "--quiet").AssertRefused(loss);
        Assert.Contains(loss, Assert.Throws<InputException>(() => InstanceFile.Write(Read(model), Stream.Null)).Message);
        Assert.Empty(folder.Names);
    }

    [Fact]
    public void ConvertRefusesARequirementThatCouldNotBeApplied() =>
        CommandRun.Of(Model, "convert", "-", "--output", folder["out.json"], "--require", "area <= 1").AssertRefused("no field 'area'");

    [Fact]
    public void ACertificateIncludesTheConstantAndTheRequirements()
    {
        var made = CommandRun.Of(OnlyAConstant, "certify", "-", "--output", folder["proof.vipr"], "--json");
        var check = CommandRun.Of(OnlyAConstant, "check", "-", folder["proof.vipr"], "--json");

        Assert.All([made, check], run => Assert.Equal((-1.25m, -1.25m), (run.Value, run.Json.GetProperty("bound").GetDecimal())));
        Assert.Equal(17, CommandRun.Of(Model, "certify", "-", "--output", folder["own.vipr"], "--json").Value);
        Assert.Equal(17, CommandRun.Of(Model, "check", "-", folder["own.vipr"], "--json").Value);
        Assert.Contains("lacks a row of the requirements", CommandRun.Of(Model, "check", "-", folder["proof.vipr"]).Output);
    }

    [Fact]
    public void ChangedCopiesKeepThem()
    {
        var instance = Read(Model);

        Assert.Equal(20, SameProblem.Optimum(instance.WithProfits(new Dictionary<int, decimal> { [1] = 0.5m, [0] = 10 })));
        Assert.Equal(18, SameProblem.Optimum(Formats.Reading.Read(Model, "in", new() { Complement = true })));
    }

    private static Instance Read(string model) => Formats.Reading.Read(model, "in", new());
}
